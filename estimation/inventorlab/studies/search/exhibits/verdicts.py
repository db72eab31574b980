"""The paper's numbers judged, and the list of what cannot be reproduced."""

import math

from inventorlab.core.study import Origin
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.exhibits.data import EXTRACT
from inventorlab.studies.search.exhibits.experiments import peak_rise, point_at
from inventorlab.studies.search.steps.results import Analysis, Mobility


def score(card: Scorecard, mobility: Mobility, origin: Origin, preset: Analysis) -> None:
    """The model is judged at `steady_state`, so that no verdict depends on a calibration."""
    stated = card.published("Section 2")["inventors"]
    other_sample = (
        f"This sample has {mobility.counts['inventors']:,} inventors and the paper's {stated:,.0f}; "
        "the paper also leaves some definitions open."
    )
    extract = ""
    if origin == "real" and mobility.counts["inventors"] < EXTRACT * stated:
        extract = (
            f"An extract of {mobility.counts['inventors']:,} inventors cannot confirm or refute it."
        )
    measured = mobility.values | mobility.counts | mobility.balance["paper"]
    for exhibit in ("Section 2", "Table 1", "Section 2.2"):
        card.score(
            exhibit,
            measured,
            origin,
            differs=other_sample,
            needs="more matched moves",
            no_test=extract,
        )

    card.score("Table 2, parameters", preset.parameters, "model", fitted=preset.parameters)
    card.score(
        "Table 2, model",
        preset.moments,
        "model",
        fitted=("growth", "creative_destruction", "startup_share"),
        differs="At Table 2's rates, inventors patent and move much faster than its panel moments say.",
    )
    # Mean quality is tied to the level of q, which the preset fits.
    card.score("Section 3.2", preset.moments, "model", fitted=("matched_share", "mean_quality"))
    card.score("Section 3.3", preset.moments | {"largest_firm": preset.firms.largest}, "model")
    counterfactuals = {
        "frictionless_growth": preset.frictionless["growth"],
        "search_subsidy_sign": math.copysign(1, point_at(preset, "tau", 0.5)["welfare"]),
        "matched_share_peak": peak_rise(preset, "matched_share"),
        "mean_quality_peak": peak_rise(preset, "mean_quality"),
    }
    card.score("Section 4", counterfactuals, "model")


def departures_section(preset: Analysis, card: Scorecard) -> Section:
    m, p = preset.moments, preset.parameters
    stated = card.published("Table 2, model")
    offspring = m["ever_innovates"] * m["innovations_mean"]
    wedge = point_at(preset, "tau", 0.5)
    not_reproduced = [
        f"Search efficiency. The paper's matched share needs α = {p['alpha']:.2f}, not "
        f"{card.published('Table 2, parameters')['alpha']:g}.",
        f"The panel moments. The parameters imply {m['patent_rate']:.2f} patents per inventor and "
        f"year, where the table has {stated['patents_per_year']:.1f}, and δ_m = {p['delta_m']:g} ends "
        f"the average match within a year, where the table has a tenure of {stated['tenure_years']:g} years.",
        f"The cost of subsidies. A rate of {p['s_r']:.0%} costs {m['subsidy_share']:.1%} of GDP, "
        f"not {stated['subsidy_share']:.2%}.",
        f"The largest firms. A division has {offspring:.2f} offspring on average, so no firm comes "
        "near the 120,000 patents that many reach in the paper's Figure 4.",
        f"Too little search. A 50% subsidy changes welfare by {wedge['welfare']:+.1%}, where the paper "
        f"finds a gain. Headhunters are {m['search_labour_share']:.1%} of labour here, while the paper "
        "calls its search costs very low. A slip of scale in its search condition would explain both "
        "this and its α, but that is conjecture.",
    ]
    corrected = [
        "A broken match costs the division V − N. With the printed sign it is a gain.",
        "Relative productivity drifts down in proportion to its level, as Appendix B derives.",
        "Values are discounted at ρ, as log utility implies, not at ρ − g as in Appendix A.4.",
        "An innovation adds λ to relative productivity (section 1.2) and does not multiply it (A.3).",
        "Entry uses labour E^(1+ψ)/ι, which follows from the three conditions in A.3.",
        "α multiplies the search effort of all divisions, not only of the unmatched.",
    ]
    return Section(
        title="Departures from the paper",
        blocks=[
            "No code by the author was found, so the causes given here are inferences. These "
            "results cannot be reproduced; the figures are those of the preset `steady_state`.",
            not_reproduced,
            "Where the printed equations contradict one another, the model reads them as follows.",
            corrected,
        ],
    )

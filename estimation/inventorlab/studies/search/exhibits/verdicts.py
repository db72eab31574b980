"""The paper's numbers judged, and the list of what cannot be reproduced."""

import polars as pl

from inventorlab.core.study import Origin
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.exhibits.experiments import half_subsidy, point_at, subsidy_effects
from inventorlab.studies.search.exhibits.pairs import colleagues_gap
from inventorlab.studies.search.settings import SampleSettings
from inventorlab.studies.search.steps.results import Experiments, Mobility, PresetResults


def score_data(
    card: Scorecard,
    mobility: Mobility,
    events: pl.DataFrame,
    origin: Origin,
    extract: bool,
    sample: SampleSettings,
) -> None:
    inventors, stated = mobility.counts["inventors"], card.published("Section 2")["inventors"]
    no_test = ""
    if origin == "real" and extract:
        no_test = f"An extract of {inventors:,} inventors cannot confirm or refute it."
    elif origin == "real" and _scope(sample) != _scope(SampleSettings()):
        no_test = "The settings choose another sample, or another kind of move, than the paper's."
    other_sample = (
        f"The cause is not known. This sample has {inventors:,} inventors and the paper's "
        f"{stated:,.0f}, and the paper leaves some definitions open."
    )
    measured = {
        **mobility.values,
        **mobility.counts,
        **mobility.balance["paper"],
        "colleagues_gap": colleagues_gap(events.filter(design="paper")),
    }
    for exhibit in ("Section 2", "Table 1", "Section 2.2", "Figure 2"):
        card.score(
            exhibit,
            measured,
            origin,
            differs=other_sample,
            needs="more matched moves",
            no_test=no_test,
        )


def _scope(sample: SampleSettings) -> dict[str, object]:
    """The paper's data end in 2022, so stopping there or later leaves its sample as it is."""
    stopped = sample.last_filing_year is not None and sample.last_filing_year < 2022
    return sample.model_dump(exclude={"last_filing_year", "longest_wait"}) | {"stopped": stopped}


def score_model(card: Scorecard, presets: PresetResults) -> None:
    """The model is judged at `steady_state`, so that no verdict depends on a calibration."""
    preset = presets.steady_state
    found, finer = (_results(e, len(preset.ladder)) for e in (preset, presets.finer))
    found["largest_firm"] = preset.firms.largest
    card.score("Table 2, parameters", preset.parameters, "model", fitted=preset.parameters)
    implied = {
        "creative_destruction": "It is 3/λ times the growth rate, which is fitted.",
        "mean_quality": "It is tied to the level of q, which is fitted.",
    } | dict.fromkeys(
        ("top_rung_share", "bottom_rung_share"),
        "The share of inventors with a match, which is fitted, all but fixes the ladder's shape.",
    )
    for exhibit in ("Table 2, model", "Section 3.2", "Section 3.3", "Section 4"):
        fitted = ("growth", "startup_share", "matched_share")
        card.score(exhibit, found, "model", fitted=fitted, implied=implied, finer=finer)


def _results(economy: Experiments, rungs: int) -> dict[str, float | None]:
    """A finer ladder's rungs are summed into as many groups as the paper has rungs."""
    group = len(economy.ladder) // rungs
    return {
        **economy.moments,
        "top_rung_share": sum(economy.ladder[-group:]),
        "bottom_rung_share": sum(economy.ladder[:group]),
        "frictionless_growth": economy.frictionless["growth"],
        "search_subsidy_welfare": economy.equal_growth[0]["search_welfare"],
        "cost_ratio": half_subsidy(economy).get("cost_ratio"),
        "matched_share_peak": max(map(abs, subsidy_effects(economy, "matched_share"))),
        "mean_quality_peak": max(map(abs, subsidy_effects(economy, "mean_quality"))),
    }


def departures_section(presets: PresetResults, card: Scorecard) -> Section:
    preset, printed = presets.steady_state, presets.moments["printed"]
    m, p = preset.moments, preset.parameters
    stated = card.published("Table 2, model")
    offspring = m["ever_innovates"] * m["innovations_mean"]
    wedge = point_at(preset, "tau", 0.5)
    not_reproduced = [
        f"Search efficiency. As printed, α = {card.published('Table 2, parameters')['alpha']:g} "
        f"matches {printed['matched_share']:.0%} of inventors and growth is {printed['growth']:.2%}. "
        f"The paper's {card.published('Section 3.2')['matched_share']:.0%} needs α = {p['alpha']:.2f}.",
        f"Careers. The parameters imply {m['patent_rate']:.2f} patents per inventor and "
        f"year, where the table has {stated['patents_per_year']:.1f}, and δ_m = {p['delta_m']:g} ends "
        f"the average match within a year, where the table has a tenure of {stated['tenure_years']:g} years.",
        f"The cost of subsidies. A rate of {p['s_r']:.0%} costs {m['subsidy_share']:.1%} of GDP, "
        f"not {stated['subsidy_share']:.2%}.",
        f"The largest firms. A division has {offspring:.2f} offspring on average, so no firm comes "
        "near the 120,000 patents that many reach in the paper's Figure 4.",
        f"Too little search. A 50% subsidy {'raises' if wedge['welfare'] > 0 else 'lowers'} welfare by "
        f"{abs(wedge['welfare']):.1%}, where the paper "
        f"finds a gain. Headhunters are {m['search_labour_share']:.1%} of labour here, while the paper "
        "calls its search costs very low. A slip of scale in its search condition would explain both "
        "this and its α, but that is conjecture.",
    ]
    corrected = [
        "A broken match costs the division its value W. With the printed sign it is a gain.",
        "Relative productivity drifts down in proportion to its level, as Appendix B derives.",
        "Values are discounted at ρ, as log utility implies, not at ρ − g as in Appendix A.4.",
        "An innovation adds λ to relative productivity (section 1.2) and does not multiply it (A.3).",
        "The labour used in entry has the exponent (1 + ψ)/ψ that the three conditions in A.3 imply.",
        "α multiplies the search effort of all divisions, not only of the unmatched.",
    ]
    return Section(
        title="Departures from the paper",
        blocks=[
            "No code by the author was found, so the causes given here are inferences. These "
            "results cannot be reproduced; the figures are those at the paper's parameters.",
            not_reproduced,
            "Where the printed equations contradict one another, the model reads them as follows.",
            corrected,
        ],
    )

"""The paper's numbers judged, and the list of departures from it."""

import math

from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.experiments import direction
from inventorlab.studies.diffusion.exhibits.labels import SWEPT
from inventorlab.studies.diffusion.exhibits.regressions import results_by_name
from inventorlab.studies.diffusion.steps.results import Analysis, Regressions

FROM_DATA = (
    "Table 1",
    "Section 3.2",
    "Table 2",
    "Table 3",
    "Table 4",
    "Table 5",
    "Table 8",
    "Table B.1 (2025 version)",
    "Table B.2",
    "Table B.3",
    "Table B.4",
    "Table B.5",
)
NEED_SIAB = ("Table 2", "Table 3", "Table B.5")


def score(e: Evidence, regressions: Regressions, preset: Analysis) -> None:
    """The model is judged at `main`, so that no verdict depends on a calibration."""
    card, measured = e.card, e.statistics.values | results_by_name(regressions)
    for exhibit in FROM_DATA:
        absent = exhibit in NEED_SIAB and "probit" not in regressions.tables
        card.score(
            exhibit,
            measured,
            e.origin,
            differs="The paper leaves open its main job, its gap between jobs, ties and zero citations.",
            needs="siab" if absent else "enough people, establishments and years to be shown",
        )

    moments, subsidy = preset.moments, preset.subsidy.summary
    stand_ins = (
        "Four of the paper's parameters are lost, and this is computed at stand-ins for them."
    )
    yearly = {f"yearly_{name}": 12 * moments[name] for name in ("growth", "ee_rate")}
    signs = {f"{name}_sign": direction(preset, name) for name in SWEPT}
    policy = subsidy | {"growth_gain_sign": math.copysign(1, subsidy["growth_gain"])}
    card.score("Table 6", preset.parameters, "model", fitted=preset.parameters)
    card.score("Table 7 (2025 targets)", yearly, "model", fitted=yearly, differs=stand_ins)
    card.score("Section 4.3", moments, "model", differs=stand_ins)
    card.score("Figures 3 and 4", signs, "model", differs=stand_ins)
    # The stand-ins are fitted to the concentration of inventors.
    card.score(
        "Section 4.4", moments | policy, "model", fitted=["top_half_firms"], differs=stand_ins
    )


def departures_section(preset: Analysis, card: Scorecard) -> Section:
    stated, subsidy = card.published("Section 4.4"), preset.subsidy.summary
    lowest_bin = card.published("Table B.3")["inventors_citations_rank_1"]
    gaps = [
        f"Matching efficiency. `main` needs A = {preset.parameters['A']:g} for a job-to-job rate of "
        f"{12 * preset.moments['ee_rate']:.0%} a year, where footnote 14 searches up to 0.3. The "
        "calibration's bounds on A are therefore wider than the paper's.",
        f"The tax. It starts at {subsidy['first_tax']:.1%}, not {stated['first_tax']:.0%}, since subsidised "
        f"firms make {preset.moments['subsidised_output_share']:.0%} of output.",
        f"The bottom half of firms employs {preset.moments['inventors_rank_1']:.1%} of inventors, against "
        f"{lowest_bin:.1%} in the paper's data.",
        "The H-Share coefficient. The paper places its monthly model coefficient between Tables 4 and 5, "
        "which have other units. In theirs it is "
        f"{0.36 * preset.moments['h_share_coefficient']:.4f}, against "
        f"{card.published('Table 4')['ols_slope_1']} by least squares.",
    ]
    readings = [
        "The HJB equation has ρΩ − ∂Ω/∂t, as in equation (1); the appendix prints a plus. Off a balanced "
        "path the interest rate is ρ plus the growth of consumption.",
        "The vacancy cost is convex, as its formula says. An inventor meets a vacancy at the rate A·V/N.",
        "The origin's marginal value is taken at the origin's size, and averaged over its ability too.",
        "The frontier grows with the high-ability firm whose hires equal its quits. In a transition that "
        "firm has to hire its way to a new size.",
        "The model's regression explains the growth rate of productivity, not its change in levels.",
        "The subsidy's cutoff is the current median, and the tax is whatever balances the budget then. The "
        "cutoff is smoothed, since a sharp one makes the result depend on the grid.",
        "The calibration minimises relative errors by local search, and multiplies those of growth and "
        "the job-to-job rate by five. The paper picks the best of 2,000 Halton points.",
        "The growth regressions take all controls in logs and include the number of inventors, as the text "
        "does. The paper's F statistics equal its squared clustered t-ratios, so they are scored as such.",
    ]
    return Section(
        title="Departures from the paper",
        blocks=[
            "No code by the authors was found, and four parameters are lost, so a gap may come from our "
            "stand-ins as much as from the paper. These are the gaps at the preset `main`.",
            gaps,
            "Where the paper is silent or contradicts itself, it is read as follows.",
            readings,
        ],
    )

"""The paper's numbers judged, and the list of departures from it."""

import math

from inventorlab.report.pages import Section
from inventorlab.report.scorecard import PublishedValue, Scorecard
from inventorlab.studies.diffusion.exhibits.economies import Economies
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.experiments import direction
from inventorlab.studies.diffusion.exhibits.labels import SWEPT
from inventorlab.studies.diffusion.exhibits.model import PER_POINT_OVER_THREE_YEARS
from inventorlab.studies.diffusion.exhibits.regressions import results_by_name
from inventorlab.studies.diffusion.steps.results import Analysis, Regressions

_RANKS = (
    "The paper does not say how it ranks the many establishments without citations, which tie, nor "
    "which job it takes as a person's main one."
)
_SAMPLE = "The paper does not say which spells it keeps, or whether its wages are deflated."
_MOVES = "The paper does not say how long a gap between two jobs may be."
_ZEROS = "The paper does not say what it does with a z of zero, on which its sample depends."
OF_INVENTORS = {
    "Table 1": _RANKS,
    "Section 3.2": _RANKS,
    "Table 4": _ZEROS,
    "Table 5": _ZEROS,
    "Table 8": _SAMPLE,
    "Table B.1 (2025 version)": _SAMPLE,
    "Table B.2": _SAMPLE,
    "Table B.3": _RANKS,
    "Table B.4": _RANKS,
}
OF_WORKERS = {"Table 3": _MOVES, "Table B.5": _MOVES}
"""What the paper leaves open in each exhibit, and so may make it differ on the same registers."""
THIN = "enough people, establishments and years to be shown"


def score_data(e: Evidence, regressions: Regressions) -> None:
    """Only the German registers can test the paper's numbers; results on patents are never scored."""
    measured = {**e.statistics.values, **results_by_name(regressions)}
    inventors, workers = e.sample and not e.on_patents, "probit" in regressions.tables
    invbio = "the German inventor register, INV-BIO"
    invbio += "; the results on US patents are an application, not a test" * e.on_patents
    for exhibit, cause in OF_INVENTORS.items():
        values, needs = (measured, THIN) if inventors else ({}, invbio)
        e.card.score(exhibit, values, e.origin, differs=cause, needs=needs)
    for exhibit, cause in OF_WORKERS.items():
        e.card.score(exhibit, measured, e.origin, differs=cause, needs=THIN if workers else "SIAB")
    both = THIN if inventors and workers else "SIAB for workers and INV-BIO for inventors"
    e.card.score("Table 2", measured, e.origin, differs=_SAMPLE, needs=both)


def score_model(card: Scorecard, economies: Economies) -> None:
    """At the main stand-ins, so that no verdict depends on a calibration."""
    main = economies.main
    moments, effects = main.moments, main.subsidy.effects
    card.score("Table 6", main.parameters, "model", fitted=main.parameters)
    yearly = {f"yearly_{name}": 12 * moments.values[name] for name in ("growth", "ee_rate")}
    refined = "The stand-ins were fitted on a coarser grid."
    card.score("Table 7 (2025 targets)", yearly, "model", fitted=yearly, differs=refined)

    coarse = moments.by_grid[0]["h_share_coefficient"]
    falls = (
        f"The coarsest grid gives {coarse:.4f}, and the coefficient falls as the grid is refined."
    )
    card.score("Section 4.3", moments.values, "model", finer=moments.finest, differs=falls)

    on_coarse, on_finer = (
        {f"{name}_sign": direction(sweep, name) for name in SWEPT} for sweep in main.sweeps
    )
    card.score(
        "Figures 3 and 4",
        on_coarse,
        "model",
        finer=on_finer,
        implied={
            "ee_rate_sign": "Meetings are A times vacancies, so this follows from their rise."
        },
        differs="It does not move one way over all the values of A tried.",
    )

    def policy(values: dict[str, float]) -> dict[str, float]:
        return values | {"growth_gain_sign": math.copysign(1, values["growth_gain"])}

    card.score(
        "Section 4.4",
        policy(moments.values | effects.values),
        "model",
        fitted=["top_half_firms"],  # the stand-ins are fitted to the concentration of inventors
        finer=policy(moments.finest | effects.finest),
        differs={
            "top_half_firms": "The stand-ins concentrate inventors more or less than the data do.",
            "growth_gain_sign": "The sign depends on the four lost parameters.",
            **{
                name: _cause(name, card.entries("Section 4.4")[name], economies)
                for name in ("welfare", "years_of_lower_output")
            },
        },
    )


def _cause(name: str, entry: PublishedValue, economies: Economies) -> str:
    effects = economies.main.subsidy.effects
    if name in effects.values:
        low, high = effects.span(name)
        if low - entry.tolerance <= entry.value <= high + entry.tolerance:
            return "The gap is within our grid's error, and the paper does not state its own grid."
    return "The gap exceeds our grid's error. The result varies more than that with the stand-ins."


def departures_section(preset: Analysis, card: Scorecard) -> Section:
    stated, subsidy = card.published("Section 4.4"), preset.subsidy.effects.values
    moments = preset.moments.values
    lowest_bin = card.published("Table B.3")["inventors_citations_rank_1"]
    gaps = [
        f"Matching efficiency. The model needs A = {preset.parameters['A']:g} for a job-to-job rate of "
        f"{12 * moments['ee_rate']:.0%} a year, where the paper searches up to 0.3. The "
        "calibration's bounds on A are therefore wider than the paper's. The target is the rate "
        "of 2001 in the authors' 2025 version; by 2014 it had fallen to 5.1%.",
        f"The tax. It starts at {subsidy['first_tax']:.1%}, not {stated['first_tax']:.0%}, since subsidised "
        f"firms make {moments['subsidised_output_share']:.0%} of output.",
        f"The bottom half of firms employs {moments['inventors_rank_1']:.1%} of inventors, against "
        f"{lowest_bin:.1%} in the paper's data.",
        "The H-Share coefficient. The paper places its monthly model coefficient between Tables 4 and 5, "
        "which have other units. In theirs it is "
        f"{PER_POINT_OVER_THREE_YEARS * moments['h_share_coefficient']:.4f}, against "
        f"{card.published('Table 4')['ols_slope_1']} by least squares.",
    ]
    readings = [
        "The equation for the joint value has ρΩ − ∂Ω/∂t, as in equation (1); the appendix prints a "
        "plus. Off a balanced path the interest rate is ρ plus the growth of consumption.",
        "The vacancy cost is convex, as its formula says. An inventor meets a vacancy at the rate A·V/N.",
        "The origin's marginal value is taken at the origin's size, and averaged over its ability too.",
        "The frontier grows with the high-ability firm whose hires equal its quits. In a transition that "
        "firm has to hire its way to a new size.",
        "The model's regression explains the growth rate of productivity, not its change in levels.",
        "The subsidy's cutoff is the current median, and the tax is whatever balances the budget then. The "
        "cutoff is smoothed, since a sharp one makes the result depend on the grid.",
        "The calibration searches locally, and by default multiplies the relative errors of growth and "
        "the job-to-job rate by five. The paper picks the best of 2,000 points spread over its ranges.",
        "The growth regressions take all controls in logs and include the number of inventors, as the text "
        "does. The paper's F statistics equal its squared clustered t-ratios, so they are scored as such.",
    ]
    return Section(
        title="Departures from the paper",
        blocks=[
            "This page follows the working paper of March 2024. The authors' version of September 2025 "
            "keeps the data but has another model, and drops Tables 4 and 5 and the frontier subsidy.",
            "No code by the authors was found, and four parameters are lost, so a gap may come from our "
            "stand-ins as much as from the paper. These are the gaps with the main stand-ins.",
            gaps,
            "Where the paper is silent or contradicts itself, it is read as follows.",
            readings,
        ],
    )

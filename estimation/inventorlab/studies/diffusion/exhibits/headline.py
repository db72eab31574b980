"""The result that leads the page and the front page, and how far it can be trusted."""

from collections.abc import Iterable

from inventorlab.calibration.prose import caveats, overall_range, range_covers
from inventorlab.calibration.results import Ranges
from inventorlab.report.headlines import Gain, Headline
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.exhibits.economies import Economies
from inventorlab.studies.diffusion.exhibits.experiments import course_of_output
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.settings import ExperimentSettings
from inventorlab.studies.diffusion.steps.results import Analysis, Sample

GAINS = ("growth_gain", "welfare")


def headline(
    economies: Economies, ranges: Ranges, sample: Sample | None, rate: float, card: Scorecard
) -> Headline:
    paper = card.published("Section 4.4")["welfare"]
    if economies.obstacle:
        return _at_the_papers_parameters(economies, paper)
    effects, fitted = economies.calibrated.subsidy.effects, economies.fitted
    gains = []
    for name in GAINS:
        # The search ran on the coarsest grid, so its reach is moved to the extrapolated value.
        low, high, _ = overall_range(ranges, name)
        centre, (lowest, highest) = ranges.spans[name].value, effects.span(name)
        ends = lowest + low - centre, highest + high - centre
        gains.append(Gain.spanning(effects.values[name], *ends))
    of_the_fit = ranges.model_copy(update={"spans": {}})  # signs are judged on the final ranges
    doubts = [*_open_signs(*gains), *caveats(fitted, of_the_fit, LABELS)]
    patents = fitted.provenance == "real" and sample is not None and sample.source == "patentsview"
    if patents:
        doubts.insert(0, "An application to US patents, not a replication of the German result.")
    data = (
        "inventors' careers as US patents show them" if patents else "the German inventor register"
    )
    doubtful = fitted.rejected or any(gain.low < 0 < gain.high for gain in gains)
    return Headline(
        change=f"A {rate:.0%} subsidy to frontier firms",
        basis="real" if fitted.provenance == "real" else "user",
        rests_on=f"the model calibrated to {data if fitted.provenance == 'real' else 'your moments'}",
        trust="low" if doubtful else "moderate",
        growth=gains[0],
        welfare=gains[1],
        paper_welfare_gain=paper if rate == ExperimentSettings().subsidy else None,
        range_covers=f"the grid's error, as well as {range_covers(ranges, 'welfare')}",
        own_terms=_in_years(economies.calibrated),
        caveats=doubts[:4],
    )


def _at_the_papers_parameters(economies: Economies, paper: float) -> Headline:
    covered = list(economies.presets.values())
    fitted = economies.fitted
    growth, welfare = (_across(economies.main, covered, name) for name in GAINS)
    doubts = [
        *_open_signs(growth, welfare),
        "Four of the paper's parameters are lost from our copy, and the values used for them are "
        "ours, not the authors'.",
        "The authors' version of September 2025 has another model and drops this experiment.",
    ]
    if fitted.provenance == "real":
        doubts.append(f"Your data do not enter this result: {economies.obstacle}.")
    return Headline(
        change=f"A {ExperimentSettings().subsidy:.0%} subsidy to frontier firms",
        basis="published",
        rests_on="the paper's published parameters, with stand-ins for four that are lost",
        trust="low" if _open_signs(growth, welfare) else "moderate",
        growth=growth,
        welfare=welfare,
        paper_welfare_gain=paper,
        range_covers="three sets of stand-ins and the grid's error at each",
        own_terms=_in_years(economies.main),
        caveats=doubts,
    )


def _across(leading: Analysis, others: Iterable[Analysis], name: str) -> Gain:
    ends = (end for other in others for end in other.subsidy.effects.span(name))
    return Gain.spanning(leading.subsidy.effects.values[name], *ends)


def _open_signs(growth: Gain, welfare: Gain) -> list[str]:
    gains = {"growth": growth, "welfare": welfare}
    unsure = [name for name, gain in gains.items() if gain.low < 0 < gain.high]
    return [f"Not even the sign of the effect on {' and on '.join(unsure)} is settled."] * bool(
        unsure
    )


def _in_years(analysis: Analysis) -> str:
    return f"{course_of_output(analysis.subsidy).capitalize()}."

"""The pages that span studies: the first screen and the scorecard."""

from collections import Counter
from collections.abc import Sequence
from typing import get_args

from inventorlab.report.common import comparison_table
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table, percent
from inventorlab.report.pages import Page, Section
from inventorlab.report.scorecard import Verdict

_RESTS_ON: dict[Basis, str] = {
    "real": "real data",
    "synthetic": "synthetic data",
    "model": "model alone",
    "user": "your moments",
    "published": "published values",
}


def index_page(pages: Sequence[Page]) -> Page:
    headlines = [(page, page.headline) for page in pages if page.headline]
    rows: list[list[Cell]] = [
        [
            page.name,
            headline.experiment,
            _points(headline.growth_gain, headline.growth_gain_se),
            percent(headline.welfare_gain, se=headline.welfare_gain_se),
            _RESTS_ON[headline.basis],
            f"{sum(s.verdict == 'reproduced' for s in page.scores)} of {len(page.scores)}",
        ]
        for page, headline in headlines
    ]
    columns = ["Study", "Change", "Growth, points a year", "Welfare", "Rests on", "Reproduced"]
    costs = Exhibit(
        name="costs_of_misallocation",
        title="Gains from a better allocation of talent",
        basis=[headline.basis for _, headline in headlines] or ["model"],
        content=Table(columns=columns, rows=rows),
        note="Welfare is the equivalent permanent change in consumption. Standard errors, in "
        "parentheses, reflect sampling in the targets only. Results from synthetic data show that "
        "the code works and say nothing about any economy. The last column counts published numbers.",
    )
    caveats = [f"`{page.name}`, {page.citation}: {headline.caveat}" for page, headline in headlines]
    return Page(
        name="index",
        title="What does the misallocation of talent cost?",
        lead="Each study removes one obstacle between people and the work that they would do best.",
        sections=[Section(title="Results", blocks=[costs, caveats])],
    )


def _points(value: float | None, se: float | None) -> Number | None:
    if value is None:
        return None
    return Number(value=100 * value, digits=2, se=None if se is None else 100 * se)


def scorecard_page(pages: Sequence[Page]) -> Page:
    verdicts = get_args(Verdict)
    tallies = [Counter(score.verdict for score in page.scores) for page in pages]
    totals = Exhibit(
        name="verdicts",
        title="Published numbers by verdict",
        basis=["published", *(score.basis for page in pages for score in page.scores[:1])],
        content=Table(
            columns=["Study", *(verdict.replace("_", " ").capitalize() for verdict in verdicts)],
            rows=[
                [page.name, *(tally[verdict] for verdict in verdicts)]
                for page, tally in zip(pages, tallies, strict=True)
            ],
        ),
    )
    meanings = [
        "Reproduced: within the stated tolerance, and neither fitted nor planted.",
        "Fitted: it agrees because it was a target or an input.",
        "Differs: outside the tolerance, for the reason given.",
        "Needs data: the real data were not there. Synthetic data never earns another verdict.",
    ]
    sections = [Section(title="Summary", blocks=[totals, meanings])]
    for page in pages:
        exhibit = Exhibit(
            name=page.name,
            title=f"{page.citation}, published beside computed",
            basis=["published", *dict.fromkeys(score.basis for score in page.scores)],
            content=comparison_table(page.scores),
            note="Rates and shares are fractions.",
        )
        sections.append(Section(title=page.name.capitalize(), blocks=[exhibit]))
    return Page(
        name="scorecard",
        title="Scorecard",
        lead="Every published number that the workflow tracks, beside the one computed here.",
        sections=sections,
    )

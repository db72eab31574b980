"""The pages that span studies: the first screen and the scorecard."""

from collections import Counter
from collections.abc import Sequence
from typing import get_args

from inventorlab.report.common import comparison_table
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table, percent
from inventorlab.report.pages import Page, Section
from inventorlab.report.scorecard import Verdict

_RESTS_ON: dict[Basis, str] = {
    "real": "real",
    "synthetic": "synthetic",
    "model": "none",
    "user": "your moments",
    "published": "none",
}


def index_page(pages: Sequence[Page]) -> Page:
    headlines = [(page, page.headline) for page in pages if page.headline]
    rows: list[list[Cell]] = [
        [
            page.name,
            headline.experiment,
            page.finding,
            _points(headline.growth_gain, headline.growth_gain_se),
            percent(headline.welfare_gain, 2, headline.welfare_gain_se),
            _RESTS_ON[headline.basis],
            *_reproduced(page),
        ]
        for page, headline in headlines
    ]
    costs = Exhibit(
        name="costs_of_misallocation",
        title="Gains from a better allocation of talent",
        basis=[*(headline.basis for _, headline in headlines), "published"],
        content=Table(
            groups=[("", 3), ("Computed here", 3), ("Published numbers", 2)],
            columns=[
                "Study",
                "Change",
                "The paper finds",
                "Growth",
                "Welfare",
                "Data",
                "Reproduced",
                "Untested",
            ],
            rows=rows,
        ),
        note="Growth is in percentage points a year, and welfare is the equivalent lasting change in "
        "consumption. Standard errors, in parentheses, reflect sampling only. Results from synthetic "
        "data test the code and say nothing about any economy. Untested numbers need the full real data.",
    )
    caveats = [f"`{page.name}`, {page.citation}. {headline.caveat}" for page, headline in headlines]
    return Page(
        name="index",
        title="What does the misallocation of talent cost?",
        lead="Each study changes one thing that stands between people and their best work.",
        sections=[Section(title="Results", blocks=[costs, caveats])],
    )


def _reproduced(page: Page) -> tuple[str, int]:
    tally = Counter(score.verdict for score in page.scores)
    tested = tally.total() - tally["needs_data"]
    return f"{tally['reproduced']} of {tested}", tally["needs_data"]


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
        basis=["published", *(score.basis for page in pages for score in page.scores)],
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
        "Needs data: the real data were not there, or only a small extract. "
        "Synthetic data never earns another verdict.",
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

"""The scorecard's page: the papers' claims counted, then every number beside ours."""

from collections import Counter
from collections.abc import Sequence
from typing import get_args

from inventorlab.report.common import comparison_table
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Table
from inventorlab.report.pages import Block, Page, Section
from inventorlab.report.scorecard import Kind, Score, Verdict, count_claims

MEANINGS = [
    "Reproduced: within the printed precision or the stated bound, on a finer grid too where there "
    "is one, and it could have failed.",
    "Fitted: it agrees because it was a target or an input, or follows from one.",
    "Differs: it does not agree, for the reason given.",
    "Needs data: the real data were not there, or only a small extract. Synthetic data never earn "
    "another verdict.",
]


def scorecard_page(pages: Sequence[Page]) -> Page:
    sections = [Section(title="Summary", blocks=[_totals(pages), MEANINGS])]
    sections += [Section(title=page.title, blocks=_details(page), appendix=True) for page in pages]
    return Page(
        name="scorecard",
        title="Scorecard",
        lead="What the papers claim, beside what is computed here. Numbers that test one fact make "
        "one claim, which gets the weakest of their verdicts. Checks of the data and parameters "
        "that go in are counted apart from the results that come out.",
        sections=sections,
    )


def _basis(scores: Sequence[Score]) -> list[Basis]:
    return ["published", *dict.fromkeys(score.basis for score in scores)]


def _totals(pages: Sequence[Page]) -> Exhibit:
    verdicts = get_args(Verdict)
    rows: list[list[Cell]] = [
        [
            page.name.capitalize(),
            *(count_claims(page.scores, kind)[v] for kind in get_args(Kind) for v in verdicts),
        ]
        for page in pages
    ]
    return Exhibit(
        name="verdicts",
        title="Claims by verdict",
        basis=_basis([score for page in pages for score in page.scores]),
        content=Table(
            groups=[("", 1), ("Results", len(verdicts)), ("Checks of inputs", len(verdicts))],
            columns=["Study", *[v.replace("_", " ").capitalize() for v in verdicts] * 2],
            rows=rows,
        ),
    )


def _details(page: Page) -> list[Block]:
    """Numbers that nothing here can test are counted by exhibit rather than listed."""
    tested = [score for score in page.scores if score.verdict != "needs_data"]
    blocks: list[Block] = [
        Exhibit(
            name=page.name + ending,
            title=f"{page.citation}: {title}",
            basis=_basis(scores),
            content=comparison_table(scores),
            note="Rates and shares are fractions.",
        )
        for kind, ending, title in (("result", "", "results"), ("input", "_inputs", "inputs"))
        if (scores := [score for score in tested if score.kind == kind]) or not ending
    ]
    untested: dict[str, Counter[str]] = {}
    for score in page.scores:
        if score.verdict == "needs_data":
            untested.setdefault(score.reason, Counter())[score.exhibit] += 1
    if untested:
        blocks += [
            "These numbers could not be tested in this run. The file `scorecard.json` lists each.",
            [
                f"{'; '.join(f'{name} ({count})' for name, count in exhibits.items())}. {reason}"
                for reason, exhibits in untested.items()
            ],
        ]
    return blocks

"""Exhibits that every study has: rows dropped, and published beside computed."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.reading.attrition import Audit
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Table
from inventorlab.report.headlines import TRUST, Headline
from inventorlab.report.pages import Block, Page, Section
from inventorlab.report.scorecard import Score, Scorecard
from inventorlab.report.summary import in_words
from inventorlab.sources.catalog import sources

TRUST_IN_WORDS = {
    "high": "This deserves high trust",
    "moderate": "This deserves moderate trust",
    "low": "This deserves little trust",
    "quoted": "This is only quoted",
}


def source_audits(folders: Sequence[Path]) -> dict[str, Audit]:
    """The audits of folders of clean tables, by source."""
    return {folder.name: load(Audit, folder / "audit.json") for folder in folders}


def assemble_page(
    card: Scorecard, headlines: Sequence[Headline], sections: Sequence[Section]
) -> Page:
    """A study's page. It opens with its headlines, and its appendix sections come last."""
    return Page(
        name=card.study,
        **card.paper.model_dump(include={"title", "citation", "reference", "lead"}),
        headlines=list(headlines),
        sections=[opening(headlines), *sorted(sections, key=lambda section: section.appendix)],
        scores=card.rows,
    )


def opening(headlines: Sequence[Headline]) -> Section:
    blocks: list[Block] = []
    for headline in headlines:
        belief = f"{TRUST_IN_WORDS[headline.trust]}: {TRUST[headline.trust]}."
        belief += f" It rests on {headline.rests_on}."
        if headline.range_covers:
            belief += f" The range covers {headline.range_covers}."
        belief = (
            "It rests on the same, and deserves the same trust." if belief in blocks else belief
        )
        blocks += [in_words(headline), belief, *filter(None, [headline.caveats])]
    return Section(title="The result, and how much to believe it", blocks=blocks)


def rows_dropped(folders: Sequence[Path], later: Mapping[str, Audit], basis: Basis) -> Exhibit:
    """From the folders of clean tables through the `later` stages of a sample."""
    return attrition_exhibit(source_audits(folders) | dict(later), basis)


def attrition_exhibit(audits: Mapping[str, Audit], basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = []
    for stage, audit in audits.items():
        rows.append(
            [sources()[stage].title if stage in sources() else stage.replace("_", " ").capitalize()]
        )
        for name, counts in audit.tables.items():
            lost = counts.dropped
            rows.append(
                [name.replace("_", " "), counts.rows + sum(lost.values()), counts.rows, "", None]
            )
            for position, (reason, count) in enumerate(lost.items()):
                if position:
                    rows.append(["", None, None, "", None])
                rows[-1][-2:] = reason, count
            rows += [
                ["", None, None, f"kept, but emptied: {why} ({n:,})", None]
                for why, n in counts.emptied.items()
            ]
    return Exhibit(
        name="rows_dropped",
        title="Rows read, kept and dropped",
        basis=[basis],
        content=Table(
            columns=["Table", "Read", "Kept", "Reason for dropping", "Dropped"], rows=rows
        ),
        note="A row is counted under the first reason that applies to it.",
        appendix=True,
    )


def comparison_table(scores: Sequence[Score]) -> Table:
    """Published beside computed, under a heading for each of the paper's exhibits."""
    rows: list[list[Cell]] = []
    for position, score in enumerate(scores):
        if position == 0 or score.exhibit != scores[position - 1].exhibit:
            rows.append([score.exhibit])
        verdict = score.verdict.replace("_", " ")
        repeated = len(rows[-1]) > 1 and score.reason == scores[position - 1].reason
        reason = "As above." if repeated and len(score.reason) > 45 else score.reason
        numbers = [_as_printed(value, score) for value in (score.published, score.computed)]
        if score.bound:
            numbers[0] = score.published_in_words
        rows.append([score.label, *numbers, score.basis, verdict, reason])
    return Table(
        columns=["Number", "Published", "Computed", "Basis", "Verdict", "Reason"], rows=rows
    )


def _as_printed(value: float | None, score: Score) -> Cell:
    """Counts have no decimals."""
    if value is not None and value == round(value) and score.tolerance >= 0.5:
        return round(value)
    return value

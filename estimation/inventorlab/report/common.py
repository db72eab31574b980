"""Exhibits that every study has: rows dropped, and published beside computed."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.reading.attrition import Audit
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Table
from inventorlab.report.pages import Headline, Page, Section
from inventorlab.report.scorecard import Score, Scorecard


def source_audits(folders: Sequence[Path]) -> dict[str, Audit]:
    """The audits of folders of clean tables, by source."""
    return {folder.name: load(Audit, folder / "audit.json") for folder in folders}


def study_page(card: Scorecard, finding: str, sections: list[Section], headline: Headline) -> Page:
    return Page(
        name=card.study,
        **card.paper.model_dump(exclude={"exhibits"}),
        finding=finding,
        sections=sections,
        headline=headline,
        scores=card.rows,
    )


def rows_dropped(sources: Sequence[Path], later: Mapping[str, Audit], basis: Basis) -> Exhibit:
    """From the folders of clean tables through the `later` stages of a sample."""
    return attrition_exhibit(source_audits(sources) | dict(later), basis)


def attrition_exhibit(audits: Mapping[str, Audit], basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = []
    for stage, audit in audits.items():
        rows.append([stage])
        for name, counts in audit.tables.items():
            lost = counts.dropped
            rows.append([name, counts.rows + sum(lost.values()), counts.rows, "", None])
            for position, (reason, count) in enumerate(lost.items()):
                if position:
                    rows.append(["", None, None, "", None])
                rows[-1][-2:] = reason, count
    return Exhibit(
        name="rows_dropped",
        title="Rows read, kept and dropped",
        basis=[basis],
        content=Table(
            columns=["Table", "Read", "Kept", "Reason for dropping", "Dropped"], rows=rows
        ),
        note="A row is counted under the first reason that applies to it.",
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
        rows.append([score.label, *numbers, score.basis, verdict, reason])
    return Table(
        columns=["Number", "Published", "Computed", "Basis", "Verdict", "Reason"], rows=rows
    )


def _as_printed(value: float | None, score: Score) -> Cell:
    """Counts have no decimals."""
    if value is not None and value == round(value) and score.tolerance >= 0.5:
        return round(value)
    return value

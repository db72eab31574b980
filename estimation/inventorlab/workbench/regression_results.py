"""What a user's regression stores, and the exhibits that are made of it."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from pathlib import Path

from inventorlab.core.storage import FORMAT_VERSION, FormatVersion, load
from inventorlab.core.validation import Record
from inventorlab.econometrics.plots import coefficient_plot
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.econometrics.wording import outcome_label, shared_remarks
from inventorlab.report.exhibits import Basis, Exhibit, NotComputed

SUPPRESSED = "suppressed, as it rests on too few units"


class Fitted(Record):
    """One column of a table."""

    column: str = ""
    subsample: str = ""
    regression: Regression | None = None
    failure: str = ""
    """Why there is no `regression`."""

    @property
    def title(self) -> str:
        return ", ".join(filter(None, [self.column, self.subsample]))


class Answer(Record):
    format_version: FormatVersion = FORMAT_VERSION
    name: str
    title: str
    labels: dict[str, str]
    plot: bool
    basis: list[Basis]
    notes: list[str]
    """Where the data came from."""
    columns: list[Fitted]


def regression_exhibits(results: Iterable[Path]) -> list[Exhibit]:
    """Each result file's table, and its plot if one was asked for."""
    return [exhibit for path in results for exhibit in exhibits(load(Answer, path))]


def side_by_side(results: Mapping[str, Path]) -> list[Exhibit]:
    """One regression's result files from several runs, by the runs' names, as one table."""
    answers = {run: load(Answer, path) for run, path in results.items()}
    first = next(iter(answers.values()))
    columns = [
        fitted.model_copy(update={"column": run, "subsample": fitted.title})
        for run, answer in answers.items()
        for fitted in answer.columns
    ]
    changes = {
        "title": f"{first.title}, by variant",
        "columns": columns,
        "notes": first.notes[:1],
        "basis": [basis for answer in answers.values() for basis in answer.basis],
    }
    return exhibits(first.model_copy(update=changes), "variants_")


def exhibits(answer: Answer, prefix: str = "") -> list[Exhibit]:
    columns, labels = answer.columns, answer.labels
    fits = {fitted.title: fitted.regression for fitted in columns if fitted.regression}
    name = f"{prefix}regression_{answer.name}"
    if not fits:
        reason = " ".join(dict.fromkeys(fitted.failure for fitted in columns)).rstrip(".")
        failed = NotComputed(reason=reason)
        return [Exhibit(name=name, title=answer.title, basis=answer.basis, content=failed)]

    crossed = any(fitted.column and fitted.subsample for fitted in columns)
    spans = [(title, len(list(same))) for title, same in groupby(f.column for f in columns)]
    alone = outcome_label(next(iter(fits.values())), labels)
    table = regression_table(
        [f.regression or ("suppressed" if f.failure == SUPPRESSED else "failed") for f in columns],
        labels,
        columns=[f.subsample if crossed else f.title or alone for f in columns],
        groups=spans if crossed else (),
        constant=True,
    )
    said = [*answer.notes, *shared_remarks(fits, labels)]
    said.append(regression_note(list(fits.values()), labels))
    said += [f"“{f.title}”: {f.failure.rstrip('.')}." for f in columns if f.failure]
    found = [
        Exhibit(
            name=name, title=answer.title, basis=answer.basis, content=table, note=" ".join(said)
        )
    ]
    if answer.plot and (figure := coefficient_plot(fits, labels)):
        found.append(
            Exhibit(
                name=f"{prefix}coefficients_{answer.name}",
                title=f"{answer.title}: the coefficients",
                basis=answer.basis,
                content=figure,
                note="A point at zero without an interval is the base level."
                * any(0 in series.y for panel in figure.panels for series in panel.series),
            )
        )
    return found

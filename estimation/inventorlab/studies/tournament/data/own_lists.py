"""The two-margin regressions for a user's own list of people."""

from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from inventorlab.core.validation import Record
from inventorlab.errors import InputError
from inventorlab.reading.attrition import RowCounts
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.studies.tournament.data.estimates import MARGINS, regression_table
from inventorlab.studies.tournament.data.panel import relative_representation
from inventorlab.studies.tournament.settings import PeopleList
from inventorlab.studies.tournament.steps.results import RegressionTable
from inventorlab.surnames.link import KEY, MatchReport, link_surnames


class ListResult(Record):
    rows: RowCounts
    match: MatchReport
    outcome: str | None
    margins: dict[str, RegressionTable]


class ListResults(Record):
    lists: dict[str, ListResult]


def analyse_list(panel: pl.DataFrame, name: str, stated: PeopleList) -> ListResult:
    """The list's people take the inventors' place in Tables 2 and 3."""
    people, rows = _read(name, stated)
    link = link_surnames(people, panel.select("surname"))
    if link.report.rate == 0:
        raise InputError(
            f"No surname in {stated.file} is in the 1930 sample. Check that "
            f"tournament.people.{name}.surname names a column of surnames alone."
        )
    by_surname = link.people.group_by(surname=KEY).agg(
        members=pl.len(), success=pl.col("outcome").sort().mean()
    )
    own = panel.join(by_surname, on="surname", how="left", maintain_order="left").with_columns(
        representation=relative_representation(pl.col("members")),
        log_quality=pl.col("success").log1p(),
    )
    wanted = MARGINS if stated.outcome else {"entry": MARGINS["entry"]}
    margins = {margin: regression_table(own, table) for margin, table in wanted.items()}
    return ListResult(rows=rows, match=link.report, outcome=stated.outcome, margins=margins)


def _read(name: str, stated: PeopleList) -> tuple[pl.DataFrame, RowCounts]:
    headers = {"surname": stated.surname, "outcome": stated.outcome}
    columns = [Column(stated.surname, "text")]
    if stated.outcome:
        columns.append(Column(stated.outcome, "number"))
    with TemporaryDirectory() as scratch:
        try:
            table = Intake(Path(scratch)).read(stated.file, columns)
        except InputError as error:
            raise InputError(_with_own_remedy(str(error), name)) from None
        people = table.frame.select(
            pl.col(header).alias(role) if header else pl.lit(None, pl.Float64).alias(role)
            for role, header in headers.items()
        ).collect()
    if (negative := people.filter(pl.col("outcome") < 0)).height:
        raise InputError(
            f"{stated.file}: {stated.outcome} is {negative['outcome'][0]:g} for "
            f"{negative['surname'][0]}, but its log is taken. Give a measure that is never negative."
        )
    return people, table.counts


def _with_own_remedy(message: str, name: str) -> str:
    """A list is no source, so the reading settings that a message offers do not apply to it."""
    if "reading.<source>" not in message:
        return message
    fault = message[: message.index("reading.<source>")].rpartition(". ")[0]
    return f"{fault}. Correct the file, or the headers under tournament.people.{name}."

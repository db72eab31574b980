"""Firms by year, under PatentsView's ids or names of assignees."""

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files

TRAITS = (
    Column("employees", "number", ("employment", "size"), optional=True),
    Column("mean_wage", "number", ("average_wage", "wage"), optional=True),
    Column("industry", "id", ("naics", "sic"), optional=True),
)
COLUMNS = (
    Column(
        "assignee",
        "id",
        ("assignee_id", "firm_id", "firm", "company", "organization", "name"),
        essential=True,
    ),
    Column("year", "integer", ("fyear",), essential=True, valid=((1850, 2100),)),
    *TRAITS,
)


def read(files: Files, intake: Intake) -> dict[str, Table]:
    paths = files["firms"]
    table = intake.read(paths, COLUMNS)
    traits = [column.name for column in TRAITS]
    if not any(table.frame.select(pl.col(traits).count()).collect().row(0)):
        raise InputError(
            f"{paths[0]} has no values of {', '.join(traits)}. Export one of them, or give its "
            "header in reading.<source>.columns."
        )
    table = table.distinct(*(column.name for column in COLUMNS), reason="repeated row")
    clash = table.frame.filter(pl.len().over("assignee", "year") > 1).head(1).collect()
    if clash.height:
        raise InputError(
            f"{' and '.join(map(str, paths))}: assignee {clash['assignee'][0]} has different rows "
            f"for {clash['year'][0]}. Keep one row for each assignee and year."
        )
    return {"firms": table}

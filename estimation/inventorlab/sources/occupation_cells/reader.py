"""The cell file of Hsieh et al. (2019): people, earnings and schooling by year, group, cohort and
occupation. Every vintage gives the same clean table, which is itself a valid cell file."""

from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.census_1960_2010.earnings import DECADE, YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, OCCUPATIONS

KEYS = ("year", "group", "cohort", "occ_code")
COLUMNS = (
    *(Column(name, "integer", essential=True) for name in KEYS),
    Column("num", "number"),
    Column("occ_income", "number"),
    Column("occ_ln_income_geo", "number", optional=True),
    Column("occ_grade", "number"),
)

AGE = pl.col("cohort") - len(YEARS) + (pl.col("year") - YEARS[0]) // 10
"""0 for ages 25-34, 1 for 35-44 and 2 for 45-54. Cohort 1 is young in 2010, and 6 in 1960."""

_FAULTS = {
    f"a year must be one of {', '.join(map(str, YEARS))} or 2012": ~pl.col("year").is_in(YEARS),
    f"a group must lie between 0 and {len(GROUPS)}": ~pl.col("group").is_between(1, len(GROUPS)),
    "cohort 6 is aged 25-34 in 1960, and this one is not aged 25-54": ~AGE.is_between(0, 2),
    "an occupation must lie between 0 and 66": ~pl.col("occ_code").is_between(
        0, len(OCCUPATIONS) - 1
    ),
    "num, occ_income and occ_grade cannot be negative": pl.any_horizontal(
        pl.col("num", "occ_income", "occ_grade") < 0
    ),
    "occ_ln_income_geo must be a mean of logarithms": pl.col("occ_ln_income_geo").abs() > 30,
    "the cell appears twice with different values": pl.struct(KEYS).is_duplicated(),
}


def read(files: Files, intake: Intake) -> dict[str, Table]:
    path, *others = files["cells"]
    if others:
        raise InputError(f"{path} and {others[0]} are both cell files. Keep one of them.")
    table = intake.read(path, COLUMNS)
    table = table.with_frame(table.frame.with_columns(DECADE)).drop(
        {"total over groups": pl.col("group") == 0, "total over cohorts": pl.col("cohort") == 0}
    )
    table = table.distinct(*(column.name for column in COLUMNS), reason="repeated row")
    cells = table.frame.sort(KEYS).collect()
    _check(cells, path)
    return {"cells": table.with_frame(cells.lazy())}


def _check(cells: pl.DataFrame, path: Path) -> None:
    for rule, broken in _FAULTS.items():
        for row in cells.filter(broken).select(KEYS).iter_rows(named=True):
            cell = ", ".join(f"{key} {value}" for key, value in row.items())
            raise InputError(f"{path}, {cell}: {rule}. Correct or remove the row.")

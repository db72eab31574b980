"""Cell files: people, earnings and schooling by year, age, group and occupation.

Every layout, from the vintages of Hsieh et al. (2019) to a user's own, gives the same clean table,
which is itself a valid cell file.
"""

from collections.abc import Mapping
from itertools import combinations

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table, stack
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.occupation_cells import codes
from inventorlab.sources.occupation_cells.codes import FIRST_AGES

KEYS = ("year", "group", "age", "occ_code")
COLUMNS = (
    Column("year", "integer", essential=True),
    Column("group", "id", essential=True),
    Column("cohort", "integer", optional=True),
    Column("occ_code", "id", ("occupation_code", "occupation", "sector"), essential=True),
    Column("num", "number"),
    Column("occ_income", "number"),
    Column("occ_ln_income_geo", "number", optional=True),
    Column("occ_grade", "number"),
    Column("age", "id", optional=True),
    Column("price_index", "number", optional=True),
    Column("group_name", optional=True),
    Column("occ_name", aliases=("occupation_name", "sector_name"), optional=True),
    Column("reference", "flag", optional=True),
)

_age = pl.col("age")
_FAULTS = {
    "the row has no age or cohort": _age.is_null(),
    "the cohort is not aged 25-54, or the age is not 25, 35 or 45, the first year of a band of ten": (
        ~_age.is_in(FIRST_AGES)
    ),
    "num, occ_income and occ_grade cannot be negative": pl.any_horizontal(
        pl.col("num", "occ_income", "occ_grade") < 0
    ),
    "the cell has earnings but no num": pl.col("num").is_null() & (pl.col("occ_income") > 0),
    "occ_ln_income_geo must be a mean of logarithms": pl.col("occ_ln_income_geo").abs() > 40,
    "price_index must be positive": pl.col("price_index") <= 0,
    "the cell appears twice with different values": pl.struct(KEYS).is_duplicated(),
}
_ONE_VALUE = {"price_index": "year", "group_name": "group", "occ_name": "occ_code"}
"""Columns that may have only one value for each value of another."""


def read(files: Files, intake: Intake) -> dict[str, Table]:
    return {"cells": combined({str(path): intake.read(path, COLUMNS) for path in files["cells"]})}


def combined(given: Mapping[str, Table]) -> Table:
    """Tables of `COLUMNS`, by the name that an error calls them, checked and stacked."""
    tables = {where: _checked(table, where) for where, table in given.items()}
    frames = {where: table.frame.collect() for where, table in tables.items()}
    for (first, a), (second, b) in combinations(frames.items(), 2):
        if shared := sorted(set(a["year"]) & set(b["year"])):
            raise InputError(
                f"{first} and {second} both have cells for {shared[0]}. Keep each year in one file."
            )
    where = " and ".join(tables)
    cells = codes.with_codes(pl.concat(frames.values()), where).sort(KEYS)
    if cells.n_unique(KEYS) < cells.height:  # 1 and 01, or Men and men, have become one
        _check(cells, where)
    for column, key in _ONE_VALUE.items():
        values = cells.select(key, column).drop_nulls().unique(maintain_order=True)
        for value, stated in values.group_by(key, maintain_order=True).agg(column).iter_rows():
            if len(stated) > 1:
                raise InputError(
                    f"{where}: {key} {value} has more than one {column} ({stated[0]} and "
                    f"{stated[1]}). Give all its rows the same."
                )
    return stack(list(tables.values())).with_frame(cells.lazy())


def _checked(table: Table, where: str) -> Table:
    cells = table.frame.collect()
    if not cells["age"].count() and not cells["cohort"].count():
        raise InputError(f"{where} has no column age or cohort. Add age, as 25, 35 or 45.")
    by_age = bool(cells["age"].count())
    cells = codes.with_ages(cells)
    table = table.with_frame(cells.lazy()).distinct(*cells.columns, reason="repeated row")
    table = table.drop(
        {
            "total over groups": pl.col("group").is_in(codes.totals(table.frame.collect())),
            "total over cohorts": (pl.col("cohort") == 0) & _age.is_null(),
            "not aged 25-54": ~_age.is_between(25, 54) & by_age,
        }
    )
    _check(table.frame.collect(), where)
    return table


def _check(cells: pl.DataFrame, where: str) -> None:
    keys = ("year", "group", "cohort" if cells["cohort"].count() else "age", "occ_code")
    for rule, broken in _FAULTS.items():
        for row in cells.filter(broken).select(keys).iter_rows(named=True):
            cell = ", ".join(f"{key} {value}" for key, value in row.items())
            raise InputError(f"{where}, {cell}: {rule}. Correct or remove the row.")

"""The censuses of 1960-2000 and the pooled 2010-2012 ACS, as one table of people."""

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.census_1960_2010.earnings import DECADE
from inventorlab.sources.ipums.reader import read_extract

_ASKED_IN = {
    "hrswork2": (1960, 1970),
    "uhrswork": (1980, 1990, 2000, 2010),
    "incbusfm": (1960,),
    "incbus": (1970, 1980, 1990),
    "incfarm": (1970, 1980, 1990),
    "incbus00": (2000, 2010),
}
"""Variables that only some years need, so that an extract of other years may lack them."""

COLUMNS = (
    Column("year", "integer", essential=True),
    Column("perwt", "number", essential=True),
    Column("statefip", "integer", optional=True),
    *(Column(name, "integer") for name in ("sex", "age", "race", "educ", "empstatd", "occ1990")),
    *(Column(name, "integer") for name in ("wkswork2", "incwage")),
    *(Column(name, "integer", optional=True) for name in _ASKED_IN),
)


def read(files: Files, intake: Intake) -> dict[str, Table]:
    paths = [path for paths in files.values() for path in paths]
    people = read_extract(paths, COLUMNS, intake)
    held = people.frame.group_by(DECADE).agg(pl.col(*_ASKED_IN).count()).sort("year")
    for counts in held.collect(engine="streaming").iter_rows(named=True):
        absent = [v for v, years in _ASKED_IN.items() if counts["year"] in years and not counts[v]]
        if absent:
            raise InputError(
                f"{paths[0].parent}: no one in {counts['year']} has {', '.join(absent).upper()}, "
                "which that year's hours and earnings need. Add it to the extract."
            )
    return {"people": people}

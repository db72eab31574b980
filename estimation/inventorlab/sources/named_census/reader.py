"""The IPUMS samples of 1880 and 1930, which give people's surnames."""

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.ipums.reader import read_extract

_PERSON = (
    Column("year", "integer", optional=True),
    Column("namelast", "text"),
    Column("perwt", "number", optional=True),
)
_BACKGROUND = (
    Column("sex", "integer"),
    Column("occ1950", "integer"),
    Column("occscore", "integer"),
    Column("edscor50", "number"),
    Column("erscor50", "number", optional=True),
    Column("famsize", "integer", optional=True),
    Column("lit", "integer", optional=True),
    Column("nativity", "integer", optional=True),
)


def read_1880(files: Files, intake: Intake) -> dict[str, Table]:
    return _read(1880, files, _PERSON, intake)


def read_1930(files: Files, intake: Intake) -> dict[str, Table]:
    return _read(1930, files, (*_PERSON, *_BACKGROUND), intake)


def _read(year: int, files: Files, columns: tuple[Column, ...], intake: Intake) -> dict[str, Table]:
    paths = [path for paths in files.values() for path in paths]
    table = read_extract(paths, columns, intake).drop({f"not of {year}": pl.col("year") != year})
    if table.rows == 0:
        raise InputError(f"{paths[0]} has nobody from {year}. Request that year's sample.")
    return {"people": table.with_frame(table.frame.drop("year"))}

"""The IPUMS samples of 1880 and 1930, which give people's surnames."""

import logging
import re
from pathlib import Path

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
    Column("sex", "integer", optional=True),
    Column("occ1950", "integer"),
    Column("occscore", "integer"),
    Column("edscor50", "number", optional=True),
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
    table = read_extract(paths, columns, intake, one_sample=year)
    if not table.frame.select(pl.col("year").count()).collect().item():
        _check_undated(year, paths)
    table = table.drop({f"not of {year}": pl.col("year") != year})
    if table.rows == 0:
        raise InputError(f"{paths[0]} has nobody from {year}. Request that year's sample.")
    return {"people": table.with_frame(table.frame.drop("year"))}


def _check_undated(year: int, paths: list[Path]) -> None:
    """Without YEAR or SAMPLE, only a file's name can give another census away."""
    for path in paths:
        named = re.findall(r"(?<!\d)1[89]\d0(?!\d)", path.name)
        if named and str(year) not in named:
            raise InputError(
                f"{path} has no YEAR, and its name says {named[0]} where {year} is needed. Request "
                f"the sample of {year}, or rename the file if it is that."
            )
    logging.getLogger("inventorlab").warning(
        f"{paths[0]} has neither YEAR nor SAMPLE. Its people are taken to be those of {year}."
    )

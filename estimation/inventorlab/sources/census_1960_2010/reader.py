"""The censuses of 1960-2000 and the ACS, as one table of people.

The files of Hsieh et al. (2019) keep IPUMS's variables, so they are read like any other extract.
"""

import logging
from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.census_1960_2010.samples import overlaps, sample_name
from inventorlab.sources.ipums.reader import read_extract

_ASKED_IN = {
    "empstatd": range(1960, 3000),
    "hrswork2": range(1960, 1980),
    "uhrswork": range(1980, 3000),
    "incbusfm": range(1960, 1970),
    "incbus": range(1970, 2000),
    "incfarm": range(1970, 2000),
    "incbus00": range(2000, 3000),
}
"""Variables that a file may lack, and the years that cannot do without them."""

COLUMNS = (
    Column("year", "integer", essential=True),
    Column("perwt", "number", essential=True),
    *(Column(name, "integer", optional=True) for name in ("sample", "statefip")),
    *(Column(name, "integer") for name in ("sex", "age", "race", "educ", "occ1990")),
    *(Column(name, "integer") for name in ("wkswork2", "incwage")),
    *(Column(name, "integer", optional=True) for name in _ASKED_IN),
)
_GENERAL_STATUS = Column("empstat", "integer", optional=True)

# The detailed code is ten times the general one, plus a digit. Soldiers are known by OCC1990 too.
_status = pl.coalesce("empstatd", "empstat")
_DETAILED_STATUS = pl.when(_status < 10).then(10 * _status).otherwise(_status).alias("empstatd")


def read(files: Files, intake: Intake) -> dict[str, Table]:
    """Any further variable that the settings name is kept too."""
    paths = [path for paths in files.values() for path in paths]
    columns = {column.name: column for column in (*COLUMNS, _GENERAL_STATUS)}
    further = [Column(name, "integer") for name in intake.options.columns if name not in columns]
    people = read_extract(paths, [*columns.values(), *further], intake)
    people = people.with_frame(people.frame.with_columns(_DETAILED_STATUS))
    held = people.frame.group_by("year", "sample").agg(pl.col(*_ASKED_IN).count())
    samples = held.sort("year", "sample").collect(engine="streaming")
    _check(samples, paths[0].parent)
    return {"people": people.with_frame(people.frame.with_columns(_weights(samples)))}


def _weights(samples: pl.DataFrame) -> pl.Expr:
    """Each sample's weights add up to the whole population, so those of one year are averaged."""
    weights = pl.col("perwt")
    for year, codes in samples.group_by("year", maintain_order=True).agg("sample").iter_rows():
        if len(codes) > 1:
            names = " and ".join(sample_name(c) if c else "people without SAMPLE" for c in codes)
            logging.getLogger("inventorlab").warning(
                f"census_1960_2010 has {names} for {year}. They are pooled, with their weights "
                f"divided by {len(codes)}. Keep one if they may have the same people."
            )
            weights = weights / pl.when(year=year).then(len(codes)).otherwise(1)
    return weights


def _check(held: pl.DataFrame, folder: Path) -> None:
    """`held` counts the values of each variable, by year and sample."""
    for pair in overlaps(set(held["sample"].drop_nulls())):
        first, second = (f"{sample_name(code)} (SAMPLE {code})" for code in pair)
        raise InputError(
            f"{folder} holds {first} and {second}, which have the same people in them. "
            "Keep one of the two."
        )
    for counts in held.iter_rows(named=True):
        absent = [v for v, years in _ASKED_IN.items() if counts["year"] in years and not counts[v]]
        if absent:
            names = ", ".join(absent).upper().replace("EMPSTATD", "EMPSTAT")
            raise InputError(
                f"{folder}: no one in {counts['year']} has {names}, which that year's work and "
                "earnings need. Add it to the extract."
            )

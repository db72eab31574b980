"""The two public lists that ship with the package. Both are in the public domain.

`census_2000.csv.gz` is the US Census Bureau's file of the 151,671 surnames that at least 100
people bore in 2000 (Word, Coleman, Nunziata and Kominski 2008), unchanged. `first_names.csv.gz`
sums the Social Security Administration's births of 1880-2015 by name and sex, for names with at
least 500 births.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from inventorlab.reading.attrition import Table
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.census_surnames import reader as census_surnames
from inventorlab.sources.first_names import reader as first_names


def census_list(clean: Path | None = None) -> pl.DataFrame:
    """The clean table of the source `census_surnames`; without its folder, the shipped list."""
    if clean:
        return pl.read_parquet(clean / "surnames.parquet")
    return _shipped(census_surnames.read, "census_2000.csv.gz")


def first_name_list(clean: Path | None = None) -> pl.DataFrame:
    """Births by first name and sex, from the source `first_names` or the shipped list."""
    if clean:
        return pl.read_parquet(clean / "births.parquet")
    return _shipped(first_names.read, "first_names.csv.gz")


@cache
def _shipped(read: Callable[[Files, Intake], dict[str, Table]], name: str) -> pl.DataFrame:
    with TemporaryDirectory() as scratch:
        (table,) = read({"data": [Path(__file__).with_name(name)]}, Intake(Path(scratch))).values()
        return table.frame.collect()

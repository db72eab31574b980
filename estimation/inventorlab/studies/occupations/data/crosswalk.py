"""Which codes of an IPUMS variable make up each occupation."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.columns import Column
from inventorlab.reading.frames import read_frame
from inventorlab.sources.census_1960_2010.occupation_codes import (
    BROAD_NAMES,
    BROAD_OF,
    HOME,
    OCCUPATION_OF,
    OCCUPATIONS,
    code_ranges,
)
from inventorlab.studies.occupations.settings import SampleSettings


@dataclass(frozen=True)
class Crosswalk:
    variable: str
    names: tuple[str, ...]
    """By number, with the home sector first."""
    ranges: list[tuple[int, int, int]]
    """The first and last code of a range, and the number of its occupation."""

    def numbers(self, codes: Iterable[int]) -> dict[int, int]:
        """The occupation of each of these codes that has one."""
        return {code: i for code in codes for low, high, i in self.ranges if low <= code <= high}


PAPER = Crosswalk(
    "occ1990", tuple(o.name for o in OCCUPATIONS), [(c, c, i) for c, i in OCCUPATION_OF.items()]
)
BROAD = Crosswalk("occ1990", BROAD_NAMES, [(c, c, i) for c, i in BROAD_OF.items()])


def crosswalk_of(settings: SampleSettings) -> Crosswalk:
    given, variable = settings.crosswalk, settings.occupation_variable
    if isinstance(given, str):
        return {"paper": PAPER, "broad": BROAD}[given]
    if isinstance(given, Path):
        return _checked(variable, _rows(given.expanduser(), variable), str(given))
    return _checked(variable, list(given.items()), "occupations.sample.crosswalk")


def _rows(path: Path, variable: str) -> list[tuple[str, str]]:
    """A file has `occupation`, and `codes` or else `from` and `to`."""
    columns = [
        Column("occupation", aliases=("name", "occ_name", "occ_code"), essential=True),
        Column("codes", "id", ("code", variable, "from", f"{variable}_from"), essential=True),
        Column("to", "id", (f"{variable}_to",), optional=True),
    ]
    table = read_frame(path, columns).frame.collect()
    codes = pl.concat_str("codes", "to", separator="-", ignore_nulls=True)
    return table.select("occupation", codes).rows()


def _checked(variable: str, rows: list[tuple[str, str]], where: str) -> Crosswalk:
    """Codes that are given to an occupation named Home count as work at home."""
    home = OCCUPATIONS[HOME].name
    rows = [(home if name.lower() in ("home", str(HOME)) else name, codes) for name, codes in rows]
    names = tuple(dict.fromkeys([home, *(name for name, _ in rows)]))
    ranges = set()
    for name, codes in rows:
        try:
            ranges |= {(low, high, names.index(name)) for low, high in code_ranges(codes)}
        except ValueError as error:
            raise InputError(f"{where}, {name}: {error}") from None
    for (_, end, one), (start, _, other) in pairwise(sorted(ranges)):
        if start <= end:
            raise InputError(
                f"{where} gives the code {start} twice, to {names[one]} and to {names[other]}. "
                "Keep one."
            )
    return Crosswalk(variable, names, sorted(ranges))

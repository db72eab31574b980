"""What a set of cells covers: its years, groups, occupations and prices."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, Self

import polars as pl

from inventorlab.core.validation import Record, suggest
from inventorlab.errors import InputError, SettingError
from inventorlab.sources.census_1960_2010.earnings import US_PRICES, YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, HOME, OCCUPATIONS
from inventorlab.studies.occupations.settings import CellSettings

BAND = 10
"""The years in an age band, and so in one period of the model."""
STEPS = range(6, 15)
"""The steps after which most of a cohort is in the next band."""

_PAPER_GROUPS = dict(enumerate(GROUPS, start=1))
_PAPER_OCCUPATIONS = {code: occupation.name for code, occupation in enumerate(OCCUPATIONS)}


class Design(Record):
    """The axes of every array in the model. The reference group and the home sector come first."""

    years: tuple[int, ...]
    groups: tuple[str, ...]
    group_codes: tuple[int, ...]
    occupations: tuple[str, ...]
    occupation_codes: tuple[int, ...]
    prices: tuple[float, ...] | None
    """None if nothing says what they were. Earnings are then taken to be real."""
    prices_guessed: bool = False
    """They are those of the US only because the occupations are numbered as in the paper."""

    @classmethod
    def of(cls, cells: pl.DataFrame, settings: CellSettings) -> Self:
        """From the clean table of `occupation_cells`. The settings come before what it says."""
        held = cells["year"].unique().sort().to_list()
        years = _chosen_years(held, settings.years)
        cells = cells.filter(pl.col("year").is_in(years))
        group_codes, occupation_codes = (set(cells[c].unique()) for c in ("group", "occ_code"))
        if HOME not in occupation_codes:
            raise InputError(
                "The occupation cells have no home sector. Add the people who do not work for pay, "
                "with occ_code 0 or `home`."
            )
        # Codes mean what they do in the paper only in cells that are plainly laid out like its own.
        classified = occupation_codes == set(_PAPER_OCCUPATIONS)
        four_groups = group_codes == set(_PAPER_GROUPS)
        american = classified or (four_groups and set(YEARS) <= set(held))

        groups = _PAPER_GROUPS if four_groups and american else {}
        groups = _named(cells, "group", "group_name", groups, settings.group_names, "group")
        occupations = _PAPER_OCCUPATIONS if classified else {HOME: _PAPER_OCCUPATIONS[HOME]}
        occupations = _named(
            cells, "occ_code", "occ_name", occupations, settings.occupation_names, "occupation"
        )
        if len(groups) < 2 or len(occupations) < 2:
            raise InputError(
                "The occupation cells need two or more groups, and an occupation beside the home "
                f"sector. They have {len(groups)} and {len(occupations) - 1}. Add the others."
            )
        groups = _first(groups, _reference(cells, groups, settings.reference_group))
        occupations = _first(occupations, HOME)
        prices = _prices(cells, years, settings, american)
        stated = settings.price_index or _stated(cells, "year", "price_index")
        return cls(
            years=tuple(years),
            groups=tuple(groups.values()),
            group_codes=tuple(groups),
            occupations=tuple(occupations.values()),
            occupation_codes=tuple(occupations),
            prices=prices,
            prices_guessed=bool(prices and classified and not four_groups and not stated),
        )

    def stated_in(self, cells: pl.DataFrame) -> pl.DataFrame:
        """The rows in use, with all that this design knows, so that they need no settings."""
        known = self.prices if self.prices and not self.prices_guessed else [None] * len(self.years)
        prices = dict(zip(self.years, known, strict=True))
        return cells.filter(pl.col("year").is_in(self.years)).with_columns(
            price_index=pl.col("year").replace_strict(
                prices, default=None, return_dtype=pl.Float64
            ),
            group_name=pl.col("group").replace_strict(self.group_codes, self.groups, default=None),
            occ_name=pl.col("occ_code").replace_strict(
                self.occupation_codes, self.occupations, default=None
            ),
            reference=pl.col("group") == self.group_codes[0],
        )

    @property
    def span(self) -> str:
        return f"{self.years[0]}-{self.years[-1]}"

    @property
    def group_keys(self) -> tuple[str, ...]:
        """The groups as they appear in the names of moments."""
        keys = [re.sub(r"\W+", "_", name.lower()).strip("_") for name in self.groups]
        return tuple(
            key if key and keys.count(key) == 1 else f"{key}_{code}".lstrip("_")
            for key, code in zip(keys, self.group_codes, strict=True)
        )

    @property
    def steps(self) -> tuple[int, ...]:
        """The years from each census to the next.

        The paper's 2010 pools 2010-2012. The step to it is the paper's ten years, and the step from
        it is counted from 2011.
        """
        pooled = YEARS[-1] if self.us_prices else None
        return tuple(after - year - (year == pooled) for year, after in pairwise(self.years))

    @property
    def uneven(self) -> bool:
        return set(self.steps) != {BAND}

    @property
    def us_prices(self) -> bool:
        """Whether the price index is that of US consumption, to within a revision."""
        pairs = zip(self.years, self.prices or (), strict=False)
        return bool(self.prices) and all(abs(US_PRICES.get(y, 0) / p - 1) < 0.005 for y, p in pairs)

    @property
    def paper_codes(self) -> bool:
        """Whether the occupations are the paper's, though a few may have been renamed."""
        named = set(self.occupations) & set(_PAPER_OCCUPATIONS.values())
        return self.occupation_codes == tuple(_PAPER_OCCUPATIONS) and 2 * len(named) > len(
            OCCUPATIONS
        )

    @property
    def covers_paper(self) -> bool:
        """Whether the paper's years, groups and occupations are all here."""
        groups = tuple(name.lower() for name in self.groups)
        return groups == GROUPS and self.paper_codes and set(YEARS) <= set(self.years)

    def year(self, year: int) -> int:
        """Its position."""
        if year not in self.years:
            raise SettingError(f"The cells have no year {year}. They have {_list(self.years)}.")
        return self.years.index(year)

    def group(self, given: int | str) -> int:
        """The position of a code or name."""
        return _position("group", given, self.group_codes, self.groups)

    def occupation(self, given: int | str) -> int:
        """The position of a code or name."""
        return _position("occupation", given, self.occupation_codes, self.occupations)

    def describe(self, i: int) -> str:
        """An occupation, for messages."""
        label, name = f"occupation {self.occupation_codes[i]}", self.occupations[i]
        return label if name == label else f"{label} ({name})"

    def check_steps(self) -> None:
        for (year, after), step in zip(pairwise(self.years), self.steps, strict=True):
            if step not in STEPS:
                remedy = (
                    "Choose years about ten apart with occupations.cells.years (in Python, years=)."
                    if step < BAND
                    else "Add the census between them, or leave out the years on one side with "
                    "occupations.cells.years (in Python, years=)."
                )
                raise InputError(
                    f"The occupation cells step from {year} to {after}. In the model a cohort moves "
                    f"up one ten-year age band at each step, which is true of most of its members "
                    f"only for steps of {STEPS[0]} to {STEPS[-1]} years. {remedy}"
                )


def _list(years: Sequence[int]) -> str:
    return ", ".join(map(str, years))


def _chosen_years(held: list[int], wanted: list[int] | None) -> list[int]:
    if absent := sorted(set(wanted or ()) - set(held)):
        raise SettingError(
            f"occupations.cells.years: the cells have no year {absent[0]}. They have {_list(held)}."
        )
    years = sorted(set(wanted or held))
    if len(years) < 3:
        raise InputError(
            f"The occupation cells cover only {_list(years)}. The return to experience needs a "
            "cohort that is seen at all three ages, so give three or more years about ten apart."
        )
    return years


def _stated(cells: pl.DataFrame, key: str, column: str) -> list[tuple[int, Any]]:
    """The pairs of values that the two columns have."""
    if column not in cells.columns or not cells[column].count():
        return []
    return cells.select(key, column).drop_nulls().unique().rows()


def _named(
    cells: pl.DataFrame,
    code: str,
    name: str,
    usual: Mapping[int, str],
    given: Mapping[int, str],
    kind: str,
) -> dict[int, str]:
    codes = cells[code].unique().sort().to_list()
    if absent := sorted(set(given) - set(codes)):
        raise SettingError(
            f"occupations.cells.{kind}_names: the cells have no {kind} {absent[0]}. They have "
            f"{_list(codes)}."
        )
    known = {**usual, **dict(_stated(cells, code, name)), **given}
    names = {number: known.get(number, f"{kind} {number}") for number in codes}
    if twice := [n for n in names.values() if list(names.values()).count(n) > 1]:
        raise InputError(
            f"Two {kind}s of the cells are named {twice[0]!r}. Give each its own name."
        )
    return names


def _first(names: dict[int, str], code: int) -> dict[int, str]:
    return {code: names[code]} | names


def _reference(cells: pl.DataFrame, groups: dict[int, str], given: int | str | None) -> int:
    codes = list(groups)
    if given is not None:
        return codes[_position("reference group", given, codes, list(groups.values()))]
    marked = [code for code, flag in _stated(cells, "group", "reference") if flag]
    if len(marked) > 1:
        raise InputError("The cells' column reference marks more than one group. Mark only one.")
    return marked[0] if marked else codes[0]


def _position(kind: str, given: int | str, codes: Sequence[int], names: Sequence[str]) -> int:
    def plain(text: object) -> str:
        return str(text).replace("_", " ").strip().casefold()

    for spellings in (codes, names):
        if plain(given) in (known := list(map(plain, spellings))):
            return known.index(plain(given))
    raise SettingError(f"The cells have no {kind} {given!r}. {suggest(given, names)}")


def _prices(
    cells: pl.DataFrame, years: list[int], settings: CellSettings, american: bool
) -> tuple[float, ...] | None:
    if settings.price_index == "constant":
        return (1.0,) * len(years)
    given = US_PRICES if settings.price_index == "us" else settings.price_index
    stated = dict(_stated(cells, "year", "price_index")) | given
    known = (US_PRICES if american else {}) | stated
    lacking = [year for year in years if year not in known]
    if lacking and stated:
        raise InputError(
            f"The occupation cells have a price index for some years, but not for {_list(lacking)}. "
            "Fill in the column price_index, or give the years in occupations.cells.price_index."
        )
    return None if lacking else tuple(known[year] for year in years)

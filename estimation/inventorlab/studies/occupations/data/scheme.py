"""How census records are sorted into years, groups and occupations."""

from dataclasses import dataclass
from typing import Self

import polars as pl

from inventorlab.errors import InputError, SettingError
from inventorlab.sources.census_1960_2010.earnings import US_PRICES, YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, code_ranges
from inventorlab.studies.occupations.data.crosswalk import Crosswalk, crosswalk_of
from inventorlab.studies.occupations.data.design import STEPS
from inventorlab.studies.occupations.settings import CellSettings, SampleSettings

PAPER_GROUPS = {
    name: {"race": str(1 + g // 2), "sex": str(1 + g % 2)} for g, name in enumerate(GROUPS)
}
PAPER_PERIODS = {year: [year] for year in YEARS} | {2010: [2010, 2011, 2012]}
_LATER = range(2011 + STEPS[0], 2011 + STEPS[-1] + 1)
"""The ACS years that can follow the paper's last period."""


@dataclass(frozen=True)
class Scheme:
    periods: dict[int, list[int]]
    """The survey years that are pooled under each year of the model."""
    prices: dict[int, float]
    """For all of those years."""
    groups: dict[str, dict[str, str]]
    crosswalk: Crosswalk

    @classmethod
    def of(cls, people: pl.LazyFrame, sample: SampleSettings, cells: CellSettings) -> Self:
        held = sorted(people.select(pl.col("year").unique()).collect(engine="streaming")["year"])
        periods = _periods(held, sample.periods)
        if absent := [name for name in sample.variables if name not in people.collect_schema()]:
            raise InputError(f"census_1960_2010 has no {absent[0].upper()}. Add it to the extract.")
        return cls(
            periods, _prices(periods, cells), sample.groups or PAPER_GROUPS, crosswalk_of(sample)
        )

    @property
    def period(self) -> pl.Expr:
        labels = {year: label for label, years in self.periods.items() for year in years}
        return pl.col("year").replace_strict(labels, default=None, return_dtype=pl.Int16)

    @property
    def group(self) -> pl.Expr:
        """The number, from 1, of the first group whose rules a person meets."""

        def among(variable: str, codes: str) -> pl.Expr:
            return pl.any_horizontal(pl.col(variable).is_between(*r) for r in code_ranges(codes))

        return pl.coalesce(
            pl.when(True, *(among(*rule) for rule in rules.items())).then(pl.lit(g, pl.Int16))
            for g, rules in enumerate(self.groups.values(), start=1)
        )

    def price(self, year: pl.Expr) -> pl.Expr:
        return year.replace_strict(self.prices, default=None, return_dtype=pl.Float64)


def _periods(held: list[int], given: dict[int, list[int]]) -> dict[int, list[int]]:
    if absent := sorted({year for years in given.values() for year in years} - set(held)):
        raise SettingError(
            f"occupations.sample.periods: census_1960_2010 has no one in {absent[0]}. It has "
            f"{', '.join(map(str, held))}. A file of several years goes by its last."
        )
    if given:
        return dict(sorted(given.items()))
    periods = {label: [y for y in years if y in held] for label, years in PAPER_PERIODS.items()}
    if latest := [year for year in held if year in _LATER][-3:]:
        periods[latest[len(latest) // 2]] = latest
    return {label: years for label, years in periods.items() if years}


def _prices(periods: dict[int, list[int]], cells: CellSettings) -> dict[int, float]:
    needed = sorted({*periods, *(year for years in periods.values() for year in years)})
    if cells.price_index == "constant":
        return dict.fromkeys(needed, 1.0)
    given = {} if cells.price_index == "us" else cells.price_index
    known = US_PRICES | given
    if lacking := [year for year in needed if year not in known]:
        last = max(US_PRICES)
        raise SettingError(
            f"There is no price index for {lacking[0]}. Add it to occupations.cells.price_index, "
            f"on the scale on which {last} is {US_PRICES[last]:.1f}."
        )
    # The authors take all earnings of 2010-2012 to be in the prices of 2010.
    pooled = set(periods.get(2010, ())) & set(PAPER_PERIODS[2010]) - set(given)
    return {year: known[2010 if year in pooled else year] for year in needed}

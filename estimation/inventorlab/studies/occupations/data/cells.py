"""The cells as arrays over year, age, group and occupation, in the prices of the last year."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import polars as pl

from inventorlab.errors import InputError
from inventorlab.sources.census_1960_2010.earnings import PCE, YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, HOME, OCCUPATIONS
from inventorlab.sources.occupation_cells.reader import AGE
from inventorlab.studies.occupations.model.equations import Array

AGES = ("25-34", "35-44", "45-54")
YOUNG, MIDDLE, OLD = range(3)
WHITE_MEN, WHITE_WOMEN, BLACK_MEN, BLACK_WOMEN = range(4)
MARKET = slice(HOME + 1, None)
SHAPE = (len(YEARS), len(AGES), len(GROUPS), len(OCCUPATIONS))

YOUTH_YEARS = 25
DEFLATOR = np.array([PCE[YEARS[-1]] / PCE[year] for year in YEARS]).reshape(-1, 1, 1, 1)


@dataclass(frozen=True)
class Cells:
    people: Array
    mean: Array
    """Arithmetic mean earnings: NaN at home, and wherever no one's earnings were seen."""
    geometric: Array
    """The geometric mean. It is all NaN in the older cell files."""
    school_years: Array

    @classmethod
    def of(cls, frame: pl.DataFrame) -> Self:
        """From the clean table of `occupation_cells`. A cell without a row is empty."""
        position = frame.select(
            (pl.col("year") - YEARS[0]) // 10, AGE, pl.col("group") - 1, "occ_code"
        )
        index = tuple(position.to_numpy().T)

        def column(name: str) -> Array:
            values = np.full(SHAPE, np.nan)
            values[index] = frame[name].cast(pl.Float64).to_numpy()
            return values

        people, mean, logs = map(column, ("num", "occ_income", "occ_ln_income_geo"))
        paid = (people > 0) & (mean > 0)
        paid[..., HOME] = False
        cells = cls(
            people=np.nan_to_num(people),
            mean=np.where(paid, mean, np.nan) * DEFLATOR,
            geometric=np.where(paid & (logs > 0), np.exp(logs), np.nan) * DEFLATOR,
            school_years=column("occ_grade"),
        )
        cells._check()
        return cells

    @cached_property
    def p(self) -> Array:
        """Each occupation's share of a year, age and group."""
        return self.people / self.people.sum(axis=-1, keepdims=True)

    @cached_property
    def q(self) -> Array:
        """Each age and group's share of the year's population."""
        totals = self.people.sum(axis=-1, keepdims=True)
        return totals / totals.sum(axis=(1, 2), keepdims=True)

    @cached_property
    def income_shares(self) -> Array:
        income = np.nan_to_num(self.people * self.mean)
        return income / income.sum(axis=(1, 2, 3), keepdims=True)

    @cached_property
    def omega(self) -> Array:
        """ω: each occupation's share of the year's earnings."""
        return self.income_shares.sum(axis=(1, 2))

    @property
    def has_geometric_means(self) -> bool:
        return bool(np.isfinite(self.geometric).any())

    def _check(self) -> None:
        """Refuse the gaps that no rule can fill."""
        empty = self.people.sum(axis=-1) == 0
        for t, year in enumerate(YEARS):
            _refuse(empty[t].all(), f"no one in {year}")
        for g, group in enumerate(GROUPS):
            _refuse(empty[:, :, g].all(), f"no {group}")
        for t, a, g in np.argwhere(empty):
            _refuse(True, f"no {GROUPS[g]} aged {AGES[a]} in {YEARS[t]}")
        for t, g in np.argwhere(self.people[:, YOUNG, :, HOME] == 0):
            _refuse(True, f"no one among {describe(t, g, HOME)}")

        # Young white men reveal every occupation's wage and schooling.
        earnings = self.geometric if self.has_geometric_means else self.mean
        for t, i in np.argwhere(np.isnan(earnings[:, YOUNG, WHITE_MEN])):
            _refuse(i != HOME, f"no earnings for {describe(t, WHITE_MEN, i)}")
        school = self.school_years[:, YOUNG, WHITE_MEN]
        for t, i in np.argwhere(~((school > 0) & (school < YOUTH_YEARS))):
            _refuse(True, f"no schooling between 0 and 25 years for {describe(t, WHITE_MEN, i)}")


def describe(t: int, g: int, i: int) -> str:
    return f"{GROUPS[g]} aged {AGES[YOUNG]} in {YEARS[t]}, occupation {i} ({OCCUPATIONS[i].name})"


def _refuse(fault: bool | np.bool_, what: str) -> None:
    if fault:
        raise InputError(
            f"The occupation cells have {what}, which the estimation cannot do without. "
            "Complete the cell file, or use a census extract with more years or people."
        )

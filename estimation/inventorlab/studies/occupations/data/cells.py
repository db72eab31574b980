"""The cells as arrays over year, age, group and occupation, in the prices of the last year."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.errors import InputError
from inventorlab.sources.census_1960_2010.occupation_codes import HOME
from inventorlab.sources.occupation_cells.codes import FIRST_AGES
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.settings import CellSettings

AGES = ("25-34", "35-44", "45-54")
YOUNG, MIDDLE, OLD = range(3)
REFERENCE = 0
"""The position of the group that faces no frictions."""
MARKET = slice(HOME + 1, None)

YOUTH_YEARS = 25


@dataclass(frozen=True)
class Cells:
    design: Design
    people: Array
    mean: Array
    """Arithmetic mean earnings: NaN at home, and wherever no one's earnings were seen."""
    geometric: Array
    """The geometric mean. It is all NaN in the older cell files."""
    school_years: Array

    @classmethod
    def of(cls, frame: pl.DataFrame, settings: CellSettings | None = None) -> Self:
        """From the clean table of `occupation_cells`. A cell without a row is empty."""
        design = Design.of(frame, settings or CellSettings())
        design.check_steps()
        frame = frame.filter(pl.col("year").is_in(design.years))
        index = positions(frame, design)

        def column(name: str) -> Array:
            values = np.full(shape(design), np.nan)
            values[index] = frame[name].cast(pl.Float64).to_numpy()
            return values

        columns = ("num", "occ_income", "occ_ln_income_geo", "occ_grade")
        return cls.deflated(design, *map(column, columns))

    @classmethod
    def deflated(
        cls, design: Design, people: Array, mean: Array, logs: Array, school: Array
    ) -> Self:
        """From mean earnings and mean log earnings in current prices."""
        prices = np.reshape(design.prices or 1.0, (-1, 1, 1, 1))
        paid = (people > 0) & (mean > 0)
        paid[..., HOME] = False
        # A mean log of exactly 0 beside far higher earnings stands for a missing one.
        logged = paid & ~((logs == 0) & (mean > 10))
        cells = cls(
            design,
            people=np.nan_to_num(people),
            mean=np.where(paid, mean, np.nan) * (prices[-1] / prices),
            geometric=np.where(logged, np.exp(logs), np.nan) * (prices[-1] / prices),
            school_years=school,
        )
        cells._check()
        return cells

    def during(self, years: Sequence[int]) -> "Cells":
        """Some of the years, in the prices of the last of them."""
        t, prices = [self.design.year(year) for year in years], self.design.prices
        scale = prices[t[-1]] / prices[-1] if prices else 1
        changes = {"years": tuple(years), "prices": prices and tuple(prices[i] for i in t)}
        return Cells(
            self.design.model_copy(update=changes),
            self.people[t],
            self.mean[t] * scale,
            self.geometric[t] * scale,
            self.school_years[t],
        )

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

    @cached_property
    def weights(self) -> Array:
        """ω averaged over the years, so that no trend in a mean comes from composition."""
        return self.omega.mean(axis=0)

    @cached_property
    def has_geometric_means(self) -> bool:
        """In every year. Measured means in some and converted ones in others would make a trend."""
        return bool(np.isfinite(self.geometric).any(axis=(1, 2, 3)).all())

    @cached_property
    def by_pay(self) -> list[int]:
        """The market occupations, from that in which the reference group's young earn least."""
        pay = np.log(self.mean[:, YOUNG, REFERENCE, MARKET]).mean(axis=0)
        return [int(i) + 1 for i in np.argsort(pay.round(9), kind="stable")]

    def _check(self) -> None:
        """Refuse the gaps that no rule can fill."""
        years, groups = self.design.years, self.design.groups

        def young(t: int, g: int, i: int) -> str:
            return f"{groups[g]} aged {AGES[YOUNG]} in {years[t]}, {self.design.describe(i)}"

        empty = self.people.sum(axis=-1) == 0
        for t in np.flatnonzero(empty.all(axis=(1, 2))):
            _refuse(f"no one in {years[t]}")
        for t, a, g in np.argwhere(empty):
            _refuse(f"no {groups[g]} aged {AGES[a]} in {years[t]}")
        for t, g in np.argwhere(self.people[:, YOUNG, :, HOME] == 0):
            _refuse(f"no one among {young(t, g, HOME)}")

        # The reference group's young reveal every occupation's wage and schooling.
        earnings = self.geometric if self.has_geometric_means else self.mean
        for t, i in np.argwhere(np.isnan(earnings[:, YOUNG, REFERENCE, MARKET])):
            _refuse(f"no earnings for {young(t, REFERENCE, i + 1)}")
        school = self.school_years[:, YOUNG, REFERENCE]
        for t, i in np.argwhere(~((school > 0) & (school < YOUTH_YEARS))):
            _refuse(f"no schooling between 0 and 25 years for {young(t, REFERENCE, i)}")


def shape(design: Design) -> tuple[int, int, int, int]:
    return len(design.years), len(AGES), len(design.groups), len(design.occupations)


def positions(frame: pl.DataFrame, design: Design) -> tuple[NDArray[np.intp], ...]:
    """Where each row of a table with a cell file's keys lies in the arrays."""
    axes = (design.years, FIRST_AGES, design.group_codes, design.occupation_codes)
    index = []
    for key, axis in zip(("year", "age", "group", "occ_code"), axes, strict=True):
        order = np.argsort(axis)
        index.append(order[np.searchsorted(axis, frame[key].to_numpy(), sorter=order)])
    return tuple(index)


def _refuse(what: str) -> None:
    raise InputError(
        f"The occupation cells have {what}, which the estimation cannot do without. Complete the "
        "cells, merge small occupations or groups, or leave out the year with "
        "occupations.cells.years."
    )

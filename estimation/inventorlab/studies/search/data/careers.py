"""Careers, moves and the moments of Table 1. The data and the simulated panel share this code."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import polars as pl
from numba import njit
from numpy.typing import NDArray

Codes = NDArray[np.int32]
Vector = NDArray[np.float64]

# Each moment is one total over another, which makes resampling inventors a matrix product.
RATIOS = {
    "career_years": ("career", "inventors"),
    "patents_per_inventor": ("patents", "inventors"),
    "patents_per_year": ("patents", "career"),
    "assignees_per_inventor": ("firms", "inventors"),
    "tenure_years": ("tenure", "firms"),
    "share_new": ("new", "patents"),
    "share_poached": ("poached", "patents"),
}


class Filings(NamedTuple):
    """One entry per inventor and patent, sorted by inventor, filing date and firm.

    Inventors and firms are numbered from 0 without gaps.
    """

    inventor: Codes
    year: Codes
    firm: Codes


@dataclass(frozen=True)
class Careers:
    years: pl.DataFrame
    """One row per inventor and year with a patent, in that order."""
    firms: Vector
    """By inventor: distinct owners of their patents."""
    tenure: Vector
    """By inventor: last minus first year with an owner, summed over owners."""

    @property
    def inventors(self) -> int:
        return len(self.firms)

    @cached_property
    def totals(self) -> dict[str, Vector]:
        def by_inventor(value: pl.Expr) -> Vector:
            values = self.years.select(value.cast(pl.Float64)).to_series().to_numpy()
            return np.bincount(self.years["inventor"].to_numpy(), values).astype(float)

        patents = pl.col("patents")
        return {
            "inventors": np.ones(self.inventors),
            "firms": self.firms,
            "tenure": self.tenure,
            "career": by_inventor(pl.col("years_since_last")),
            "patents": by_inventor(patents),
            "new": by_inventor(patents * (pl.col("patents_last_year") == 0)),
            "poached": by_inventor(patents * pl.col("moved")),
        }

    def moments(self, weights: Vector) -> dict[str, float]:
        """Table 1, with each inventor counted `weights` times. NaN where there is no denominator."""
        total = {name: float(weights @ values) for name, values in self.totals.items()}
        return {n: total[a] / total[b] if total[b] else np.nan for n, (a, b) in RATIOS.items()}


def build_careers(filings: Filings, count_returns: bool = True) -> Careers:
    """Without `count_returns`, going back to an earlier employer is no move."""
    inventor, year, patents, employer, firms, tenure = _follow(*filings)
    years = pl.LazyFrame(
        {"inventor": inventor, "year": year, "patents": patents, "employer": employer}
    )
    continues = (pl.col("inventor") == pl.col("inventor").shift()).fill_null(False)
    earlier_patents = pl.col("patents").cum_sum() - pl.col("patents")
    years = years.with_columns(continues=continues).with_columns(
        previous_employer=pl.when("continues").then(pl.col("employer").shift()),
        years_since_last=pl.when("continues").then(pl.col("year").diff()).otherwise(0),
        first_year=_at_first(pl.col("year")),
        patents_before=earlier_patents - _at_first(earlier_patents),
    )
    years = years.with_columns(
        patents_last_year=pl.when(years_since_last=1).then(pl.col("patents").shift()).otherwise(0)
    )
    moved = (pl.col("employer") != pl.col("previous_employer")).fill_null(False)
    if not count_returns:
        moved &= pl.struct("inventor", "employer").is_first_distinct()
    return Careers(with_moves(years, moved), firms, tenure)


def with_moves(years: pl.LazyFrame, moved: pl.Expr) -> pl.DataFrame:
    """Mark the years of a move, and who has moved by then or ever does."""
    moves = pl.col("moved").cum_sum()
    return (
        years.with_columns(moved=moved)
        .with_columns(
            has_moved=moves > _at_first(moves), ever_moves=_at_last(moves) > _at_first(moves)
        )
        .collect(engine="in-memory")
    )


# Running totals over the whole sorted table, less their value at a career's start, are many times
# faster than windows by inventor.
def _at_first(value: pl.Expr) -> pl.Expr:
    return pl.when(~pl.col("continues")).then(value).forward_fill()


def _at_last(value: pl.Expr) -> pl.Expr:
    return pl.when(~pl.col("continues").shift(-1, fill_value=False)).then(value).backward_fill()


@njit(cache=True)
def _follow(
    inventor: Codes, year: Codes, firm: Codes
) -> tuple[Codes, Codes, Codes, Codes, Vector, Vector]:
    """Inventor, year, patents and employer of each patenting year; firms and tenure by inventor.

    The employer owns most of the year's patents. A tie goes to the previous employer, which makes
    the rule sequential, and otherwise to the firm that comes first.
    """
    size = len(inventor)
    people, owners = (inventor[-1] + 1, firm.max() + 1) if size else (0, 0)
    rows = np.empty((4, size), dtype=np.int32)
    firms, tenure = np.zeros(people), np.zeros(people)
    this_year = np.zeros(owners, dtype=np.int32)
    last_inventor = np.full(owners, -1, dtype=np.int32)
    last_year = np.zeros(owners, dtype=np.int32)
    count = start = 0
    while start < size:
        person, now, stop, most = inventor[start], year[start], start, 0
        while stop < size and inventor[stop] == person and year[stop] == now:
            owner = firm[stop]
            this_year[owner] += 1
            most = max(most, this_year[owner])
            if last_inventor[owner] == person:
                tenure[person] += now - last_year[owner]
            else:
                firms[person] += 1
            last_inventor[owner], last_year[owner] = person, now
            stop += 1
        employer = rows[3, count - 1] if count and rows[0, count - 1] == person else firm[start]
        candidate = start
        while this_year[employer] < most:
            employer, candidate = firm[candidate], candidate + 1
        for filing in range(start, stop):
            this_year[firm[filing]] = 0
        rows[0, count], rows[1, count], rows[2, count], rows[3, count] = (
            person,
            now,
            stop - start,
            employer,
        )
        count, start = count + 1, stop
    return rows[0, :count], rows[1, :count], rows[2, :count], rows[3, :count], firms, tenure

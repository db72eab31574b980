"""Matched pairs: movers against inventors with the same record who stay."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from numba import njit
from numpy.typing import NDArray

from inventorlab.econometrics.matching import match_exactly

Vector = NDArray[np.float64]

_RECORD = ("year", "first_year", "patents_before", "patents_last_year")


@dataclass(frozen=True)
class Design:
    keys: tuple[str, ...]
    disqualifies: str
    """The column that rules an inventor out as a placebo."""
    suffix: str
    """Of its statistics' names."""


DESIGNS = {
    "paper": Design((*_RECORD, "previous_employer"), "ever_moves", ""),
    "any_employer": Design(_RECORD, "ever_moves", "_any_employer"),
    "not_yet_moved": Design(_RECORD, "has_moved", "_not_yet_moved"),
}


class MatchedPairs:
    """Each move against the mean of all placebos in its cell, over the years around it."""

    def __init__(
        self,
        years: pl.DataFrame,
        design: str,
        outcomes: Sequence[str] = ("patents",),
        window: int = 5,
        also: Sequence[str] = (),
    ) -> None:
        """`also` names columns to match on beside the design's own."""
        self.design, self.window = DESIGNS[design], window
        placebo = pl.col("continues") & ~pl.col(self.design.disqualifies)
        keys = [*self.design.keys, *also]
        self.matches = match_exactly(years.lazy(), keys, pl.col("moved"), placebo)
        inventor, year = years["inventor"].to_numpy(), years["year"].to_numpy()
        self._inventors = int(inventor.max(initial=0)) + 1
        self._matched_inventor = inventor[self.matches.row].astype(np.intp)
        self._moves = np.flatnonzero(self.matches.treated)
        # An outcome with missing years gets a second column that marks them.
        self._gappy = [i for i, name in enumerate(outcomes) if years[name].has_nulls()]
        marks = [years[outcomes[i]].is_null().alias(f"gap {i}") for i in self._gappy]
        columns = years.select(pl.col(outcomes).fill_null(0), *marks).cast(pl.Float32)
        self._windows = _windows(
            self.matches.row, inventor, year, columns.to_numpy(order="c"), window
        )

    @property
    def counts(self) -> dict[str, int]:
        treated = self.matches.treated
        return {
            "matched_moves": int(treated.sum()),
            "movers": len(np.unique(self._matched_inventor[treated])),
            "placebo_years": int((~treated).sum()),
            "placebos": len(np.unique(self._matched_inventor[~treated])),
            "cells": len(np.unique(self.matches.cell)),
        }

    def paths(self, inventor_weights: Vector) -> Vector:
        """Mean outcomes by [movers, placebos], outcome and year from the move. NaN without pairs."""
        matches = self.matches
        weights = matches.weights(inventor_weights[self._matched_inventor])
        sums = _weighted_sums(self._windows, matches.treated, weights)
        sums = sums.reshape(2, -1, 2 * self.window + 1)
        sums, absent = np.split(sums, [sums.shape[1] - len(self._gappy)], axis=1)
        total = weights[self._moves].sum()
        counted = np.full(sums.shape, total)
        counted[:, self._gappy] -= absent
        return sums / np.where(counted > 1e-9 * total, counted, np.nan)

    def gain(self) -> float:
        """The paper's statistic with every inventor counted once."""
        everyone = np.ones(self._inventors)
        return self.statistics(self.paths(everyone))["pair_gain" + self.design.suffix]

    def statistics(self, paths: Vector) -> dict[str, float]:
        """The paper's summaries of the first outcome. The year of the move counts as after it."""
        before = paths[:, 0, : self.window].mean(axis=1)
        after = paths[:, 0, self.window :].mean(axis=1)
        with np.errstate(divide="ignore", invalid="ignore"):
            values = {
                "pair_gain": after[0] / after[1] - before[0] / before[1],
                "mover_ratio": after[0] / before[0],
                "placebo_ratio": after[1] / before[1],
            }
        return {name + self.design.suffix: float(value) for name, value in values.items()}


@njit(cache=True)
def _windows(
    rows: NDArray[np.int64],
    inventor: NDArray[np.int32],
    year: NDArray[np.int32],
    outcomes: NDArray[np.float32],
    window: int,
) -> NDArray[np.float32]:
    """Each row's outcomes by year from it, laid out once so that resampling only has to add.

    Years without a row, those outside the data among them, count as zero.
    """
    width = 2 * window + 1
    windows = np.zeros((len(rows), outcomes.shape[1] * width), dtype=np.float32)
    for i, row in enumerate(rows):
        for other in range(max(row - window, 0), min(row + window + 1, len(year))):
            lag = year[other] - year[row]
            if inventor[other] == inventor[row] and abs(lag) <= window:
                for j in range(outcomes.shape[1]):
                    windows[i, j * width + lag + window] = outcomes[other, j]
    return windows


@njit(cache=True)
def _weighted_sums(
    windows: NDArray[np.float32], treated: NDArray[np.bool_], weights: Vector
) -> Vector:
    """For movers, then for placebos."""
    sums = np.zeros((2, windows.shape[1]))
    for i, weight in enumerate(weights):
        group, row = sums[0 if treated[i] else 1], windows[i]
        for j in range(len(row)):
            group[j] += weight * row[j]
    return sums

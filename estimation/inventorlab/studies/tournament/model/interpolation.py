"""Interpolation on grids, and choosing between local optima. No economics is here."""

import numpy as np
from numpy.typing import NDArray

from inventorlab.numerics.compiled import helper, kernel
from inventorlab.studies.tournament.model.technology import Array


@helper
def locate(grid: Array, x: float, i: int) -> tuple[int, float]:
    """The cell that holds `x`, found by walking from cell `i`, and the place within it."""
    while i < len(grid) - 2 and x >= grid[i + 1]:
        i += 1
    while i > 0 and x < grid[i]:
        i -= 1
    return i, (x - grid[i]) / (grid[i + 1] - grid[i])


@kernel
def locate_all(grid: Array, xs: Array) -> tuple[NDArray[np.intp], Array]:
    """`locate` for each of `xs`. Every other one tends to be near, as the two jobs alternate."""
    cells, places = np.zeros(len(xs), np.intp), np.empty(len(xs))
    for k in range(len(xs)):
        cells[k], places[k] = locate(grid, xs[k], cells[max(k - 2, 0)])
    return cells, places


@helper
def line(left: float, right: float, t: float) -> float:
    return left + t * (right - left)


@helper
def cubic(left: float, right: float, left_rise: float, right_rise: float, t: float) -> float:
    if t > 1:
        return right + (t - 1) * right_rise
    rise = right - left
    return left + t * (rise + (1 - t) * line(left_rise - rise, rise - right_rise, t))


@helper
def unfold(grid: Array) -> None:
    """Sort an endogenous grid. Where a value is not concave, a jump becomes a steep rise."""
    for i in range(1, len(grid)):
        while i > 0 and grid[i] < grid[i - 1]:
            grid[i], grid[i - 1] = grid[i - 1], grid[i]
            i -= 1


Peak = tuple[float, float, float, float]
"""A local optimum: its value, then three things that go with it."""


@helper
def better_peak(first: Peak, second: Peak, lead: float, tie: float) -> Peak:
    """`second` if it has the `lead`, or an average where the two nearly tie.

    A grid point stands for a range of wealth, which a tie splits between the peaks. Averaging
    keeps aggregates continuous in prices, without which markets could not be cleared.
    """
    if first[0] == -np.inf:
        return second
    t = min(max((1 + lead / tie) / 2, 0), 1)
    value, choice = line(first[0], second[0], t), line(first[1], second[1], t)
    return value, choice, line(first[2], second[2], t), line(first[3], second[3], t)

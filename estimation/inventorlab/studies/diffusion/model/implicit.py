"""The two banded linear systems of an implicit time step.

Both are diagonally dominant, so elimination needs no pivoting and cannot meet a zero.
"""

import numpy as np
from numba import njit

from inventorlab.studies.diffusion.model.grid import Array, Jumps


def solve_backward(jumps: Jumps, decay: float, source: Array) -> Array:
    """x such that decay·x − (expected change in x) = source, when n never falls.

    Ordered by size first, each size depends on the next larger alone: the band is narrow in
    (z, ability), and the sizes are solved one after another from the largest.
    """

    def by_size(array: Array) -> Array:
        return array.T.reshape(array.shape[2], -1)

    rows = np.zeros((source.shape[2], 2 * source.shape[1], 5))  # entry (i, j) is at [i, 2 + j − i]
    rows[..., 0], rows[..., 4] = -by_size(jumps.z_down), -by_size(jumps.z_up)
    rows[..., 2] = decay + by_size(jumps.total)
    rows[:, 0::2, 3], rows[:, 1::2, 1] = -jumps.switch.ravel()
    solution = by_size(source).copy()
    _solve_in_turn(rows, by_size(jumps.n_up).copy(), solution)
    return np.ascontiguousarray(solution.reshape(source.shape[::-1]).T)


def solve_forward(jumps: Jumps, decay: float, source: Array) -> Array:
    """f such that decay·f + outflows − inflows = source."""

    def flat(array: Array) -> Array:
        return array.transpose(1, 2, 0).flatten()

    _, levels, sizes = source.shape
    width = 2 * sizes
    rows = np.zeros((source.size, 2 * width + 1))  # entry (i, j) is at [i, width + j − i]
    for reach, up, down in ((width, jumps.z_up, jumps.z_down), (2, jumps.n_up, jumps.n_down)):
        rows[reach:, width - reach] = -flat(up)[:-reach]
        rows[:-reach, width + reach] = -flat(down)[reach:]
    rows[:, width] = decay + flat(jumps.total)
    rows[1::2, width - 1], rows[0::2, width + 1] = -jumps.switch.ravel()
    solution = flat(source)
    _eliminate(rows, solution)
    return solution.reshape(levels, sizes, 2).transpose(2, 0, 1)


@njit(cache=True, error_model="numpy")
def _solve_in_turn(rows: Array, hiring: Array, solution: Array) -> None:
    for size in range(len(rows) - 1, -1, -1):
        _eliminate(rows[size], solution[size])
        if size:
            for i in range(solution.shape[1]):
                solution[size - 1, i] += hiring[size - 1, i] * solution[size, i]


@njit(cache=True, error_model="numpy", fastmath={"reassoc", "contract"})
def _eliminate(rows: Array, solution: Array) -> None:
    """Gaussian elimination in place. Most firms only fall behind, so most factors are zero."""
    count, width = len(rows), rows.shape[1] // 2
    for i in range(count):
        for back in range(min(i, width), 0, -1):
            factor = rows[i, width - back]
            if factor != 0:
                row, earlier = rows[i, width - back + 1 :], rows[i - back, width + 1 :]
                for k in range(width):
                    row[k] -= factor * earlier[k]
                solution[i] -= factor * solution[i - back]
        scale, ahead = 1 / rows[i, width], rows[i, width + 1 :]
        for k in range(width):
            ahead[k] *= scale
        solution[i] *= scale
    for i in range(count - 2, -1, -1):
        ahead, later, total = rows[i, width + 1 :], solution[i + 1 :], 0.0
        for k in range(min(width, len(later))):
            total += ahead[k] * later[k]
        solution[i] -= total

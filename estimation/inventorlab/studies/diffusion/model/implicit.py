"""The two banded linear systems of an implicit time step."""

import numpy as np
from scipy.linalg.lapack import dgbsv

from inventorlab.studies.diffusion.model.grid import Array, Jumps


def solve_backward(jumps: Jumps, decay: float, source: Array) -> Array:
    """x such that decay·x − (expected change in x) = source, when n never falls.

    Each size then depends on the next larger alone, which leaves a narrow band in (z, ability).
    """

    def by_size(array: Array) -> Array:
        return array.T.reshape(array.shape[2], -1)

    up, down, switch = map(by_size, (jumps.z_up, jumps.z_down, jumps.switch))
    bands = np.zeros((*up.shape, 7))  # LAPACK's layout: entry (i, j) is at [j, 4 + i − j]
    bands[..., 4] = decay + by_size(jumps.total)
    bands[:, 2:, 2] = -up[:, :-2]
    bands[:, :-2, 6] = -down[:, 2:]
    bands[:, 1::2, 3] = -switch[:, 0::2]
    bands[:, 0::2, 5] = -switch[:, 1::2]
    solution, hiring = by_size(source).copy(), by_size(jumps.n_up)
    larger = np.zeros(solution.shape[1])
    for size in reversed(range(len(solution))):
        larger = solution[size] = _solve(2, bands[size], solution[size] + hiring[size] * larger)
    return np.ascontiguousarray(solution.reshape(source.shape[::-1]).T)


def solve_forward(jumps: Jumps, decay: float, source: Array) -> Array:
    """f such that decay·f + outflows − inflows = source."""

    def flat(array: Array) -> Array:
        return array.transpose(1, 2, 0).ravel()

    _, levels, sizes = source.shape
    width = 2 * sizes
    band = np.zeros((source.size, 3 * width + 1))  # entry (i, j) is at [j, 2·width + i − j]
    for offset, rate in (
        (width, jumps.z_up),
        (-width, jumps.z_down),
        (2, jumps.n_up),
        (-2, jumps.n_down),
    ):
        band[:, 2 * width + offset] = -flat(rate)
    band[:, 2 * width] = decay + flat(jumps.total)
    band[0::2, 2 * width + 1] = -flat(jumps.switch)[0::2]
    band[1::2, 2 * width - 1] = -flat(jumps.switch)[1::2]
    return _solve(width, band, flat(source)).reshape(levels, sizes, 2).transpose(2, 0, 1)


def _solve(width: int, band: Array, source: Array) -> Array:
    """Both matrices are diagonally dominant, so neither can be singular."""
    solution: Array = dgbsv(width, width, band.T, source, overwrite_ab=True)[2]
    return solution

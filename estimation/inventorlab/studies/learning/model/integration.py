"""Linear differential equations along the grid, and along an idea's path through the ranks.

Decay within a cell is integrated exactly, so the rules are of second order and stable however
wide a cell is. Arrays run from the most productive person to the least along their last axis.
"""

import math

import numpy as np
from numba import float64, njit, types
from numpy.typing import NDArray

Array = NDArray[np.float64]

_ROW, _ROWS = (types.Array(float64, axes, "A", readonly=True) for axes in (1, 2))


def stretched(low: float, high: float, scale: float, points: int) -> Array:
    """Nodes that are evenly spaced within `scale` of zero and ever further apart beyond."""
    return scale * np.sinh(np.linspace(math.asinh(low / scale), math.asinh(high / scale), points))


def cell_changes(values: Array) -> Array:
    return values[..., 1:] - values[..., :-1]


def cell_means(values: Array) -> Array:
    return (values[..., 1:] + values[..., :-1]) / 2


def from_best(source: Array, width: Array, decay: Array, first: Array | float) -> Array:
    """The y that starts at `first`, and in each cell gains `source × width` and loses `decay × y`."""
    if source.ndim == 1:
        return _accumulate(source, width, decay, float(first))
    return _accumulate_rows(source, np.atleast_2d(width), np.atleast_2d(decay), first)


def from_worst(source: Array, width: Array, decay: Array, last: Array | float) -> Array:
    """`from_best` in the other direction."""
    return from_best(source[..., ::-1], width[..., ::-1], decay[..., ::-1], last)[..., ::-1]


@njit(cache=True)
def _weights(decay: float) -> tuple[float, float, float]:
    """What is left at a cell's end of the starting value, and of the source at its start and end."""
    if abs(decay) < 0.01:  # the closed forms lose their digits here
        late = 1 / 2 - decay * (1 / 6 - decay * (1 / 24 - decay * (1 / 120 - decay / 720)))
        mean = 1 - decay * late
        return 1 - decay * mean, mean - late, late
    kept = math.exp(-decay)
    mean = (1 - kept) / decay
    late = (1 - mean) / decay
    return kept, mean - late, late


@njit(float64[::1](_ROW, _ROW, _ROW, float64), cache=True)
def _accumulate(source: Array, width: Array, decay: Array, first: float) -> Array:
    y = np.empty(len(source))
    y[0] = first
    for i in range(len(width)):
        kept, early, late = _weights(decay[i])
        y[i + 1] = kept * y[i] + width[i] * (early * source[i] + late * source[i + 1])
    return y


@njit(float64[:, ::1](_ROWS, _ROWS, _ROWS, _ROW), cache=True)
def _accumulate_rows(source: Array, width: Array, decay: Array, first: Array) -> Array:
    """A single row of widths or decays serves every date."""
    y = np.empty(source.shape)
    for t in range(len(y)):
        row = _accumulate(source[t], width[t % len(width)], decay[t % len(decay)], first[t])
        for i in range(len(row)):
            y[t, i] = row[i]
    return y


@njit(cache=True)
def _locate(nodes: Array, x: float, near: int) -> tuple[int, float]:
    """The cell of x and its place in that cell. Beyond the grid it is at the end."""
    j = min(near, len(nodes) - 2)
    while j > 0 and x < nodes[j]:
        j -= 1
    while j < len(nodes) - 2 and x > nodes[j + 1]:
        j += 1
    return j, min(max((x - nodes[j]) / (nodes[j + 1] - nodes[j]), 0.0), 1.0)


@njit(cache=True)
def _cubic(nodes: Array, values: Array, cell: int, place: float) -> float:
    x = nodes[cell] + place * (nodes[cell + 1] - nodes[cell])
    first = min(max(cell - 1, 0), len(nodes) - 4)
    total = 0.0
    for a in range(first, first + 4):
        above = below = 1.0
        for b in range(first, first + 4):
            if b != a:
                above *= x - nodes[b]
                below *= nodes[a] - nodes[b]
        total += values[a] * above / below
    return total


@njit(float64[:, ::1](_ROW, float64, _ROWS, _ROWS, _ROWS, _ROW), cache=True)
def along_paths(
    nodes: Array, step: float, speed: Array, source: Array, decay: Array, first: Array
) -> Array:
    """Solves dy/dt = source − decay·y along paths that move through `nodes` at `speed`.

    Rows are dates. Each node's path is traced back one step, to where y is interpolated; that
    error builds up over the steps, so it is cubic where the others are linear.
    """
    y = np.empty(speed.shape)
    for i in range(len(nodes)):
        y[0, i] = first[i]
    for t in range(len(y) - 1):
        for i in range(len(nodes)):
            j, w = _locate(nodes, nodes[i] - step * speed[t + 1, i], i)
            mean_speed = (speed[t + 1, i] + (1 - w) * speed[t, j] + w * speed[t, j + 1]) / 2
            j, w = _locate(nodes, nodes[i] - step * mean_speed, j)
            mean_decay = (decay[t + 1, i] + (1 - w) * decay[t, j] + w * decay[t, j + 1]) / 2
            kept, early, late = _weights(step * mean_decay)
            gained = early * ((1 - w) * source[t, j] + w * source[t, j + 1])
            gained += late * source[t + 1, i]
            y[t + 1, i] = kept * _cubic(nodes, y[t], j, w) + step * gained
    return y

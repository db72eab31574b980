"""Fixed points by damped iteration with Anderson's acceleration."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from inventorlab.core.progress import report_progress
from inventorlab.errors import ConvergenceError, InventorlabError
from inventorlab.numerics.anderson import Anderson
from inventorlab.studies.learning.model.integration import Array

ATTEMPTS = ((0.5, 0, 100), (0.3, 500, 600), (0.03, 600, 900))
"""Damping, plain passes before accelerating, and passes in all. Each is more cautious than the last."""
MEMORY = 12


class FixedPoint(NamedTuple):
    value: Array
    residual: float
    passes: int


def fixed_point(
    update: Callable[[Array], Array],
    start: Array,
    what: str,
    tolerance: float = 1e-10,
    bounds: tuple[float, float] = (-np.inf, np.inf),
    remedy: str = "",
) -> FixedPoint:
    """An x that `update` moves by less than `tolerance` times its largest entry."""
    passes, residual = 0, np.inf
    for damping, plain, limit in ATTEMPTS:
        x, accelerate = start, Anderson(start.size, MEMORY)
        for count in range(limit):
            passes += 1
            try:
                change = update(x).clip(*bounds) - x
            except InventorlabError:
                if count <= plain:
                    raise
                break  # an extrapolation went astray, which says nothing about the model
            size = float(abs(change).max() / abs(x).max())
            if not math.isfinite(size):
                break
            residual = size
            if residual < tolerance:
                return FixedPoint(x, residual, passes)
            report_progress(f"{what}: pass {passes}, residual {residual:.1e}")
            x = x + damping * change
            if count >= plain:
                x = accelerate(x.ravel(), change.ravel()).reshape(x.shape)
            x = x.clip(*bounds)
    raise ConvergenceError(what, residual, remedy)

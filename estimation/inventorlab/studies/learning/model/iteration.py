"""Fixed points by damped iteration with Anderson's acceleration."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from inventorlab.errors import ConvergenceError
from inventorlab.numerics.anderson import Anderson
from inventorlab.progress import report_progress
from inventorlab.studies.learning.model.integration import Array

ATTEMPTS = ((0.5, 0, 120), (0.15, 30, 250), (0.03, 300, 900))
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
            change = update(x) - x
            if not np.isfinite(change).all():
                break
            residual = float(np.abs(change).max() / np.abs(x).max())
            if residual < tolerance:
                return FixedPoint(x, residual, passes)
            report_progress(f"{what}: pass {passes}, residual {residual:.1e}")
            x = x + damping * change
            if count >= plain:
                x = accelerate(x.ravel(), change.ravel()).reshape(x.shape)
            x = np.clip(x, *bounds)
    raise ConvergenceError(what, residual, remedy)

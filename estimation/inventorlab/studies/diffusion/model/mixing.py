"""Anderson's acceleration of the iteration on values and distributions."""

import math
from dataclasses import dataclass

import numpy as np

from inventorlab.numerics.anderson import Anderson
from inventorlab.studies.diffusion.model.grid import Array

NEAR = 0.1
"""Further from the fixed point than this, extrapolation does more harm than good."""


def distance(value: Array, firms: Array, new_value: Array, new_firms: Array) -> float:
    """The mass of firms moved, or their mean relative change in value, at the worst date.

    The largest change at any node counts at a hundredth, since far corners that hold no firm
    settle last.
    """
    change = np.abs(new_value / value - 1)
    moved, revalued = (x.sum(axis=(-3, -2, -1)) for x in (abs(new_firms - firms), firms * change))
    gap = np.maximum(np.maximum(moved, revalued).max(), change.max() / 100)
    return float(gap) if np.isfinite(gap) and new_value.min() > 0 else np.inf


@dataclass
class Mixer:
    """Damps each update, and with a `memory` extrapolates from the last few."""

    value_weight: float
    firms_weight: float
    memory: int
    _anderson: Anderson | None = None

    def __call__(
        self, value: Array, firms: Array, new_value: Array, new_firms: Array, gap: float
    ) -> tuple[Array, Array]:
        """`gap` is the `distance` of the update."""
        scale = 3 / math.sqrt(math.prod(value.shape[-3:]))  # puts log values on a par with masses
        changes = [
            self.value_weight * scale * np.log(new_value / value),
            self.firms_weight * (new_firms - firms),
        ]
        residual = np.ravel(changes)
        proposal = np.ravel([scale * np.log(value), firms]) + residual
        if self.memory:
            if not self._anderson or gap > NEAR:
                self._anderson = Anderson(len(proposal), self.memory)
            proposal = self._anderson(proposal, residual)
        log_value, mass = proposal.reshape(2, *value.shape)
        mass = np.maximum(mass, 0)
        return np.exp(log_value / scale), mass / mass.sum(axis=(-3, -2, -1), keepdims=True)

"""Anderson's acceleration of the iteration on values and distributions."""

from collections import deque

import numpy as np

from inventorlab.studies.diffusion.model.grid import Array

NEAR = 0.1
"""Further from the fixed point than this, extrapolation does more harm than good."""


def distance(value: Array, firms: Array, new_value: Array, new_firms: Array) -> float:
    """The largest relative change in a value, or the mass of firms moved at any date."""
    moved = np.abs(new_firms - firms).sum(axis=(-3, -2, -1)).max()
    gap = np.max([np.abs(new_value / value - 1).max(), moved])
    return float(gap) if np.isfinite(gap) and new_value.min() > 0 else np.inf


class Mixer:
    """Proposes the combination of recent damped updates whose residuals most nearly cancel."""

    def __init__(self, value_weight: float, firms_weight: float, memory: int) -> None:
        self._weights = value_weight, firms_weight
        self._updates: deque[Array] = deque(maxlen=memory + 1)
        self._residuals: deque[Array] = deque(maxlen=memory + 1)

    def __call__(
        self, value: Array, firms: Array, new_value: Array, new_firms: Array
    ) -> tuple[Array, Array]:
        if distance(value, firms, new_value, new_firms) > NEAR:
            self._updates.clear()
            self._residuals.clear()
        scale = 3 / np.sqrt(np.prod(value.shape[-3:]))  # puts log values on a par with masses
        residual = np.stack(
            [
                self._weights[0] * scale * np.log(new_value / value),
                self._weights[1] * (new_firms - firms),
            ]
        ).ravel()
        proposal = np.stack([scale * np.log(value), firms]).ravel() + residual
        self._updates.append(proposal)
        self._residuals.append(residual)
        if len(self._updates) > 1:
            changes = np.diff(self._residuals, axis=0)
            mix = np.linalg.lstsq(changes @ changes.T, changes @ residual, rcond=1e-12)[0]
            proposal = proposal - mix @ np.diff(self._updates, axis=0)
        log_value, mass = proposal.reshape(2, *value.shape)
        mass = mass.clip(0)
        return np.exp(log_value / scale), mass / mass.sum(axis=(-3, -2, -1), keepdims=True)

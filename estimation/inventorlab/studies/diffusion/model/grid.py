"""The state space, and firms' movement on it. Arrays are indexed by (ability, z, n)."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from inventorlab.studies.diffusion.model.parameters import Parameters

Array = NDArray[np.float64]
HIGH, LOW = 0, 1


@dataclass(frozen=True)
class Jumps:
    """The rates at which a firm moves to each neighbouring node."""

    z_up: Array
    z_down: Array
    n_up: Array
    n_down: Array
    switch: Array

    @property
    def total(self) -> Array:
        return self.z_up + self.z_down + self.n_up + self.n_down + self.switch


@dataclass(frozen=True)
class Grid:
    z: Array
    """A column, so that it broadcasts over n."""
    n: Array
    frontier: int
    """The position of z = 1. No firm is above it, though values are computed there."""

    @classmethod
    def of(cls, p: Parameters) -> Self:
        below = p.log_z_min * _dense_near_zero(p.z_nodes)[::-1]
        above = p.log_z_max * _dense_near_zero(p.z_nodes // 4 + 1)[1:]
        z = np.exp(np.concatenate([below, above]))[:, None]
        return cls(z, np.geomspace(p.n_min, p.n_max, p.n_nodes), p.z_nodes - 1)

    @property
    def log_z(self) -> Array:
        return np.log(self.z[:, 0])

    def slope_in_z(self, value: Array) -> Array:
        slopes: Array = np.gradient(value, self.z[:, 0], axis=1)
        return slopes

    def upwind_in_z(self, value: Array, drift: Array) -> Array:
        """Drift times the slope in the drift's direction; at the ends, the only slope there is."""
        slopes = np.diff(value, axis=1) / np.diff(self.z, axis=0)
        ahead = np.concatenate([slopes, slopes[:, -1:]], axis=1)
        behind = np.concatenate([slopes[:, :1], slopes], axis=1)
        return drift * np.where(drift > 0, ahead, behind)

    def slopes_in_n(self, value: Array, elasticity: float) -> Array:
        """The slope before each node, and after the last. The outer two follow n^elasticity."""
        slopes = np.diff(value) / np.diff(self.n)
        ratio = (self.n[1] / self.n[0]) ** elasticity
        return np.concatenate([slopes[..., :1] / ratio, slopes, slopes[..., -1:] * ratio], axis=-1)

    def jumps(self, z_drift: Array, n_drift: Array, switch: Array) -> Jumps:
        """Drift over distance, in levels: unlike steps in logs, this conserves output and inventors."""
        z = self.z[: z_drift.shape[1]]
        return Jumps(
            z_up=z_drift.clip(0) / np.diff(z, axis=0, append=np.inf),
            z_down=(-z_drift).clip(0) / np.diff(z, axis=0, prepend=-np.inf),
            n_up=n_drift.clip(0) / np.diff(self.n, append=np.inf),
            n_down=(-n_drift).clip(0) / np.diff(self.n, prepend=-np.inf),
            switch=np.broadcast_to(switch, z_drift.shape),
        )


def _dense_near_zero(nodes: int) -> Array:
    u = np.linspace(0, 1, nodes)
    return 0.2 * u + 0.8 * u**2

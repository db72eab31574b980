"""The state space, and firms' movement on it. Arrays are indexed by (ability, z, n)."""

from dataclasses import dataclass
from functools import cached_property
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
    """One rate for each ability."""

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

    @cached_property
    def log_z(self) -> Array:
        return np.log(self.z[:, 0])

    @cached_property
    def log_n(self) -> Array:
        return np.log(self.n)

    def interpolation(self, other: "Grid") -> tuple[Array, Array]:
        """The matrices that carry a function to another grid's nodes, in log z and in log n."""

        def weights(new: Array, old: Array) -> Array:
            return np.column_stack([np.interp(new, old, unit) for unit in np.eye(len(old))])

        return weights(other.log_z, self.log_z), weights(other.log_n, self.log_n)

    @cached_property
    def _z_gaps(self) -> Array:
        """The distance before each node, and after the last. There is no way off the grid."""
        return np.diff(self.z, axis=0, prepend=-np.inf, append=np.inf)

    @cached_property
    def _n_gaps(self) -> Array:
        return np.diff(self.n, prepend=-np.inf, append=np.inf)

    def _slopes_in_z(self, value: Array) -> tuple[Array, Array]:
        """Behind each node and ahead of it; at the ends, the only slope there is."""
        slopes = (value[:, 1:] - value[:, :-1]) / self._z_gaps[1:-1]
        slopes = np.concatenate([slopes[:, :1], slopes, slopes[:, -1:]], axis=1)
        return slopes[:, :-1], slopes[:, 1:]

    def slope_in_z(self, value: Array) -> Array:
        """Centred: the nearer side counts for more."""
        behind, ahead = self._slopes_in_z(value)
        near_behind, near_ahead = 1 / self._z_gaps[:-1], 1 / self._z_gaps[1:]
        return behind + (ahead - behind) * (near_ahead / (near_behind + near_ahead))

    def upwind_in_z(self, value: Array, drift: Array) -> Array:
        """Drift times the slope in the drift's direction."""
        behind, ahead = self._slopes_in_z(value)
        return drift * np.where(drift > 0, ahead, behind)

    def slopes_in_n(self, value: Array, elasticity: float) -> Array:
        """The slope before each node, and after the last. The outer two follow n^elasticity."""
        slopes = (value[..., 1:] - value[..., :-1]) / self._n_gaps[1:-1]
        ratio = (self.n[1] / self.n[0]) ** elasticity
        return np.concatenate([slopes[..., :1] / ratio, slopes, slopes[..., -1:] * ratio], axis=-1)

    def jumps(self, z_drift: Array, n_drift: Array, switch: Array) -> Jumps:
        """Drift over distance, in levels: unlike steps in logs, this conserves output and inventors."""
        levels = z_drift.shape[1]
        z_up = np.maximum(z_drift, 0) / self._z_gaps[1 : levels + 1]
        z_up[:, -1] = 0
        return Jumps(
            z_up=z_up,
            z_down=np.maximum(-z_drift, 0) / self._z_gaps[:levels],
            n_up=np.maximum(n_drift, 0) / self._n_gaps[1:],
            n_down=np.maximum(-n_drift, 0) / self._n_gaps[:-1],
            switch=switch,
        )


def _dense_near_zero(nodes: int) -> Array:
    u = np.linspace(0, 1, nodes)
    return 0.2 * u + 0.8 * u**2

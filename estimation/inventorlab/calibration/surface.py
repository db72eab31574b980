"""A model's outcomes as a function of its free parameters."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from inventorlab.calibration.problem import FAILURES, Distance, Vector, differences

Outcomes = Callable[[Mapping[str, Any]], Mapping[str, float]]
"""From all of a model's parameters."""


class Surface:
    """Outcomes as a function on the unit cube, with NaN where one has no value."""

    def __init__(
        self,
        distance: Distance,
        outcomes: Outcomes,
        names: Sequence[str],
        near: Callable[[Mapping[str, Any]], Outcomes] | None = None,
    ) -> None:
        self.names, self.near = list(names), near
        self.shift = np.zeros(len(names))
        self._distance, self._outcomes = distance, outcomes
        self._memory: dict[bytes, Vector] = {}

    def _parameters(self, point: Vector) -> dict[str, Any]:
        return self._distance.problem.complete(self._distance.box.values(point))

    def _array(self, outcomes: Outcomes, point: Vector) -> Vector:
        found: Mapping[str, float] = {}
        with suppress(*FAILURES):
            found = outcomes(self._parameters(point))
        values = np.array([found.get(name, np.nan) for name in self.names], dtype=float)
        return np.where(np.isfinite(values), values, np.nan)

    def remember(self, point: Vector, outcomes: Mapping[str, float]) -> None:
        self._memory[point.tobytes()] = np.array([outcomes[name] for name in self.names])

    def __call__(self, point: Vector) -> Vector:
        if (key := point.tobytes()) not in self._memory:
            self._memory[key] = self._array(self._outcomes, point)
        return self._memory[key] + self.shift

    def named(self, point: Vector) -> dict[str, float]:
        return {n: float(v) for n, v in zip(self.names, self(point), strict=True) if np.isfinite(v)}

    def gradients(self, point: Vector, central: bool = False) -> Vector:
        """One row for each outcome; zero for those that have no value at `point`."""
        defined, step = np.isfinite(self(point)), self._distance.problem.step
        if self.near:
            with suppress(*FAILURES):
                local = self.near(self._parameters(point))
                return differences(
                    lambda x: np.where(defined, self._array(local, x), 0), point, step
                )
        return differences(lambda x: np.where(defined, self(x), 0), point, step, central)

"""What a model gives the calibration engine, and the distance that the engine minimises."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.settings import Bounds, CalibrationPlan
from inventorlab.core.progress import report_progress
from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError

Vector = NDArray[np.float64]
Evaluate = Callable[[Mapping[str, float], int], Mapping[str, float]]


@dataclass(frozen=True)
class Problem:
    evaluate: Evaluate
    """Moments from the free parameters and a seed. One seed must always give the same draws."""
    start: Mapping[str, float]
    """A value for every parameter that may be free."""
    complete: Callable[[Mapping[str, float]], dict[str, Any]]
    """All of the model's parameters, given the free ones."""
    rough: Evaluate | None = None
    """A cheaper `evaluate` for the starts; the best of them is then refined with the full one."""
    simulated: bool = False
    logged: frozenset[str] = frozenset()
    """Positive moments that range over orders of magnitude, and so are compared in logs."""
    step: float = 1e-5
    """The finite-difference step, as a share of a parameter's (log) range."""
    tolerance: float = 1e-8
    """A search ends when a step improves the objective, or moves, by less than this share."""


class Box:
    """Maps the bounds to the unit cube, in logs for parameters that must be positive."""

    def __init__(self, bounds: Mapping[str, Bounds]) -> None:
        self.names = list(bounds)
        self.lower, self.upper = np.array(list(bounds.values()), dtype=float).T
        self._logged = self.lower > 0
        self._origin = self._forward(self.lower)
        self._width = self._forward(self.upper) - self._origin

    def _forward(self, values: Vector) -> Vector:
        return np.log(values, out=values.copy(), where=self._logged)

    def point(self, values: Mapping[str, float]) -> Vector:
        inside = np.clip([values[name] for name in self.names], self.lower, self.upper)
        return np.clip((self._forward(inside) - self._origin) / self._width, 0, 1)

    def _levels(self, point: Vector) -> Vector:
        raw = self._origin + self._width * point
        return np.clip(np.exp(raw, out=raw.copy(), where=self._logged), self.lower, self.upper)

    def values(self, point: Vector) -> dict[str, float]:
        return dict(zip(self.names, self._levels(point).tolist(), strict=True))

    def slopes(self, point: Vector) -> Vector:
        """The derivative of each parameter in its coordinate."""
        return self._width * np.where(self._logged, self._levels(point), 1.0)


@dataclass
class Distance:
    """Weighted errors of the model's moments, as a function on the unit cube."""

    problem: Problem
    plan: CalibrationPlan
    targets: MomentFile
    seed: int
    rough: bool = False
    evaluations: int = 0
    failures: Counter[str] = field(default_factory=Counter)
    last_failure: str = ""

    def __post_init__(self) -> None:
        self.box = Box(self.plan.bounds)
        self.names = [name for name in self.plan.weights if name in self.targets.moments]
        if len(self.names) < len(self.box.names):
            absent = ", ".join(n for n in self.plan.weights if n not in self.names) or "none"
            raise SettingError(
                f"{len(self.box.names)} free parameters cannot be calibrated to {len(self.names)} "
                f"moments (targeted but not in the moment file: {absent}). Add moments, or "
                f"shorten {self.targets.study}.calibration.free."
            )
        self.goal = np.array([self.targets.moments[name].value for name in self.names])
        self.covariance = self.targets.covariance_of(self.names)
        self._logged = np.array([n in self.problem.logged for n in self.names]) & (self.goal > 0)
        errors = np.sqrt(np.diag(self.covariance))
        scale = np.where(self.goal != 0, np.abs(self.goal), 1.0)
        if self.plan.weighting == "inverse_variance":
            # A fixed target has no variance to invert; it counts as known to 1%.
            scale = np.where(errors > 0, errors, 0.01 * scale)
        self.weights = np.array([self.plan.weights[name] for name in self.names]) / scale
        self._memory: dict[bytes, Vector] = {}

    def moments(self, point: Vector, seed: int) -> Vector:
        """The targeted moments; NaN where the model fails, which is counted."""
        evaluate = (self.rough and self.problem.rough) or self.problem.evaluate
        self.evaluations += 1
        report_progress(f"calibrating {self.targets.study}: {self.evaluations} solves")
        try:
            result = evaluate(self.box.values(point), seed)
        except (ConvergenceError, NoSolutionError, SettingError) as error:
            return self._failed(type(error).__name__, str(error))
        moments = np.array([result.get(name, np.nan) for name in self.names], dtype=float)
        undefined = ~np.isfinite(moments) | (self._logged & (moments <= 0))
        if undefined.any():
            name = self.names[int(undefined.argmax())]
            return self._failed("undefined moment", f"The model gives no value for {name}.")
        return moments

    def _failed(self, kind: str, message: str) -> Vector:
        self.failures[kind] += 1
        self.last_failure = message
        return np.full(len(self.names), np.nan)

    def fitted(self, point: Vector) -> Vector:
        """The moments under the common random numbers."""
        key = point.tobytes()
        if key not in self._memory:
            self._memory[key] = self.moments(point, self.seed)
        return self._memory[key]

    def errors(self, moments: Vector) -> Vector:
        """Near the target, both forms equal the weight times (model − target)."""
        ratio = np.divide(moments, self.goal, out=np.ones_like(moments), where=self._logged)
        return self.weights * np.where(self._logged, self.goal * np.log(ratio), moments - self.goal)

    def __call__(self, point: Vector) -> Vector:
        return self.errors(self.fitted(point))

    def objective(self, point: Vector) -> float:
        return float(np.nan_to_num(np.sum(self(point) ** 2), nan=np.inf))

    def jacobian(self, point: Vector, central: bool = False) -> Vector:
        return np.column_stack([self._slope(point, i, central) for i in range(len(point))])

    def _slope(self, point: Vector, index: int, central: bool) -> Vector:
        """Steps the other way at a bound or a failed solve; zero if both ways fail."""
        slopes = []
        for step in (self.problem.step, -self.problem.step):
            moved = point.copy()
            moved[index] += step
            if 0 <= moved[index] <= 1 and np.isfinite(errors := self(moved)).all():
                slopes.append((errors - self(point)) / step)
                if not central:
                    break
        return np.mean(slopes, axis=0) if slopes else np.zeros(len(self.names))

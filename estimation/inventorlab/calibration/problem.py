"""What a model gives the calibration engine, and the distance that the engine minimises."""

from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.settings import Bounds, CalibrationPlan, Weighting
from inventorlab.calibration.weighting import whitening
from inventorlab.core.progress import report_progress
from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError

Vector = NDArray[np.float64]
Evaluate = Callable[[Mapping[str, float], int], Mapping[str, float]]
Near = Callable[[Mapping[str, float], int], Callable[[Mapping[str, float]], Mapping[str, float]]]
FAILURES = (ConvergenceError, NoSolutionError, SettingError)
"""What a model may raise at parameters that it cannot solve."""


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
    near: Near | None = None
    """Own derivatives: at given values and seed, a cheap `evaluate` that is right to first order."""
    rough_near: Near | None = None
    other_starts: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """Starts to try before quasi-random ones, each named in a reader's words."""


class Box:
    """Maps the bounds to the unit cube, in logs for parameters that must be positive."""

    def __init__(self, bounds: Mapping[str, Bounds]) -> None:
        self.names = list(bounds)
        self.lower, self.upper = np.array(list(bounds.values()), dtype=float).T
        self.centre = np.full(len(self.names), 0.5)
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


def differences(
    function: Callable[[Vector], Vector], point: Vector, step: float, central: bool = False
) -> Vector:
    """A Jacobian on the unit cube. Steps the other way at a bound or a NaN; 0 if both ways fail."""
    here = cache(lambda: function(point))
    columns = []
    for index in range(len(point)):
        found = {}
        for move in (step, -step):
            moved = point.copy()
            moved[index] += move
            if 0 <= moved[index] <= 1 and np.isfinite(there := function(moved)).all():
                found[move] = there
                if not central:
                    break
        if len(found) < 2:
            found[0.0] = here()
        high, low = max(found), min(found)
        columns.append((found[high] - found[low]) / ((high - low) or 1))
    return np.column_stack(columns)


@dataclass
class Distance:
    """Weighted misses of the model's moments, as a function on the unit cube."""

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
        weights = self.plan.weights_against(self.targets.provenance)
        self.names = [name for name in weights if name in self.targets.moments]
        self.left_out = [name for name in weights if name not in self.names]
        if len(self.names) < len(self.box.names):
            absent = f" (targeted but not in the moment file: {', '.join(self.left_out)})"
            raise SettingError(
                f"{len(self.box.names)} free parameters cannot be calibrated to {len(self.names)} "
                f"moments{absent if self.left_out else ''}. Add moments, or name fewer parameters "
                f"in {self.plan.setting(self.targets.study, 'free')}."
            )
        self.rough = self.rough and self.problem.rough is not None
        self.goal = np.array([self.targets.moments[name].value for name in self.names])
        self.multipliers = np.array([weights[name] for name in self.names])
        self.covariance = self.targets.covariance_of(self.names)
        self.noise = np.zeros_like(self.covariance)
        self._size = np.where(self.goal != 0, np.abs(self.goal), 1.0)
        shares = [self.plan.tolerances.get(name, self.plan.tolerance) for name in self.names]
        self.tolerances = np.where(np.diag(self.covariance) > 0, 0, shares * self._size)
        """How far each target without a standard error may be off."""
        self._logged = np.array([n in self.problem.logged for n in self.names]) & (self.goal > 0)
        self.shift = np.zeros(len(self.names))
        """Added to the misses, so that a coarse model can stand in for a fine one."""
        self._memory: dict[bytes, Vector] = {}
        self.weigh(self.plan.weighting)

    def weigh(self, weighting: Weighting) -> None:
        """Optimal weights take in the simulation noise that is known by now."""
        self.weighting = weighting
        self.weights = whitening(
            weighting, self.multipliers, self._size, self.tolerances, self.covariance, self.noise
        )

    def under(self, weighting: Weighting) -> Self:
        """The same model and remembered solves, with other weights."""
        other = copy(self)
        other.weigh(weighting)
        return other

    @property
    def solved(self) -> list[Vector]:
        """Every point tried so far."""
        return [np.frombuffer(key) for key in self._memory]

    @property
    def near(self) -> Near | None:
        return self.problem.rough_near if self.rough else self.problem.near

    def moments(self, point: Vector, seed: int) -> Vector:
        """The targeted moments; NaN where the model fails, which is counted."""
        evaluate = (self.rough and self.problem.rough) or self.problem.evaluate
        self.evaluations += 1
        report_progress(f"calibrating {self.targets.study}: {self.evaluations} solves")
        return self._checked(lambda: evaluate(self.box.values(point), seed))

    def _checked(self, solve: Callable[[], Mapping[str, float]]) -> Vector:
        try:
            result = solve()
        except FAILURES as error:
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

    def misses(self, moments: Vector) -> Vector:
        """Near the target, both forms equal model − target."""
        ratio = np.divide(moments, self.goal, out=np.ones_like(moments), where=self._logged)
        return self.shift + np.where(self._logged, self.goal * np.log(ratio), moments - self.goal)

    def __call__(self, point: Vector) -> Vector:
        return self.weights @ self.misses(self.fitted(point))

    def objective(self, point: Vector) -> float:
        return float(np.nan_to_num(np.sum(self(point) ** 2), nan=np.inf))

    def slopes(self, point: Vector, central: bool = False, seed: int | None = None) -> Vector:
        """The Jacobian of the misses before weighting."""
        step = self.problem.step
        if self.near:
            with suppress(*FAILURES):  # full solves can still give the slopes
                local = self.near(self.box.values(point), self.seed if seed is None else seed)
                return differences(
                    lambda x: self.misses(self._checked(lambda: local(self.box.values(x)))),
                    point,
                    step,
                    central,
                )
        if seed is None:
            return differences(lambda x: self.misses(self.fitted(x)), point, step, central)
        return differences(lambda x: self.misses(self.moments(x, seed)), point, step, central)

    def jacobian(self, point: Vector, central: bool = False) -> Vector:
        return self.weights @ self.slopes(point, central)

"""How far an outcome can move among the parameters that fit nearly as well as the best.

Every end that is reported was reached by a full solve, so a search that stops early gives an
interval that is too short, never one that is too long.
"""

from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from inventorlab.calibration.linear import inverse, is_inside, secant, step_along, step_back
from inventorlab.calibration.problem import Distance, Vector
from inventorlab.calibration.results import AS_GOOD, Calibration, RangeKind
from inventorlab.calibration.surface import Surface
from inventorlab.calibration.weighting import REDUNDANT, principal_axes

CRITICAL = 3.841458820694124
"""The 95% point of chi-squared with one degree of freedom."""
FIRST_RADIUS = 0.2
CORRECTIONS = 3
OWN_SLOPES = 2
"""What a model's own derivatives count for in a budget of solves."""


class Profile(NamedTuple):
    low: float
    high: float
    settled: bool


def restore(distance: Distance, calibration: Calibration) -> tuple[Vector, Vector]:
    """Give `distance` a calibration's weights. Returns the estimate and its stored slopes."""
    point = distance.box.point(calibration.values)
    if calibration.noise:
        distance.noise = calibration.noise.array
        distance.weigh(distance.weighting)
    if not calibration.slopes:
        return point, distance.slopes(point, central=True)
    stored = np.array([calibration.slopes[name] for name in distance.box.names]).T
    return point, stored * distance.box.slopes(point)


def in_standard_errors(
    distance: Distance, estimate: Vector, slopes: Vector, slack: float
) -> Distance:
    """A distance whose rise at an outcome's true value is chi-squared, whatever the weights were.

    The estimate sets some combinations of the misses to zero, and those are weighted by the inverse
    of their covariance. The other combinations are held near their values at the estimate. Targets
    without an error get `slack` times their tolerance as one, so that a search has room to move.
    """
    sampling = distance.covariance + distance.noise + np.diag((slack * distance.tolerances) ** 2)
    combinations, variances = principal_axes(sampling)
    scales = np.where(variances > REDUNDANT, variances, 1)
    whiten = combinations / np.sqrt(scales)[:, None]
    fitted = slopes @ inverse(distance.weights @ slopes) @ distance.weights  # a projection
    used = whiten @ fitted @ np.linalg.inv(whiten)
    rest = np.eye(len(used)) - used
    covariance = (used * (variances.clip(REDUNDANT) / scales)) @ used.T + rest @ rest.T

    criterion = copy(distance)
    criterion.weights = np.linalg.solve(np.linalg.cholesky(covariance), whiten).astype(float)
    misses = distance.misses(distance.fitted(estimate))
    criterion.shift = distance.shift - (misses - fitted @ misses)
    return criterion


@dataclass
class Profiler:
    """Searches outward from the estimate. Every fit met on the way serves all later searches."""

    distance: Distance
    surface: Surface
    estimate: Vector
    slopes: Vector
    kind: RangeKind
    precision: float = 0.02
    """Of an end, as a share of its distance from the estimate."""

    def __post_init__(self) -> None:
        self.criterion = self.distance
        if self.kind == "confidence":
            slack = max(5 * self.precision, 0.01)
            self.criterion = in_standard_errors(self.distance, self.estimate, self.slopes, slack)
        self.central = self.precision < 0.01
        self.best = self.criterion.objective(self.estimate)
        self.jacobian = self.criterion.weights @ self.slopes
        self.gradients = self.surface.gradients(self.estimate, self.central)
        self.visited = [self.estimate]

    def allowance(self, index: int) -> float:
        """How much worse than the best a fit may be.

        Without a confidence interval, it is the larger of a share of the objective and what the
        targets' imprecision would add to it by moving this outcome.
        """
        if self.kind == "confidence":
            return CRITICAL
        distance = self.distance
        doubt = CRITICAL * (distance.covariance + distance.noise) + np.diag(distance.tolerances**2)
        weighted = distance.weights @ doubt @ distance.weights.T
        inside = is_inside(self.jacobian, distance(self.estimate), self.estimate)
        # A parameter on its bound may stay there or leave, so the larger figure is the safe one.
        loadings = [
            self.gradients[index] @ inverse(self.jacobian * free) for free in (True, inside)
        ]
        added = [x @ weighted @ x / (x @ x) for x in loadings if x.any()]
        return float(max(AS_GOOD * self.best, *(added or [np.linalg.norm(weighted, 2)])))

    def profile(self, index: int, solves: int) -> Profile:
        """`solves` is the budget of each end. With none, only the fits met so far count."""
        allowance = self.allowance(index)
        settled = [_Search(self, index, sign, allowance).run(solves) for sign in (-1, 1)]
        return Profile(*self.reach(index), all(settled))

    def within(self, index: int, allowance: float) -> list[Vector]:
        limit = self.best + allowance * (1 + 2 * self.precision)
        return [
            point
            for point in self.visited
            if self.criterion.objective(point) <= limit and np.isfinite(self.surface(point)[index])
        ]

    def reach(self, index: int) -> tuple[float, float]:
        values = [self.surface(x)[index] for x in self.within(index, self.allowance(index))]
        return float(min(values)), float(max(values))


class _Search:
    """One end: step along the outcome's gradient, then back inside the allowance.

    Slopes are carried along by secant updates, and taken afresh only when those stop working.
    """

    def __init__(self, profiler: Profiler, index: int, sign: int, allowance: float) -> None:
        self.profiler, self.index, self.sign = profiler, index, sign
        self.distance = profiler.criterion
        self.limit = profiler.best + allowance
        self.slack = 2 * profiler.precision * allowance
        self.point = max(profiler.within(index, allowance), key=self.height)
        self.jacobian, self.gradient = profiler.jacobian, sign * profiler.gradients[index]
        self.fresh_jacobian = self.fresh_gradient = self.point is profiler.estimate
        self.spent = 0

    def height(self, point: Vector) -> float:
        return float(self.sign * self.profiler.surface(point)[self.index])

    def run(self, solves: int) -> bool:
        """Whether the end was confirmed with fresh slopes."""
        radius, base = FIRST_RADIUS, self.height(self.profiler.estimate)
        while self.spent < solves:
            misses = self.distance(self.point)
            step = step_along(self.gradient, self.jacobian, misses, self.point, self.limit, radius)
            expected = self.gradient @ step
            worthwhile = self.profiler.precision * (self.height(self.point) - base)
            if expected <= worthwhile or np.abs(step).max() < 1e-12:
                if self.fresh_jacobian and self.fresh_gradient:
                    return True
                if not (self._refresh_gradient(solves) | self._refresh_jacobian(solves)):
                    return False
                radius = max(radius, FIRST_RADIUS / 2)
            elif self._move(step) > 0.25 * expected:
                radius = min(1, max(radius, 2 * np.abs(step).max()))
            else:
                radius = np.abs(step).max() / (1.5 if self._refresh_jacobian(solves) else 3)
        return False

    def _move(self, step: Vector) -> float:
        """Try a step, bent back into the valley where that curves. Returns the gain."""
        trial, jacobian = np.clip(self.point + step, 0, 1), self.jacobian
        self.spent += 1
        for _ in range(CORRECTIONS):
            before = self.distance.objective(trial)
            if before <= self.limit + self.slack or not np.isfinite(before):
                break
            misses = self.distance(trial)
            aim = self.limit - self.slack
            back = step_back(jacobian, misses, trial, aim, np.abs(step).max())
            trial = np.clip(trial + back, 0, 1)
            self.spent += 1
            jacobian = secant(jacobian, back, self.distance(trial) - misses)
            if self.distance.objective(trial) >= before:
                break
        if self.distance.objective(trial) > self.limit + self.slack:
            return 0.0
        self.profiler.visited.append(trial)
        gain = self.height(trial) - self.height(self.point)
        if not gain > 0:
            return 0.0
        taken = trial - self.point
        self.jacobian = secant(jacobian, taken, self.distance(trial) - self.distance(self.point))
        self.gradient = secant(self.gradient, taken, np.array(gain))
        self.point, self.fresh_jacobian, self.fresh_gradient = trial, False, False
        return gain

    def _afford(self, has_own_slopes: bool, solves: int) -> bool:
        cost = OWN_SLOPES if has_own_slopes else len(self.point)
        if self.spent + cost >= solves:
            return False
        self.spent += cost
        return True

    def _refresh_jacobian(self, solves: int) -> bool:
        if self.fresh_jacobian or not self._afford(self.distance.near is not None, solves):
            return False
        self.jacobian = self.distance.jacobian(self.point, self.profiler.central)
        self.fresh_jacobian = True
        return True

    def _refresh_gradient(self, solves: int) -> bool:
        surface = self.profiler.surface
        if self.fresh_gradient or not self._afford(surface.near is not None, solves):
            return False
        self.gradient = self.sign * surface.gradients(self.point, self.profiler.central)[self.index]
        self.fresh_gradient = True
        return True

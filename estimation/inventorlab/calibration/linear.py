"""Steps on the unit cube, where the weighted misses are taken as linear in the parameters."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq, lsq_linear

from inventorlab.calibration.problem import Vector

AT_BOUND = 2e-3
"""Within this share of its range from a bound, a parameter that is heading there is on it."""
SINGULAR = 1e-7
"""Finite differences cannot tell a smaller relative singular value from zero."""


def is_inside(jacobian: Vector, misses: Vector, point: Vector) -> NDArray[np.bool_]:
    """Searches stop a little short of a bound, but a small estimate may also lie that close."""
    heading = point + step_within(jacobian, misses, point, 10 * AT_BOUND)
    room, room_ahead = np.minimum(point, 1 - point), np.minimum(heading, 1 - heading)
    return np.asarray((room > AT_BOUND) | (np.minimum(room, room_ahead) > 1e-7))


def unit_columns(matrix: Vector) -> tuple[Vector, Vector]:
    """So that the width of a parameter's bounds has no say in the matrix's rank."""
    lengths = np.linalg.norm(matrix, axis=0)
    lengths[lengths == 0] = 1
    return matrix / lengths, lengths


def inverse(jacobian: Vector) -> Vector:
    scaled, lengths = unit_columns(jacobian)
    return np.linalg.pinv(scaled, rcond=SINGULAR) / lengths[:, None]


def secant(jacobian: Vector, step: Vector, change: Vector) -> Vector:
    """Broyden's update: the least change to a Jacobian that explains a step just taken."""
    if not step.any() or not np.isfinite(change).all():
        return jacobian
    return jacobian + np.multiply.outer(change - jacobian @ step, step) / (step @ step)


def _solve(matrix: Vector, goal: Vector, damping: float, low: Vector, high: Vector) -> Vector:
    damped = np.vstack([matrix, damping * np.eye(len(low))])
    goal = np.append(goal, np.zeros(len(low)))
    step: Vector = lsq_linear(damped, goal, bounds=(low, high), method="bvls", tol=1e-14).x
    return step


def damped_step(jacobian: Vector, misses: Vector, point: Vector, damping: float) -> Vector:
    return _solve(jacobian, -misses, damping, -point, 1 - point)


def damping_for(jacobian: Vector, misses: Vector, point: Vector, radius: float) -> float:
    """About the least damping under which no parameter moves further than `radius`."""
    damping = 1e-6 * float(np.linalg.norm(jacobian)) or 1.0
    while (longest := np.abs(damped_step(jacobian, misses, point, damping)).max()) > radius:
        damping *= max(1.5, np.sqrt(longest / radius))
    return damping


def step_within(jacobian: Vector, misses: Vector, point: Vector, radius: float) -> Vector:
    """Levenberg and Marquardt's step."""
    return damped_step(jacobian, misses, point, damping_for(jacobian, misses, point, radius))


def step_back(
    jacobian: Vector, misses: Vector, point: Vector, limit: float, radius: float
) -> Vector:
    """The shortest step that brings the objective down to `limit`, or else the best in reach."""

    def step(log_damping: float) -> Vector:
        return damped_step(jacobian, misses, point, np.exp(log_damping))

    def excess(log_damping: float) -> float:
        return float(np.sum((misses + jacobian @ step(log_damping)) ** 2) - limit)

    least = np.log(damping_for(jacobian, misses, point, radius))
    most = least + 30
    if excess(least) >= 0 or excess(most) <= 0:
        return step(least)
    return step(brentq(excess, least, most, xtol=1e-3))


def step_along(
    gradient: Vector, jacobian: Vector, misses: Vector, point: Vector, limit: float, radius: float
) -> Vector:
    """The step that goes furthest along `gradient` while the objective stays within `limit`."""
    low, high = np.maximum(-point, -radius), np.minimum(1 - point, radius)
    if not gradient.any():
        return np.zeros(len(point))
    direction = gradient / np.linalg.norm(gradient)
    size = float(np.linalg.norm(jacobian)) or 1.0
    stiff = 100 * size

    def step(advance: float) -> Vector:
        matrix = np.vstack([jacobian, stiff * direction])
        return _solve(matrix, np.append(-misses, stiff * advance), 1e-7 * size, low, high)

    def objective(move: Vector) -> float:
        return float(np.sum((misses + jacobian @ move) ** 2))

    best = _solve(jacobian, -misses, 1e-7 * size, low, high)
    least = objective(best)
    if least >= limit:
        return best

    def excess(advance: float) -> float:  # piecewise nearly linear, so the root is found quickly
        return float(np.sqrt(max(objective(step(advance)) - least, 0)) - np.sqrt(limit - least))

    nearest = float(direction @ best)
    furthest = float(np.maximum(direction * low, direction * high).sum())
    if excess(furthest) <= 0:
        return step(furthest)
    if excess(nearest) >= 0:
        return best
    return step(brentq(excess, nearest, furthest, xtol=1e-14, rtol=1e-5))

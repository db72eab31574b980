"""Local least squares on the unit cube, for smooth and for simulated moments."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from inventorlab.calibration.linear import damped_step, damping_for, secant, step_within
from inventorlab.calibration.problem import Distance, Vector

STRIDES = (0.3, 0.15, 0.07, 0.03, 0.01)
"""Longest moves tried from each point of a simulated problem, as shares of a parameter's range."""
CORRECTIONS = 3
AMPLE = 5
"""A gain of this many times the tolerance is taken without trying shorter strides."""
FINE = 1e-6
"""A model that is fitted more closely than this is cheap, and gets a fresh Jacobian at every step."""

_STATUS = {
    0: "out of steps",
    1: "gradient vanished",
    2: "objective settled",
    3: "parameters settled",
    4: "objective and parameters settled",
}


class Descent(NamedTuple):
    point: Vector
    converged: bool
    status: str


def descend(distance: Distance, point: Vector) -> Descent:
    if distance.problem.simulated:
        return _through_noise(distance, point)
    cheap_slopes = distance.near is not None or distance.problem.tolerance <= FINE
    return (_trust_region if cheap_slopes else _secant)(distance, point)


def _secant(distance: Distance, point: Vector) -> Descent:
    """Levenberg-Marquardt that updates its Jacobian from each step, and renews it when one fails."""
    jacobian, fresh, radius = distance.jacobian(point), True, STRIDES[0]
    tolerance = distance.problem.tolerance
    for _ in range(distance.plan.max_steps):
        misses, before = distance(point), distance.objective(point)
        step = step_within(jacobian, misses, point, radius)
        length, expected = np.abs(step).max(), before - np.sum((misses + jacobian @ step) ** 2)
        if expected <= tolerance * before or length < tolerance / 100:
            if fresh:
                return Descent(point, True, _STATUS[2])
            jacobian, fresh = distance.jacobian(point), True
            continue
        trial = np.clip(point + step, 0, 1)
        if before - 0.25 * expected < distance.objective(trial) < np.inf:
            trial = min(
                [trial, _corrected(distance, jacobian, trial, length)], key=distance.objective
            )
        gain = before - distance.objective(trial)
        if gain > 0:
            jacobian = secant(jacobian, trial - point, distance(trial) - misses)
            point = trial
        if gain > 0.25 * expected:
            radius, fresh = (
                max(radius, min(1, 2 * length)) if gain > 0.6 * expected else radius,
                False,
            )
            continue
        if fresh:
            radius = length / 3
        if gain > 0 or not fresh:
            jacobian, fresh = distance.jacobian(point), True
    return Descent(point, False, _STATUS[0])


def _corrected(distance: Distance, jacobian: Vector, point: Vector, length: float) -> Vector:
    """Back toward the floor of a curved valley, after a step of this length has left it."""
    return np.clip(point + step_within(jacobian, distance(point), point, length / 4), 0, 1)


def _trust_region(distance: Distance, point: Vector) -> Descent:
    """The region shrinks at a failed solve. Its first radius is the start's length, hence the 1."""
    result = least_squares(
        lambda shifted: distance(shifted - 1),
        point + 1,
        jac=lambda shifted: distance.jacobian(shifted - 1),
        bounds=(1, 2),
        ftol=distance.problem.tolerance,
        xtol=distance.problem.tolerance / 10,
        gtol=1e-12,
        max_nfev=distance.plan.max_steps,
    )
    return Descent(result.x - 1, result.status > 0, _STATUS[result.status])


def _through_noise(distance: Distance, point: Vector) -> Descent:
    """Levenberg-Marquardt that tries long and short strides afresh at every step.

    A trust region takes simulation noise for a bad model, shrinks, and stops early.
    """
    tolerance = distance.problem.tolerance
    for _ in range(distance.plan.max_steps):
        origin, before = point, distance.objective(point)
        jacobian = distance.jacobian(origin, central=True)
        for stride in STRIDES:
            point = min(
                [point, _stride(distance, jacobian, origin, stride)], key=distance.objective
            )
            if distance.objective(point) < (1 - AMPLE * tolerance) * before:
                break
        if distance.objective(point) >= (1 - tolerance) * before:
            return Descent(point, True, "no stride improves the fit")
    return Descent(point, False, _STATUS[0])


def _stride(distance: Distance, jacobian: Vector, point: Vector, stride: float) -> Vector:
    """A damped step, then corrections with the same slopes that bend it along a curved valley."""
    damping = damping_for(jacobian, distance(point), point, stride)
    # Corrections are damped so much that they move only where the moments respond strongly.
    stiff = max(damping, 0.02 * float(np.linalg.norm(jacobian, 2)))
    point = np.clip(point + damped_step(jacobian, distance(point), point, damping), 0, 1)
    for _ in range(CORRECTIONS):
        if not np.isfinite(before := distance.objective(point)):
            break
        bent = np.clip(point + damped_step(jacobian, distance(point), point, stiff), 0, 1)
        point = min([point, bent], key=distance.objective)
        if distance.objective(point) > (1 - distance.problem.tolerance) * before:
            break
    return point

"""Local least squares on the unit cube, for smooth and for simulated moments."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares, lsq_linear

from inventorlab.calibration.problem import Distance, Vector

STRIDES = (0.3, 0.15, 0.07, 0.03, 0.01)
"""Longest moves tried from each point of a simulated problem, as shares of a parameter's range."""
CORRECTIONS = 3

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
    return (_through_noise if distance.problem.simulated else _trust_region)(distance, point)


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
    for _ in range(distance.plan.max_steps):
        jacobian = distance.jacobian(point, central=True)
        trials = [t for stride in STRIDES for t in _trials(distance, jacobian, point, stride)]
        before, point = distance.objective(point), min([point, *trials], key=distance.objective)
        if distance.objective(point) >= (1 - distance.problem.tolerance) * before:
            return Descent(point, True, "no stride improves the fit")
    return Descent(point, False, _STATUS[0])


def _trials(distance: Distance, jacobian: Vector, point: Vector, stride: float) -> list[Vector]:
    """A damped step, then corrections with the same slopes that bend it along a curved valley."""

    def step(origin: Vector, damping: float) -> Vector:
        matrix = np.vstack([jacobian, damping * np.eye(len(origin))])
        goal = np.append(-distance(origin), np.zeros(len(origin)))
        return lsq_linear(matrix, goal, bounds=(-origin, 1 - origin), method="bvls").x

    damping = 1e-3
    while np.abs(step(point, damping)).max() > stride:
        damping *= 1.5
    # Corrections are damped so much that they move only where the moments respond strongly.
    stiff = max(damping, 0.02 * float(np.linalg.norm(jacobian, 2)))
    trials = []
    for weight in (damping, *[stiff] * CORRECTIONS):
        if np.isfinite(distance.objective(point)):
            point = np.clip(point + step(point, weight), 0, 1)
            trials.append(point)
    return trials

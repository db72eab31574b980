"""The test of the overidentifying restrictions, valid under any weights (Newey 1985).

Combinations of the misses that no parameter can move are, to first order, pure sampling error if
the model is true, wherever the weights put the estimate. The statistic is their quadratic form.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import null_space
from scipy.optimize import lsq_linear
from scipy.special import chdtrc

from inventorlab.calibration.linear import SINGULAR, is_inside, unit_columns
from inventorlab.calibration.problem import Distance, Vector
from inventorlab.calibration.results import Misfit
from inventorlab.calibration.weighting import REDUNDANT, principal_axes


def misfit(distance: Distance, point: Vector, slopes: Vector) -> Misfit | None:
    """Targets without an error count as exact."""
    if not distance.covariance.any():
        return None
    sampling = distance.covariance + distance.noise
    # The tolerances only put the exact targets on a scale like that of the others.
    combinations, variances = principal_axes(sampling + np.diag((0.1 * distance.tolerances) ** 2))
    basis = (combinations / np.sqrt(variances.clip(REDUNDANT))[:, None])[variances > REDUNDANT]
    misses = basis @ distance.misses(distance.fitted(point))
    jacobian, _ = unit_columns(basis @ slopes)

    inside = is_inside(distance.weights @ slopes, distance(point), point)
    movable = _movable(jacobian, misses, ~inside & (point < 0.5), ~inside & (point > 0.5))
    fixed = null_space(jacobian[:, movable].T, rcond=SINGULAR)
    spreads, axes = np.linalg.eigh(fixed.T @ basis @ sampling @ basis.T @ fixed)
    testable = spreads > 1e-9
    if not testable.any():
        return None
    statistic = float(np.sum((misses @ fixed @ axes[:, testable]) ** 2 / spreads[testable]))
    degrees = int(testable.sum())
    return Misfit(statistic=statistic, degrees=degrees, p_value=chdtrc(degrees, statistic))


def _movable(jacobian: Vector, misses: Vector, lowest: ArrayLike, highest: ArrayLike) -> list[int]:
    """A bound counts as a restriction if efficient weights press on it too (Cox and Shi 2023)."""
    low, high = np.where(lowest, 0, -np.inf), np.where(highest, 0, np.inf)
    pressed = lsq_linear(jacobian, -misses, bounds=(low, high), method="bvls").active_mask
    return [index for index, side in enumerate(pressed) if side == 0]

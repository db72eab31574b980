"""The matrices that turn misses into the terms whose squares are summed."""

import numpy as np
from numpy.typing import NDArray

from inventorlab.calibration.settings import Weighting

Array = NDArray[np.float64]

REDUNDANT = 1e-3
"""A combination of standardised moments with less variance than this is an identity among them.

It is not zero because a resampled ratio is only nearly a linear function of its parts.
"""


def whitening(
    weighting: Weighting,
    multipliers: Array,
    sizes: Array,
    tolerances: Array,
    covariance: Array,
    noise: Array,
) -> Array:
    """A square root of the weighting matrix. `tolerances` are zero for targets with an error."""
    if weighting == "relative":
        return np.diag(multipliers / sizes)
    if weighting == "inverse_variance":
        return np.diag(multipliers / (np.sqrt(np.diag(covariance)) + tolerances))
    stated = covariance + np.diag((tolerances / multipliers) ** 2)
    # Where no target has an error, the noise is all that would tell the weightings apart.
    combinations, variances = principal_axes(stated + noise if covariance.any() else stated)
    # Inverting an identity's variance would blow up rounding errors and curvature.
    return combinations / np.sqrt(np.where(variances > REDUNDANT, variances, 1))[:, None]


def principal_axes(covariance: Array) -> tuple[Array, Array]:
    """Uncorrelated combinations of the standardised moments, as rows, and their variances."""
    errors = np.sqrt(np.diag(covariance))
    variances, axes = np.linalg.eigh(covariance / np.outer(errors, errors))
    return axes.T / errors, variances

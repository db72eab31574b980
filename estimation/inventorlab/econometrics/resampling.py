"""The bootstrap over whole units, such as inventors, expressed as weights."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


def resample(statistic: Callable[[Vector], Vector], units: int, draws: int, seed: int) -> Vector:
    """One row of `statistic(times each unit was drawn)` per resample."""
    rng = np.random.default_rng(seed)
    counts = (np.bincount(rng.integers(units, size=units), minlength=units) for _ in range(draws))
    return np.array([statistic(count.astype(float)) for count in counts])


def scaled_deviations(draws: Vector) -> Vector:
    """D such that D'D is the covariance of the columns.

    A statistic that is undefined (NaN) in some resamples takes its variance from the others.
    Counting those resamples as no deviation keeps the covariance positive semi-definite.
    """
    defined = np.isfinite(draws)
    count = defined.sum(axis=0)
    mean = np.where(defined, draws, 0).sum(axis=0) / np.maximum(count, 1)
    return np.where(defined, draws - mean, 0) / np.sqrt(np.maximum(count - 1, 1))

"""The stacked Poisson event study on matched cells, and its test of trends before the move.

Expected patents are exp(a_{cell, lag} + b_lag · mover). Placebos carry the weight of their cell's
movers, so the likelihood's first-order conditions reduce to b_lag = ln(movers' mean / placebos'
mean). That is the regression on the panel `move_events`, without having to stack it.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import special

from inventorlab.econometrics.resampling import resample, scaled_deviations
from inventorlab.studies.search.data.pairs import MatchedPairs
from inventorlab.studies.search.steps.results import Estimate, EventStudy, PreTrends

Vector = NDArray[np.float64]


def poisson_coefficients(paths: Vector) -> Vector:
    """b at each lag, then the pooled b from the move on less the pooled b before it."""
    window = paths.shape[-1] // 2
    means = paths[:, 0]
    pooled = means[:, window:].sum(axis=1), means[:, :window].sum(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        logs = np.log(np.column_stack([means, *pooled]))
        gaps = logs[0] - logs[1]
        return np.append(gaps[:-2], gaps[-2] - gaps[-1])


def event_study(pairs: MatchedPairs, inventors: int, resamples: int, seed: int) -> EventStudy:
    """Errors come from resampling inventors, who recur as movers and as placebos."""
    name = "pair_gain" + pairs.design.suffix

    def measure(weights: Vector) -> Vector:
        paths = pairs.paths(weights)
        return np.append(poisson_coefficients(paths), pairs.statistics(paths)[name])

    values = measure(np.ones(inventors))
    deviations = scaled_deviations(resample(measure, inventors, resamples, seed))
    *by_lag, effect, gain = (
        Estimate(value=value, se=se) if np.isfinite(value) else None
        for value, se in zip(values, np.linalg.norm(deviations, axis=0), strict=True)
    )
    # Matching makes the two groups equal in the last year before the move, so it tests nothing.
    early = [i for i, found in enumerate(by_lag[: pairs.window - 1]) if found and found.se > 1e-9]
    return EventStudy(
        matched_moves=pairs.counts["matched_moves"],
        gain=gain,
        effect=effect,
        lags={lag: found for lag, found in enumerate(by_lag, -pairs.window) if found},
        pre_trends=_joint_test(values[early], deviations[:, early]),
    )


def _joint_test(values: Vector, deviations: Vector) -> PreTrends | None:
    """Wald's test that all values are zero, as Hotelling's F since few draws give the covariance."""
    draws, count = deviations.shape
    if not 0 < count < draws or np.linalg.matrix_rank(deviations) < count:
        return None
    statistic = float(values @ np.linalg.solve(deviations.T @ deviations, values))
    f = statistic * (draws - count) / (count * (draws - 1))
    return PreTrends(
        statistic=statistic, degrees=count, p_value=special.fdtrc(count, draws - count, f)
    )

"""How strong the instruments are, and inference that holds when they are weak."""

from itertools import pairwise

import numpy as np
from scipy.linalg import eigvals
from scipy.special import fdtri

from inventorlab.econometrics.covariance import Sandwich, coefficients
from inventorlab.econometrics.design import Design, Matrix
from inventorlab.econometrics.results import LEVEL, FirstStage, Identification


def identification(
    design: Design, y: Matrix, x: Matrix, z: Matrix, sandwich: Sandwich, residual_freedom: int
) -> Identification:
    """`y`, the endogenous `x` and the excluded `z` are weighted and net of all other regressors."""
    spec, count, freedom = design.specification, z.shape[1], sandwich.degrees_of_freedom
    leverage = z @ np.linalg.inv(z.T @ z)
    slopes = leverage.T @ x
    errors = x - z @ slopes

    stages = {}
    for name, slope, error, column in zip(spec.endogenous, slopes.T, errors.T, x.T, strict=True):
        covariance, _ = sandwich(leverage * error[:, None])
        stages[name] = FirstStage(
            coefficients=coefficients(design, spec.instruments, slope, covariance, freedom),
            f=_wald(slope, covariance) / count,
            partial_r_squared=1 - error @ error / (column @ column),
        )

    # Both rank tests look at the combination of x that the instruments predict least well.
    z_root, x_root = np.linalg.cholesky(z.T @ z), np.linalg.cholesky(x.T @ x)
    left, correlations, right = np.linalg.svd(z_root.T @ slopes @ np.linalg.inv(x_root).T)
    weakest = np.linalg.solve(x_root.T, right[-1])
    spare = z_root @ left[:, x.shape[1] - 1 :]
    covariance, _ = sandwich(leverage @ spare * (errors @ weakest)[:, None])

    region = None
    if x.shape[1] == 1:
        reduced = leverage.T @ y
        influence = [leverage * error[:, None] for error in (y - z @ reduced, errors[:, 0])]
        joint, _ = sandwich(np.hstack(influence))
        region = anderson_rubin(reduced, slopes[:, 0], joint, count * fdtri(count, freedom, LEVEL))
    return Identification(
        first_stages=stages,
        cragg_donald=residual_freedom
        / count
        * correlations[-1] ** 2
        / np.sum((errors @ weakest) ** 2),
        kleibergen_paap=_wald(spare.T @ slopes @ weakest, covariance) / count,
        anderson_rubin=region,
    )


def anderson_rubin(
    reduced: Matrix, first: Matrix, joint: Matrix, critical: float
) -> list[tuple[float | None, float | None]]:
    """The b at which the instruments do not predict y − b·x, found exactly rather than on a grid.

    With gap(b) = reduced − b·first and V(b) its covariance, the Wald statistic equals `critical`
    where critical·V(b) − gap·gap' is singular: a quadratic eigenvalue problem in b.
    """
    count = len(first)
    stacked = np.concatenate([reduced, first])
    form = critical * joint - np.outer(stacked, stacked)
    constant, cross, square = form[:count, :count], form[:count, count:], form[count:, count:]
    zero, one = np.zeros((count, count)), np.eye(count)
    roots = eigvals(
        np.block([[zero, one], [-constant, cross + cross.T]]),
        np.block([[one, zero], [zero, square]]),
    )
    ends = sorted(float(root.real) for root in roots if np.isfinite(root) and root.imag == 0)

    def accepted(b: float) -> bool:
        return bool(np.linalg.eigvalsh(constant - b * (cross + cross.T) + b**2 * square)[0] >= 0)

    outside = 1 + 2 * max(map(abs, ends), default=0)
    return [
        (None if low == -outside else low, None if high == outside else high)
        for low, high in pairwise([-outside, *ends, outside])
        if accepted((low + high) / 2)
    ]


def _wald(values: Matrix, covariance: Matrix) -> float:
    scale = np.sqrt(np.diag(covariance))
    correlation = covariance / np.outer(scale, scale)
    return float(values / scale @ np.linalg.pinv(correlation, hermitian=True) @ (values / scale))

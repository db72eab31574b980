"""How strong the instruments are, and inference that holds when they are weak."""

from itertools import pairwise

import numpy as np
from scipy.linalg import eigvals
from scipy.special import fdtri

from inventorlab.econometrics.covariance import Sandwich, is_singular, wald
from inventorlab.econometrics.design import Design, unusable
from inventorlab.econometrics.groups import Matrix
from inventorlab.econometrics.independence import COLLINEAR
from inventorlab.econometrics.results import LEVEL, FirstStage, Identification
from inventorlab.econometrics.summary import coefficients


def identification(
    design: Design, y: Matrix, x: Matrix, z: Matrix, sandwich: Sandwich, residual_freedom: int
) -> Identification:
    """`y`, the endogenous `x` and the excluded `z` are weighted and net of all other regressors."""
    count, freedom = z.shape[1], sandwich.degrees_of_freedom
    # With orthonormal instruments and variables of unit length, no statistic depends on units.
    z, z_root = np.linalg.qr(z)
    y_length, x_lengths = np.linalg.norm(y) or 1, np.linalg.norm(x, axis=0)
    y, x = y / y_length, x / x_lengths
    slopes = z.T @ x
    errors = x - z @ slopes

    # Both rank tests look at the combination of x that the instruments predict least well.
    x_root = np.linalg.qr(x, mode="r")
    left, correlations, right = np.linalg.svd(slopes @ np.linalg.inv(x_root))
    if count < x.shape[1] or correlations[-1] < COLLINEAR:
        fault = "the instruments do not move every endogenous variable. Add an instrument."
        raise unusable(design.specification, fault)
    weakest = np.linalg.solve(x_root, right[-1])
    if np.linalg.norm(errors @ weakest) < COLLINEAR:
        fault = "the instruments predict exactly what they instrument. List it under `regressors`."
        raise unusable(design.specification, fault)

    def tested(values: Matrix, influence: Matrix) -> float | None:
        return wald(values, sandwich(influence)[0]) if len(values) <= freedom else None

    stages = {}
    for i, name in enumerate(design.names("endogenous")):
        influence, units = z * errors[:, [i]], np.linalg.inv(z_root) * x_lengths[i]
        covariance, _ = sandwich(influence @ units.T)
        stages[name] = FirstStage(
            coefficients=coefficients(
                design.names("instruments"), units @ slopes[:, i], covariance, freedom
            ),
            f=tested(slopes[:, i], influence),
            partial_r_squared=1 - errors[:, i] @ errors[:, i],
        )
    spare = left[:, x.shape[1] - 1 :]
    rank_test = tested(spare.T @ slopes @ weakest, z @ spare * (errors @ weakest)[:, None])

    region = None
    if x.shape[1] == 1 and rank_test is not None:
        reduced = z.T @ y
        joint, _ = sandwich(np.hstack([z * (y - z @ reduced)[:, None], z * errors]))
        if not is_singular(joint[:count, :count]):
            critical, unit = count * fdtri(count, freedom, LEVEL), y_length / x_lengths[0]
            region = [
                (low and low * unit, high and high * unit)
                for low, high in anderson_rubin(reduced, slopes[:, 0], joint, critical)
            ]
    unexplained = np.sum((errors @ weakest) ** 2)
    return Identification(
        first_stages=stages,
        cragg_donald=residual_freedom / count * correlations[-1] ** 2 / unexplained,
        kleibergen_paap=None if rank_test is None else rank_test * spare.shape[1] / count,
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

"""The probit, with clustered errors and average marginal effects."""

import numpy as np
from scipy import sparse
from scipy.special import log_ndtr, ndtr

from inventorlab.econometrics.covariance import Sandwich
from inventorlab.econometrics.design import Design, unusable
from inventorlab.econometrics.groups import Mask, Matrix, levels
from inventorlab.econometrics.independence import Net, independent, require_rows
from inventorlab.econometrics.results import Coefficient, Regression
from inventorlab.econometrics.separation import reachable, vanishing
from inventorlab.econometrics.summary import coefficients, summarise
from inventorlab.errors import ConvergenceError

MAX_STEPS = 100
MAX_DUMMIES = 200
"""Effects enter as dummies, and with few rows each they would bias the slopes."""


def fit_probit(design: Design) -> Regression:
    spec = design.specification
    if not np.isin(design.outcome, (0, 1)).all():
        raise unusable(spec, "a probit's outcome must be 0 or 1. Use `model: linear`.")
    design = design.keeping(design.informative(), "outcome constant within a fixed effect")
    design = design.prepared()
    if sum(map(levels, design.effects.values())) > MAX_DUMMIES:
        raise unusable(
            spec, f"a probit takes at most {MAX_DUMMIES} fixed-effect levels. Use `model: linear`."
        )
    intercepts = _intercepts(design)
    require_rows(design, len(design.columns) + intercepts.shape[1])
    design, net = independent(design, Net.of(design.values, design))
    y, weights = design.outcome, design.weights

    # Newton's method works on orthonormal columns, so that units and origins cannot matter.
    basis, root = np.linalg.qr(np.hstack([intercepts, (design.values - net.means) / net.lengths]))
    basis, to_scaled = basis * np.sqrt(design.rows), np.linalg.inv(root) * np.sqrt(design.rows)
    to_slopes = to_scaled[intercepts.shape[1] :] / net.lengths[:, None]
    beta, influence = _maximise(design, basis)
    reported = to_slopes
    if not design.effects:
        reported = np.vstack([to_slopes, to_scaled[0] - net.means @ to_slopes])

    sandwich = Sandwich.likelihood(design, len(beta))
    share = np.average(y, weights=weights)
    null = design.rows * (share * np.log(share) + (1 - share) * np.log(1 - share))
    likelihood = weights @ log_ndtr((2 * y - 1) * (basis @ beta))
    notes = []
    if any(column.entangled and column.role == "regressors" for column in design.columns):
        notes.append("A variable that enters more than one term has no marginal effect here.")
    return summarise(
        design,
        reported @ beta,
        influence @ reported.T,
        sandwich,
        r_squared=1 - likelihood / null,
        adjusted_r_squared=1 - (likelihood - len(beta) + 1) / null,
        marginal_effects=_marginal_effects(design, basis, beta, to_slopes, influence, sandwich),
        notes=notes,
    )


def _density(index: Matrix) -> Matrix:
    return np.exp(-(index**2) / 2) / np.sqrt(2 * np.pi)


def _maximise(design: Design, basis: Matrix) -> tuple[Matrix, Matrix]:
    """The coefficients on `basis`, and each row's influence on them."""
    sign, weights = 2 * design.outcome - 1, design.weights
    beta, margin = np.zeros(basis.shape[1]), np.zeros(design.rows)
    log_p, checked = log_ndtr(margin), False
    for _ in range(MAX_STEPS):
        mills = np.exp(-(margin**2) / 2 - log_p) / np.sqrt(2 * np.pi)
        scores = weights * sign * mills
        hessian = basis.T @ (basis * (weights * mills * (mills + margin))[:, None])
        # Perfect prediction flattens the likelihood. So can an outlier, which does no harm.
        if not checked and np.linalg.eigvalsh(hessian)[0] < 1e-8:
            _refuse_perfect_prediction(design, basis, doubtful=log_p < -1e-5)
            checked = True
        step = np.linalg.solve(hessian, scores @ basis)
        change = sign * (basis @ step)
        size = float(np.abs(change / (1 + np.abs(margin))).max())
        if size < 1e-9:
            return beta + step, basis @ np.linalg.inv(hessian) * scores[:, None]
        floor = weights @ log_p * (1 + 1e-12)
        while weights @ (log_p := log_ndtr(margin + change)) < floor:
            step, change = step / 2, change / 2
        beta, margin = beta + step, margin + change
    _refuse_perfect_prediction(design, basis, doubtful=log_p < -1e-5)
    raise ConvergenceError(
        f"The probit of '{design.specification.outcome}'",
        size,
        "Look for extreme values among the regressors, or use `model: linear`.",
    )


def _refuse_perfect_prediction(design: Design, basis: Matrix, doubtful: Mask) -> None:
    sign = 2 * design.outcome - 1
    directions = vanishing(basis, doubtful) * sign[~doubtful, None]
    predicted = reachable(sparse.csr_array(directions))
    if not predicted.any():
        return
    culprits = [
        f"'{name}'"
        for name, x in zip(design.explanatory, design.values.T, strict=True)
        if x[sign > 0].min() >= x[sign < 0].max() or x[sign < 0].min() >= x[sign > 0].max()
    ]
    culprit = culprits[0] if culprits else "a combination of the regressors"
    raise unusable(
        design.specification,
        f"{culprit} predicts the outcome perfectly in {predicted.sum():,} rows. Remove it, "
        "leave those rows out of `sample`, or use `model: linear`.",
    )


def _marginal_effects(
    design: Design,
    basis: Matrix,
    beta: Matrix,
    to_slopes: Matrix,
    influence: Matrix,
    sandwich: Sandwich,
) -> dict[str, Coefficient]:
    """Average derivatives; for a level of a factor, the average change from the base level."""
    index, slopes, shares = basis @ beta, to_slopes @ beta, design.weights / design.rows
    density = shares * _density(index)
    curvature = (density * index) @ basis
    names, effects, gradients = [], [], []
    for i, column in enumerate(design.columns):
        if column.entangled:
            continue
        names.append(column.name)
        if not column.factor or design.specification.standardise:
            effects.append(density.sum() * slopes[i])
            gradients.append(density.sum() * to_slopes[i] - slopes[i] * curvature)
            continue
        own = [other.factor == column.factor for other in design.columns]
        base = index - design.values[:, own] @ slopes[own]
        at_level = shares * _density(base + slopes[i])
        gap = at_level - shares * _density(base)
        effects.append(shares @ (ndtr(base + slopes[i]) - ndtr(base)))
        through_base = gap @ basis - gap @ design.values[:, own] @ to_slopes[own]
        gradients.append(through_base + at_level.sum() * to_slopes[i])
    covariance, _ = sandwich(influence @ np.reshape(gradients, (len(names), len(beta))).T)
    return coefficients(names, np.array(effects), covariance, sandwich.degrees_of_freedom)


def _intercepts(design: Design) -> Matrix:
    """The constant, or independent columns that span the effects' dummies."""
    if not design.effects:
        return np.ones((design.rows, 1))
    dummies = np.hstack([np.eye(levels(codes))[codes] for codes in design.effects.values()])
    roots, vectors = np.linalg.eigh(dummies.T @ dummies)
    return dummies @ vectors[:, roots > 1e-10 * roots[-1]]

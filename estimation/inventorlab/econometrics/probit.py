"""The probit, with clustered errors and average marginal effects."""

import warnings

import numpy as np
from statsmodels.genmod.families import Binomial, links
from statsmodels.genmod.generalized_linear_model import GLM

from inventorlab.econometrics.covariance import Sandwich, coefficients
from inventorlab.econometrics.design import Design, Matrix, levels, require_independent, unusable
from inventorlab.econometrics.results import CONSTANT, Regression
from inventorlab.errors import ConvergenceError

MAX_STEPS = 50
MAX_DUMMIES = 200
"""Effects enter as dummies, and with few rows each they would bias the slopes."""


def fit_probit(design: Design) -> Regression:
    spec, weights = design.specification, design.weights
    y, regressors = design.values[:, 0], design.values[:, 1:]
    k = regressors.shape[1]
    if sum(map(levels, design.effects.values())) > MAX_DUMMIES:
        raise unusable(
            spec, f"a probit takes at most {MAX_DUMMIES} fixed-effect levels. Use `model: linear`."
        )
    intercepts = _intercepts(design)
    if design.rows <= k + intercepts.shape[1]:
        raise unusable(spec, f"{design.rows} rows are too few. Widen the sample.")
    centred = regressors - regressors.mean(axis=0)
    net = centred - intercepts @ np.linalg.lstsq(intercepts, centred)[0]
    require_independent(spec, spec.explanatory, net, np.linalg.norm(centred, axis=0))

    x = np.hstack([regressors, intercepts])
    model = GLM(y, x, family=Binomial(links.Probit()), var_weights=weights)
    with warnings.catch_warnings(action="ignore"):  # separation is diagnosed below
        beta = _maximise(model)
        influence = model.score_obs(beta) @ np.linalg.pinv(-model.hessian(beta), hermitian=True)
    # Under separation the scores vanish too, but Newton's step does not.
    step = float(np.abs(x @ influence.sum(axis=0)).max())
    if not step < 1e-6 or np.allclose(model.predict(beta), y, atol=1e-6):
        raise ConvergenceError(
            f"The probit of '{spec.outcome}'",
            step,
            "A regressor may predict the outcome perfectly: remove it or use `model: linear`.",
        )

    sandwich = Sandwich.likelihood(design, x.shape[1])
    freedom = sandwich.degrees_of_freedom
    names = spec.explanatory if design.effects else [*spec.explanatory, CONSTANT]
    covariance, repaired = sandwich(influence[:, : len(names)])

    index = x @ beta
    density = weights * np.exp(-(index**2) / 2) / np.sqrt(2 * np.pi) / design.rows
    gradient = density.sum() * np.eye(k, len(beta)) - np.outer(beta[:k], (density * index) @ x)
    marginal_covariance, _ = sandwich(influence @ gradient.T)

    share = np.average(y, weights=weights)
    null = design.rows * (share * np.log(share) + (1 - share) * np.log(1 - share))
    likelihood = weights @ np.log(np.where(y == 1, model.predict(beta), 1 - model.predict(beta)))
    return Regression(
        specification=spec,
        coefficients=coefficients(design, names, beta[: len(names)], covariance, freedom),
        covariance=covariance.tolist(),
        covariance_repaired=repaired,
        degrees_of_freedom=freedom,
        rows=design.rows,
        dropped=design.dropped,
        r_squared=1 - likelihood / null,
        adjusted_r_squared=1 - (likelihood - len(beta) + 1) / null,
        clusters={name: levels(codes) for name, codes in design.clusters.items()},
        effects={name: levels(codes) for name, codes in design.effects.items()},
        marginal_effects=coefficients(
            design, spec.explanatory, density.sum() * beta[:k], marginal_covariance, freedom
        ),
        support=design.support,
    )


def _maximise(model: GLM) -> Matrix:
    """Newton's method from zero. `model.fit` would keep a copy of the data at each of its steps."""
    beta = np.zeros(model.exog.shape[1])
    for _ in range(MAX_STEPS):
        step = np.linalg.lstsq(-model.hessian(beta), model.score(beta), rcond=0)[0]
        beta = beta + step
        if not np.abs(model.exog @ step).max() > 1e-9:
            break
    return beta


def _intercepts(design: Design) -> Matrix:
    """The constant, or independent columns that span the effects' dummies."""
    if not design.effects:
        return np.ones((design.rows, 1))
    dummies = np.hstack([np.eye(levels(codes))[codes] for codes in design.effects.values()])
    roots, vectors = np.linalg.eigh(dummies.T @ dummies)
    return dummies @ vectors[:, roots > 1e-10 * roots[-1]]

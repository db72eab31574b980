"""Least squares and instrumental variables, with any number of fixed effects."""

import numpy as np

from inventorlab.econometrics.absorption import is_nested, parameters_charged, parameters_used
from inventorlab.econometrics.covariance import Sandwich
from inventorlab.econometrics.design import Design, unusable
from inventorlab.econometrics.groups import Matrix
from inventorlab.econometrics.independence import COLLINEAR, Net, independent, require_rows
from inventorlab.econometrics.instruments import identification
from inventorlab.econometrics.results import Identification, Regression
from inventorlab.econometrics.summary import summarise

EXACT = 1e-13
"""Residuals this much shorter than the outcome are rounding error."""


def fit_linear(design: Design) -> Regression:
    design = design.keeping(design.informative(), "singleton").prepared()
    spec, rows, weights = design.specification, design.rows, design.weights
    effects, clusters = list(design.effects.values()), design.clusters.values()
    absorbed = charged = parameters_used(effects)
    if any(is_nested(effect, cluster) for effect in effects for cluster in clusters):
        charged = parameters_charged(effects, clusters)
    named = [c for c in design.columns if not c.generated and c.role != "endogenous"]
    require_rows(design, len(named) + absorbed)

    both = Net.of(np.vstack([design.outcome, design.values.T]).T, design)
    y, length = both.values[:, 0], both.lengths[0]
    if np.linalg.norm(y) < COLLINEAR * length:
        fault = f"'{spec.outcome}' is collinear with the fixed effects. Remove one of them."
        raise unusable(spec, fault)
    design, net = independent(design, Net(both.values[:, 1:], both.means[1:], both.lengths[1:]))
    k, endogenous = len(design.explanatory), len(design.names("endogenous"))
    first_stage_k = len(design.columns) - endogenous
    require_rows(design, max(k, first_stage_k) + absorbed)
    if not k or (spec.endogenous and not endogenous):
        name, reason = next(iter(design.omitted.items()), ("it", "constant in the sample"))
        raise unusable(spec, f"nothing is left to estimate: '{name}' is {reason}.")
    x = net.values[:, :k]

    sandwich = Sandwich.linear(design, k + charged)
    instruments, strength = x, None
    if endogenous:
        instruments, strength = _instrumented(design, y, net.values, charged)

    # The constant is one more instrument. Efficient GMM lets it depart from the mean's equation.
    if not effects:
        ones = np.sqrt(weights)[:, None]
        x = np.hstack([x, ones])
        instruments = instruments if instruments.shape[1] > k else np.hstack([instruments, ones])
    basis = np.linalg.qr(instruments).Q
    scales = np.linalg.norm(x, axis=0)
    leverage = basis @ np.linalg.inv(basis.T @ x / scales).T / scales
    estimates = leverage.T @ y
    errors = y - x @ estimates
    if spec.estimator == "liml":  # Stata's scores are of the first stage's fitted values
        fitted = x.copy()
        fitted[:, :k] = _projection(x[:, :k], net.values[:, endogenous:])
        leverage = fitted @ (
            np.linalg.inv(instruments.T @ x / np.outer(scales, scales)) / np.outer(scales, scales)
        )
    influence = leverage * errors[:, None]
    if not effects:
        estimates[k] += both.means[0] - net.means[:k] @ estimates[:k]
        influence[:, k] -= influence[:, :k] @ net.means[:k]

    unexplained = errors @ errors / length**2
    notes = []
    if unexplained < EXACT**2:
        notes.append("The fit is perfect, so the standard errors are only rounding error.")
    return summarise(
        design,
        estimates,
        influence,
        sandwich,
        r_squared=1 - unexplained,
        adjusted_r_squared=1 - unexplained * (rows - 1) / (rows - k - absorbed),
        within_r_squared=1 - errors @ errors / (y @ y) if effects else None,
        identification=strength,
        notes=notes,
    )


def _instrumented(
    design: Design, y: Matrix, values: Matrix, absorbed: int
) -> tuple[Matrix, Identification]:
    """One instrument for each regressor, combined as the estimator asks, and their strength."""
    k, endogenous = len(design.explanatory), len(design.names("endogenous"))
    x, z = values[:, :k], values[:, endogenous:]
    y_net, x_net, z_net = (
        part - _projection(part, x[:, endogenous:])
        for part in (y, x[:, :endogenous], values[:, k:])
    )
    sandwich = Sandwich.linear(design, z.shape[1] + absorbed)
    strength = identification(
        design, y_net, x_net, z_net, sandwich, design.rows - z.shape[1] - absorbed
    )
    instruments, estimator = _projection(x, z), design.specification.estimator
    if z.shape[1] == k:
        return instruments, strength

    from inventorlab.econometrics.overidentified import efficient_gmm, liml_kappa

    _, hansen = efficient_gmm(y_net, x_net, z_net, sandwich)
    if estimator == "liml":
        instruments = x + liml_kappa(y_net, x_net, z_net) * (instruments - x)
    elif estimator == "gmm":
        ones = np.sqrt(design.weights)[:, None][:, : 0 if design.effects else 1]
        efficient, _ = efficient_gmm(y, np.hstack([x, ones]), np.hstack([z, ones]), sandwich)
        if efficient is None:
            raise unusable(
                design.specification,
                "the moments' covariance is singular, as with fewer clusters than instruments and "
                "regressors. Use `estimator: 2sls`, or move dummies to `effects`.",
            )
        instruments = efficient
    return instruments, strength.model_copy(update={"hansen": hansen})


def _projection(columns: Matrix, onto: Matrix) -> Matrix:
    basis = np.linalg.qr(onto).Q
    return basis @ (basis.T @ columns)

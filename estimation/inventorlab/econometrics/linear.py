"""Least squares and instrumental variables, with any number of fixed effects."""

import numpy as np

from inventorlab.econometrics.absorption import is_nested, parameters_charged, parameters_used
from inventorlab.econometrics.covariance import Sandwich
from inventorlab.econometrics.design import Design, unusable
from inventorlab.econometrics.groups import Matrix
from inventorlab.econometrics.independence import COLLINEAR, Net, independent, require_rows
from inventorlab.econometrics.instruments import identification
from inventorlab.econometrics.results import Regression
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
    require_rows(design, first_stage_k + absorbed)
    if not k or (spec.endogenous and not endogenous):
        name, reason = next(iter(design.omitted.items()), ("it", "constant in the sample"))
        raise unusable(spec, f"nothing is left to estimate: '{name}' is {reason}.")
    x = net.values[:, :k]

    predicted, strength = x, None
    if endogenous:
        predicted = _projection(x, net.values[:, endogenous:])
        y_net, x_net, z_net = (
            part - _projection(part, x[:, endogenous:])
            for part in (y, x[:, :endogenous], net.values[:, k:])
        )
        strength = identification(
            design,
            y_net,
            x_net,
            z_net,
            Sandwich.linear(design, first_stage_k + charged),
            rows - first_stage_k - charged,
        )

    q, r = np.linalg.qr(predicted)
    leverage = q @ np.linalg.inv(r).T
    estimates = leverage.T @ y
    errors = y - x @ estimates
    influence = leverage * errors[:, None]
    if not effects:
        centre = net.means[:k]
        estimates = np.append(estimates, both.means[0] - centre @ estimates)
        influence = np.column_stack(
            [influence, np.sqrt(weights) * errors / rows - influence @ centre]
        )

    unexplained = errors @ errors / length**2
    notes = list(design.notes)
    if unexplained < EXACT**2:
        notes.append("The fit is perfect, so the standard errors are only rounding error.")
    return summarise(
        design,
        estimates,
        influence,
        Sandwich.linear(design, k + charged),
        r_squared=1 - unexplained,
        adjusted_r_squared=1 - unexplained * (rows - 1) / (rows - k - absorbed),
        within_r_squared=1 - errors @ errors / (y @ y) if effects else None,
        identification=strength,
        notes=notes,
    )


def _projection(columns: Matrix, onto: Matrix) -> Matrix:
    basis = np.linalg.qr(onto).Q
    return basis @ (basis.T @ columns)

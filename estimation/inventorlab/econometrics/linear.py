"""Least squares and two-stage least squares, with any number of fixed effects."""

import numpy as np

from inventorlab.econometrics.absorption import absorb, is_nested, parameters_used
from inventorlab.econometrics.covariance import Sandwich, coefficients
from inventorlab.econometrics.design import Design, Matrix, levels, require_independent, unusable
from inventorlab.econometrics.instruments import identification
from inventorlab.econometrics.results import CONSTANT, Regression


def fit_linear(design: Design) -> Regression:
    spec, rows, weights = design.specification, design.rows, design.weights
    effects = list(design.effects.values())
    k, endogenous = len(spec.explanatory), len(spec.endogenous)
    first_stage_k = k - endogenous + len(spec.instruments)

    # An effect inside a cluster costs no degrees of freedom: the clustering already counts it.
    free = [e for e in effects if not any(is_nested(e, c) for c in design.clusters.values())]
    absorbed = parameters_used(effects)
    charged = absorbed if len(free) == len(effects) else parameters_used(free)
    if rows <= first_stage_k + absorbed:
        raise unusable(
            spec,
            f"{rows} rows are too few for {first_stage_k + absorbed} parameters. Widen the sample.",
        )

    means = weights @ design.values / rows
    values = design.values - means
    lengths = np.sqrt(weights @ values**2)
    if effects:
        values = absorb(values, effects, weights)
    values *= np.sqrt(weights)[:, None]
    y, x = values[:, 0], values[:, 1 : 1 + k]
    require_independent(spec, [spec.outcome], values[:, :1], lengths[:1])
    require_independent(spec, spec.explanatory, x, lengths[1 : 1 + k])

    predicted, strength = x, None
    if endogenous:
        exogenous = slice(1 + endogenous, None)
        require_independent(
            spec, spec.variables[exogenous], values[:, exogenous], lengths[exogenous]
        )
        predicted = _projection(x, values[:, exogenous])
        require_independent(spec, spec.explanatory, predicted, lengths[1 : 1 + k])
        included = x[:, endogenous:]
        y_net, x_net, z_net = (
            part - _projection(part, included)
            for part in (y, x[:, :endogenous], values[:, 1 + k :])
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
    slopes = leverage.T @ y
    errors = y - x @ slopes
    influence = leverage * errors[:, None]
    names, estimates = spec.explanatory, slopes
    if not effects:
        centre = means[1 : 1 + k]
        names, estimates = [*names, CONSTANT], np.append(slopes, means[0] - centre @ slopes)
        influence = np.column_stack(
            [influence, np.sqrt(weights) * errors / rows - influence @ centre]
        )

    sandwich = Sandwich.linear(design, k + charged)
    covariance, repaired = sandwich(influence)
    unexplained = errors @ errors / lengths[0] ** 2
    return Regression(
        specification=spec,
        coefficients=coefficients(
            design, names, estimates, covariance, sandwich.degrees_of_freedom
        ),
        covariance=covariance.tolist(),
        covariance_repaired=repaired,
        degrees_of_freedom=sandwich.degrees_of_freedom,
        rows=rows,
        dropped=design.dropped,
        r_squared=1 - unexplained,
        adjusted_r_squared=1 - unexplained * (rows - 1) / (rows - k - absorbed),
        within_r_squared=1 - errors @ errors / (y @ y) if effects else None,
        clusters={name: levels(codes) for name, codes in design.clusters.items()},
        effects={name: levels(codes) for name, codes in design.effects.items()},
        identification=strength,
        support=design.support,
    )


def _projection(columns: Matrix, onto: Matrix) -> Matrix:
    basis = np.linalg.qr(onto).Q
    return basis @ (basis.T @ columns)

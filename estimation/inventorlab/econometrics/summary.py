"""From estimates and the rows' influence on them to the record of a regression."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.special import stdtr, stdtrit

from inventorlab.econometrics.covariance import Sandwich, is_singular
from inventorlab.econometrics.design import Design, unusable
from inventorlab.econometrics.groups import Matrix, levels
from inventorlab.econometrics.results import CONSTANT, LEVEL, Coefficient, Regression

NO_VARIANCE = "its standard error is zero, as with a perfect fit or very few clusters"


def summarise(
    design: Design,
    estimates: Matrix,
    influence: Matrix,
    sandwich: Sandwich,
    notes: Sequence[str],
    **details: Any,
) -> Regression:
    """`estimates` are of the explanatory columns and, without fixed effects, of the constant."""
    names = design.explanatory
    if not design.effects:
        names.append("_cons" if CONSTANT in [*names, *design.omitted] else CONSTANT)
    covariance, repaired = sandwich(influence)
    named = [c.name for c in design.columns if not c.generated and c.role != "controls"]
    omitted = dict(design.omitted)
    for name, variance in zip(names, np.diag(covariance), strict=True):
        if not variance and name not in omitted:
            if name in named or not covariance.any():
                raise unusable(
                    design.specification,
                    f"'{name}' cannot be tested: {NO_VARIANCE}. "
                    "Check the outcome, or cluster on smaller groups.",
                )
            omitted[name] = NO_VARIANCE
    kept = np.array([name not in omitted for name in names], dtype=bool)
    covariance, freedom = covariance[kept][:, kept], sandwich.degrees_of_freedom
    shown = [name for name in names if name not in omitted]
    doubts = (
        design.notes
        + [
            f"'{c.name}' is estimated although it is at the base, as no other term stands for it. "
            "To measure the other levels from it, write ## for #."
            for c in design.columns
            if c.stated_base and c.role == "regressors"
        ][:1]
    )
    details.setdefault("rows", design.rows)
    details.setdefault("dropped", design.dropped)
    return Regression(
        specification=design.specification,
        coefficients=coefficients(shown, estimates[kept], covariance, freedom),
        covariance=covariance.tolist(),
        covariance_repaired=repaired,
        covariance_singular=is_singular(covariance),
        degrees_of_freedom=freedom,
        omitted=omitted,
        terms={
            role: [name for name in listed if name in omitted or name in design.names(role)]
            for role, listed in design.terms.items()
        },
        clusters={name: levels(codes) for name, codes in design.clusters.items()},
        effects={name: levels(codes) for name, codes in design.effects.items()},
        notes=[*doubts, *notes],
        doubts=doubts,
        bases=design.bases,
        support=design.support(),
        **details,
    )


def coefficients(
    names: Sequence[str], values: Matrix, covariance: Matrix, freedom: int
) -> dict[str, Coefficient]:
    """Those that have a standard error, with their t tests."""
    found = {}
    for name, value, se in zip(names, values, np.sqrt(np.diag(covariance)), strict=True):
        if se:
            reach = stdtrit(freedom, (1 + LEVEL) / 2) * se
            p_value = 2 * stdtr(freedom, -abs(value / se))
            found[name] = Coefficient(
                value=value, se=se, p_value=p_value, low=value - reach, high=value + reach
            )
    return found

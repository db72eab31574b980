"""Variance inflation factors."""

import numpy as np
import polars as pl

from inventorlab.econometrics.absorption import absorb
from inventorlab.econometrics.design import build, require_independent
from inventorlab.econometrics.specification import Specification


def variance_inflation(frame: pl.LazyFrame, spec: Specification) -> dict[str, float]:
    """1 / (1 − R²) of each regressor on the others and on the fixed effects, in `spec`'s sample."""
    design = build(frame.lazy(), spec)
    weights, x = design.weights, design.values[:, 1 : 1 + len(spec.explanatory)]
    x = x - np.average(x, axis=0, weights=weights)
    total = weights @ x**2
    if design.effects:
        x = absorb(x, list(design.effects.values()), weights)
    x = x * np.sqrt(weights)[:, None]
    require_independent(spec, spec.explanatory, x, np.sqrt(total))
    factors = total * np.diag(np.linalg.inv(x.T @ x))
    return dict(zip(spec.explanatory, factors.tolist(), strict=True))

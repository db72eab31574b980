"""Variance inflation factors."""

import numpy as np
import polars as pl

from inventorlab.econometrics.independence import Net, independent
from inventorlab.econometrics.sample import build
from inventorlab.econometrics.specification import Specification


def variance_inflation(frame: pl.LazyFrame, spec: Specification) -> dict[str, float]:
    """1 / (1 − R²) of each regressor on the others and on the fixed effects, in `spec`'s sample."""
    design = build(frame.lazy(), spec)
    design = design.keeping(design.informative(), "singleton")
    design, net = independent(design, Net.of(design.values, design))
    count = len(design.explanatory)
    x = net.values[:, :count] / net.lengths[:count]
    return dict(zip(design.explanatory, np.diag(np.linalg.inv(x.T @ x)).tolist(), strict=True))

"""One entry to every regression. `docs/regressions.md` states the conventions."""

from collections.abc import Sequence

import polars as pl

from inventorlab.econometrics.design import build
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Specification


def fit(frame: pl.LazyFrame, spec: Specification, units: Sequence[str] = ()) -> Regression:
    """Estimate `spec`. `units` are columns of ids to count for `Regression.support`."""
    design = build(frame.lazy(), spec, units)
    if spec.model == "probit":
        from inventorlab.econometrics.probit import fit_probit  # statsmodels loads slowly

        return fit_probit(design)
    from inventorlab.econometrics.linear import fit_linear

    return fit_linear(design)

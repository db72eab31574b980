"""One entry to every regression. `docs/regressions.md` states the conventions."""

from collections.abc import Sequence

import polars as pl

from inventorlab.econometrics.hypotheses import stated_tests
from inventorlab.econometrics.language.syntax import Node
from inventorlab.econometrics.linear import fit_linear
from inventorlab.econometrics.poisson import fit_poisson
from inventorlab.econometrics.probit import fit_probit
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.sample import build
from inventorlab.econometrics.specification import Specification

ESTIMATORS = {"linear": fit_linear, "probit": fit_probit, "poisson": fit_poisson}


def fit(
    frame: pl.LazyFrame, spec: Specification, units: Sequence[str] = (), within: Node | None = None
) -> Regression:
    """Estimate `spec`, in one of its `subsamples` if `within` is given.

    `units` are columns of ids to count for `Regression.support`.
    """
    design = build(frame.lazy(), spec, units, within)
    result = ESTIMATORS[spec.model](design)
    tests = stated_tests(result, design.columns, frame.collect_schema().names())
    return result.model_copy(update={"tests": tests})

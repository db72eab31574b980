"""Tables of regressions on surnames, as `tables.yaml` states them."""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import polars as pl

from inventorlab.core.storage import read_data
from inventorlab.econometrics.collinearity import variance_inflation
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.errors import InputError
from inventorlab.studies.tournament.steps.results import Estimated, RegressionTable

# What an empty column of the panel lacks, by the start of its name.
_SOURCES = {
    "log_renewed": "maintenance_fees",
    "growth_since_1880": "census_1880",
    "ethnicity": "surname_ethnicity",
    "education": "EDSCOR50",
    "log_education": "EDSCOR50",
    "income_": "SEX",
    "log_income_": "SEX",
    "household_size": "FAMSIZE",
    "literacy": "LIT",
    "non_native": "NATIVITY",
    "representation_male": "inventors' first names",
    "representation_female": "inventors' first names",
    "representation": "inventors in the period",
    "log_success": "values of the outcome among the linked people",
    "status": "values of the measure",
    "log_status": "values of the measure",
    "log_": "patents with citations",
}


@cache
def stated_tables() -> dict[str, Any]:
    return dict(read_data(Path(__file__).with_name("tables.yaml")))


def regression_table(panel: pl.DataFrame, table: Mapping[str, Any]) -> RegressionTable:
    """`table` has the form of an entry in `tables.yaml`."""
    defaults = stated_tables()["defaults"]
    columns = [_column(panel, i, defaults | c) for i, c in enumerate(_columns(table), 1)]
    return RegressionTable(title=table["title"], columns=columns)


def _columns(table: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    common = table.get("common", {})
    if table.get("stepwise"):
        yield from (common | {"regressors": [name]} for name in common["regressors"])
        yield from [common] if len(common["regressors"]) > 1 else []
    yield from (common | column for column in table.get("columns", []))


def _column(panel: pl.DataFrame, number: int, stated: dict[str, Any]) -> Estimated:
    label = f"({number}) {stated.pop('label', '')}".strip()
    keep, added = stated.pop("keep", None), stated.pop("add", [])
    spec = Specification.model_validate(stated | {"regressors": [*stated["regressors"], *added]})
    for name in [*spec.variables, *spec.effects, *(keep[:1] if keep else [])]:
        if panel[name].null_count() == panel.height:
            lacking = (source for start, source in _SOURCES.items() if name.startswith(start))
            return Estimated(label=label, needs=next(lacking, name))
    sample = panel.lazy()
    if keep:  # quantiles among the surnames that the regression could use
        ratio, usable = pl.col(keep[0]), sample.drop_nulls(spec.variables)
        sample = usable.filter(ratio.is_between(ratio.quantile(keep[1]), ratio.quantile(keep[2])))
    try:
        regression = fit(sample, spec)
    except InputError as error:  # a thin subsample must not cost the other tables
        return Estimated(label=label, needs=f"more data ({str(error).rstrip('.')})")
    inflation = variance_inflation(sample, spec) if len(spec.regressors) > 1 else {}
    return Estimated(label=label, regression=regression, variance_inflation=inflation)

"""Table 1, the regressions of `tables.yaml`, and the joint covariance of the headline four."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from inventorlab.calibration.moments import Covariance
from inventorlab.core.storage import read_data
from inventorlab.econometrics.collinearity import variance_inflation
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Specification
from inventorlab.errors import InputError
from inventorlab.sources.census_surnames.reader import RACES
from inventorlab.studies.tournament.steps.results import (
    Estimated,
    Estimates,
    RegressionTable,
    Summary,
)

MARGINS = {"entry": "Table 2", "quality": "Table 3"}

_SUMMARISED = {
    "entry": ["representation", "income", "education"],
    "quality": [
        *("log_quality", "log_average_quality", "log_best_quality"),
        *("log_renewed_thrice", "log_top_10", "log_income", "log_education"),
    ],
}
# What an empty column of the panel lacks, by the start of its name.
_SOURCES = {
    "log_renewed": "maintenance_fees",
    "growth_since_1880": "census_1880",
    "ethnicity": "surname_ethnicity",
    "household_size": "FAMSIZE",
    "literacy": "LIT",
    "non_native": "NATIVITY",
    "representation_male": "inventors' first names",
    "representation_female": "inventors' first names",
    "representation": "inventors in the period",
    "log_": "patents with citations",
}


def estimate(panel: pl.DataFrame) -> Estimates:
    tables = {name: regression_table(panel, name) for name in _file()["tables"]}
    last = {margin: tables[name].columns[-1] for margin, name in MARGINS.items()}
    if last["entry"].regression is None:
        raise InputError(f"Table 2 of the tournament study needs {last['entry'].needs}.")
    fits = {margin: column.regression for margin, column in last.items() if column.regression}
    headline = {
        f"{margin}_{name.removeprefix('log_')}": coefficient.value
        for margin, regression in fits.items()
        for name, coefficient in regression.coefficients.items()
    }
    return Estimates(
        summaries={margin: _summarise(panel, names) for margin, names in _SUMMARISED.items()},
        tables=tables,
        headline=headline,
        covariance=Covariance.of(list(headline), joint_covariance(panel, list(fits.values()))),
    )


def _file() -> dict[str, Any]:
    return dict(read_data(Path(__file__).with_name("tables.yaml")))


def regression_table(panel: pl.DataFrame, name: str) -> RegressionTable:
    file = _file()
    table = file["tables"][name]
    columns = [_column(panel, i, file["defaults"] | c) for i, c in enumerate(_columns(table), 1)]
    return RegressionTable(title=table["title"], columns=columns)


def _columns(table: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    common = table.get("common", {})
    if table.get("stepwise"):
        yield from (common | {"regressors": [name]} for name in common["regressors"])
        yield common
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


def joint_covariance(panel: pl.DataFrame, fits: list[Regression]) -> np.ndarray:
    """The margins share surnames, so they are stacked in one regression, clustered by surname.

    That gives the correlations; the standard errors stay those of the separate tables.
    """
    names = [name for regression in fits for name in regression.coefficients]
    parts = [
        panel.drop_nulls(spec.variables).select(
            "surname",
            "race",
            "population",
            *((pl.col(name) * (name in spec.regressors)) for name in names),
            outcome=spec.outcome,
            margin=pl.lit(spec.outcome),
        )
        for spec in (regression.specification for regression in fits)
    ]
    stacked = Specification(
        outcome="outcome",
        regressors=names,
        effects=["margin^race"],
        weights="population",
        clusters=["surname"],
    )
    covariance = np.array(fit(pl.concat(parts).lazy(), stacked).covariance)
    errors = [c.se for regression in fits for c in regression.coefficients.values()]
    scale = errors / np.sqrt(np.diag(covariance))
    return np.asarray(covariance * np.outer(scale, scale))


def _summarise(panel: pl.DataFrame, names: list[str]) -> dict[str, Summary]:
    """Weighted by population, in the sample of the first variable."""
    races = {f"is_{race}": pl.col("race") == race for race in RACES if race != "white"}
    sample = panel.drop_nulls(names[0]).with_columns(**races)
    summaries = {}
    for name in [*names, *races]:
        values, weights = sample.select(name, "population").drop_nulls().to_numpy().astype(float).T
        if len(values):
            mean = np.average(values, weights=weights)
            sd = np.sqrt(np.average((values - mean) ** 2, weights=weights))
            summaries[name] = Summary(surnames=len(values), mean=mean, sd=sd)
    return summaries

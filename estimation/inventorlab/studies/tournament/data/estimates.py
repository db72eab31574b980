"""Table 1, the regressions of `tables.yaml`, and the joint covariance of the headline four."""

import numpy as np
import polars as pl

from inventorlab.calibration.moments import Covariance
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Specification
from inventorlab.errors import InputError
from inventorlab.sources.census_surnames.reader import RACES
from inventorlab.studies.tournament.data.checks import check_facts, weighted_summary
from inventorlab.studies.tournament.data.regressions import regression_table, stated_tables
from inventorlab.studies.tournament.steps.results import (
    Estimates,
    Summary,
)

_SUMMARISED = {
    "entry": ["representation", "income", "education"],
    "quality": [
        *("log_quality", "log_average_quality", "log_best_quality"),
        *("log_renewed_thrice", "log_top_10", "log_income", "log_education"),
    ],
}


def estimate(panel: pl.DataFrame, hold_size_fixed: bool = True) -> Estimates:
    tables = {name: regression_table(panel, t) for name, t in stated_tables()["tables"].items()}
    checks = check_facts(panel)
    alone, _, both = tables["Table 2"].columns
    entry = both.regression or alone.regression
    if entry is None:
        raise InputError(f"Table 2 of the tournament study needs {alone.needs}.")
    quality = (checks.tables["surname_size"] if hold_size_fixed else tables["Table 3"]).columns[-1]
    fits = {"entry": entry} | ({"quality": quality.regression} if quality.regression else {})
    headline = {
        f"{margin}_{name.removeprefix('log_')}": coefficient.value
        for margin, regression in fits.items()
        for name, coefficient in regression.coefficients.items()
    }
    return Estimates(
        summaries={margin: _summarise(panel, names) for margin, names in _SUMMARISED.items()},
        tables=tables,
        checks=checks,
        headline=headline,
        covariance=Covariance.of(list(headline), joint_covariance(panel, list(fits.values()))),
        size_held_fixed=hold_size_fixed,
        sizes={"surnames": panel.height, "inventors": int(panel["inventors"].sum())},
    )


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
            size_class=pl.col("size_class") * ("size_class" in spec.effects),
            outcome=spec.outcome,
            margin=pl.lit(spec.outcome),
        )
        for spec in (regression.specification for regression in fits)
    ]
    stacked = Specification(
        outcome="outcome",
        regressors=names,
        effects=["margin^race", "margin^size_class"],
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
    summaries = {name: weighted_summary(sample, name) for name in [*names, *races]}
    return {name: summary for name, summary in summaries.items() if summary}

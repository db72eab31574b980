"""`inventorlab.regress`."""

import logging
from collections.abc import Collection, Mapping
from typing import Any

import polars as pl

from inventorlab.core.validation import validate
from inventorlab.econometrics import display, wording
from inventorlab.econometrics.batch import attempts
from inventorlab.econometrics.inputs import load
from inventorlab.econometrics.language.syntax import quoted
from inventorlab.econometrics.request import Request
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Choices
from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.errors import InventorlabError, SettingError
from inventorlab.reading.frames import column_names
from inventorlab.report.exhibits import Table

logger = logging.getLogger("inventorlab")


class Estimate(Regression):
    """A regression. `coefficients[name]` has `value`, `se`, `p_value`, `low` and `high`."""

    title: str = ""
    labels: dict[str, str] = {}

    def _parts(self) -> tuple[str, Table, list[str]]:
        first, *remarks = wording.remarks(self, self.labels)
        said = [*([first] if self.title else []), *wording.statistics(self, self.labels), *remarks]
        return self.title or first[:-1], display.coefficient_table(self, self.labels), said

    def __repr__(self) -> str:
        return display.as_text(*self._parts())

    __str__ = __repr__

    def _repr_html_(self) -> str:
        return display.as_html(*self._parts())

    def frames(self) -> dict[str, pl.DataFrame]:
        """Tidy polars frames: `coefficients`, `statistics`, `dropped`, and any tests and stages."""
        return display.frames({"": self}, titled=False)

    def plot(self) -> Any:
        """A matplotlib figure of the regressors' coefficients, with their 95% intervals."""
        return display.plot({"": self}, self.labels)


class Estimates(dict[str, Estimate]):
    """Regressions by the titles of their columns. `failures` says why any is absent."""

    def __init__(self, fits: Mapping[str, Estimate], failures: dict[str, str], request: Request):
        super().__init__(fits)
        self.failures, self._title, self._labels = failures, request.title, request.labels

    def _parts(self) -> tuple[str, Table, list[str]]:
        fits, labels = list(self.values()), self._labels
        said = [*wording.shared_remarks(self, labels), regression_note(fits, labels)]
        said += [f"“{title}” failed. {message}" for title, message in self.failures.items()]
        return self._title, regression_table(fits, labels, columns=list(self), constant=True), said

    def __repr__(self) -> str:
        return display.as_text(*self._parts())

    def _repr_html_(self) -> str:
        return display.as_html(*self._parts())

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(repr(self))

    def frames(self) -> dict[str, pl.DataFrame]:
        """As for one regression, with a column `regression` that holds the title."""
        return display.frames(self, titled=True)

    def plot(self) -> Any:
        """A matplotlib figure of the regressors' coefficients, with their 95% intervals."""
        return display.plot(self, self._labels)


def regress(data: Any, *formula: Any, **specification: Any) -> Any:
    """Estimate a regression on a polars or pandas frame, or on a CSV, Stata, Excel or Parquet file.

        regress("wages.dta", outcome="ln(wage)", regressors="union c.age##c.age i.education",
                effects="person year", clusters="person", sample="year >= 1990 & !female")

    The keys are `outcome`, `regressors`, `controls`, `effects`, `clusters`, `weights`, `sample` and
    `standardise`; `model` (linear, probit or poisson) and `exposure`; `endogenous`, `instruments`
    and `estimator` (2sls, liml or gmm); `unit` and `time`, which lags go by; `tests`; `merge`;
    `title` and `labels`. docs/regressions.md explains them, and translates Stata's commands.

    The result prints as a table, and has `rows`, `coefficients[name].value` and `.se`, `frames()`
    and `plot()`. With `columns` or `split` it is a mapping from titles to such results.
    """
    if formula:
        raise SettingError(
            "Give the regression as keywords, as in "
            'regress(data, outcome="y", regressors="x z", effects="firm").'
        )
    names = column_names(data)
    request = validate(Request, _protected(specification, names), "regress")
    loaded = load(data, request)
    fits, errors = {}, {}
    for attempt in attempts(loaded.frame, request):
        if isinstance(attempt.found, InventorlabError):
            errors[attempt.title] = attempt.found
            continue
        notes = [*loaded.notes, *attempt.found.notes]
        shown = {"title": request.title, "labels": request.labels, "notes": notes}
        fits[attempt.title] = Estimate.model_validate(dict(attempt.found) | shown)
    if not fits:
        raise next(iter(errors.values()))
    for doubt in dict.fromkeys(doubt for fit in fits.values() for doubt in fit.doubts):
        logger.warning(doubt)
    if not (request.columns or request.split):
        return fits[""]
    for title, error in errors.items():
        logger.warning("“%s” failed. %s", title, error)
    return Estimates(fits, {title: str(error) for title, error in errors.items()}, request)


def _protected(given: Mapping[str, Any], names: Collection[str]) -> dict[str, Any]:
    """An entry that is exactly a column's name means that column, whatever signs it has."""

    def protect(value: Any) -> Any:
        if isinstance(value, list | tuple) or (hasattr(value, "tolist") and value.ndim == 1):
            return [protect(entry) for entry in value]
        return quoted(value, names) if isinstance(value, str) else value

    texts = {*Choices.model_fields, "split"} - {"model", "estimator", "tests"}
    found = {key: protect(value) if key in texts else value for key, value in given.items()}
    columns = found.get("columns")
    if isinstance(columns, list):
        columns = {f"({number})": column for number, column in enumerate(columns, start=1)}
    if isinstance(columns, dict):
        found["columns"] = {
            title: _protected(own, names) if isinstance(own, dict) else own
            for title, own in columns.items()
        }
    return found

"""What the study's rules pass to one another."""

from typing import Any

from inventorlab.calibration.moments import Covariance
from inventorlab.core.validation import Record
from inventorlab.econometrics.results import Regression

Values = dict[str, float]


class Estimated(Record):
    """A column of a regression table."""

    label: str
    regression: Regression | None = None
    variance_inflation: Values = {}
    needs: str = ""
    """What it lacks, if there is no regression."""


class RegressionTable(Record):
    title: str
    columns: list[Estimated]


class Summary(Record):
    surnames: int
    mean: float
    sd: float


class Estimates(Record):
    summaries: dict[str, dict[str, Summary]]
    """By margin and variable."""
    tables: dict[str, RegressionTable]
    headline: Values
    covariance: Covariance


class Outcome(Record):
    """An economy under a change of parameters."""

    changes: Values = {}
    moments: Values = {}
    """With `welfare`, the consumption equivalent. Empty if there is no solution."""
    failure: str = ""


class Analysis(Record):
    """The model and its experiments at one set of parameters."""

    parameters: dict[str, Any]
    outcomes: dict[str, Outcome]
    """By experiment, from `baseline` on."""
    by_nu: list[Outcome] = []
    by_subsidy: list[Outcome] = []


class Uncertainty(Record):
    """How far the calibrated headline can be trusted."""

    values: Values
    errors: Values
    finer_grid: Values
    factor: float


class PresetResults(Record):
    economies: dict[str, Analysis]
    low_persistence: Analysis

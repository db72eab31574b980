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


class Placebo(Record):
    """A coefficient when surnames take the backgrounds of others of their size."""

    mean: float
    se: float


class Band(Record):
    """Mostly white surnames with a like share of Black bearers."""

    label: str
    surnames: int
    people: int
    per_head: float
    """Relative to all surnames."""


class Checks(Record):
    tables: dict[str, RegressionTable]
    placebos: dict[str, Placebo]
    by_black_share: list[Band]
    unclassified_share: float
    education_with_code: Summary | None


class Estimates(Record):
    summaries: dict[str, dict[str, Summary]]
    """By margin and variable."""
    tables: dict[str, RegressionTable]
    checks: Checks
    headline: Values
    covariance: Covariance
    size_held_fixed: bool
    sizes: dict[str, int]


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
    """What the results owe to choices that the targets leave open."""

    finer: Analysis | None
    """The paper's experiments on finer grids, if they could be solved."""
    factor: float
    renormalised: dict[str, list[Analysis]]
    looser: Analysis | None
    """The fit that asks less of the four coefficients, and so more of the other targets."""
    looser_error: float


class LowPersistence(Record):
    target: float
    economy: Analysis | None
    finer: Analysis | None
    failure: str


class PresetResults(Record):
    economies: dict[str, Analysis]

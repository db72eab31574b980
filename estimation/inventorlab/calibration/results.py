"""What a calibration stores: the estimate together with the evidence for it."""

from typing import Any, Literal

from inventorlab.calibration.moments import Covariance, Provenance
from inventorlab.core.storage import FORMAT_VERSION, FormatVersion
from inventorlab.core.validation import Record


class Search(Record):
    """One local search."""

    label: str
    values: dict[str, float]
    objective: float | None
    """None when the model could not be solved at any point tried."""
    converged: bool
    status: str
    evaluations: int
    failures: dict[str, int]
    """Failed evaluations by kind."""


class Estimate(Record):
    value: float
    se: float | None
    """None at a bound, or when no target is uncertain."""
    lower: float
    upper: float
    at_bound: Literal["lower", "upper"] | None
    weakly_identified: bool
    sensitivity: dict[str, float]
    """The derivative of the estimate in each target (Andrews, Gentzkow and Shapiro 2017)."""


class Fit(Record):
    target: float
    se: float | None
    origin: str
    model: float
    weight: float

    @property
    def miss(self) -> float | None:
        """The relative error, unless the target cannot be told from zero."""
        return self.model / self.target - 1 if abs(self.target) > 2 * (self.se or 0) else None


class Calibration(Record):
    format_version: FormatVersion = FORMAT_VERSION
    study: str
    provenance: Provenance
    """That of the moment file."""
    parameters: dict[str, Any]
    """All of the model's parameters, ready for `inventorlab.solve(study, **parameters)`."""
    estimates: dict[str, Estimate]
    covariance: Covariance | None
    """Of the estimates that have a standard error."""
    fit: dict[str, Fit]
    objective: float
    converged: bool
    condition_number: float | None
    """Of the weighted Jacobian, with parameters scaled to their bounds. None if it is singular."""
    searches: list[Search]
    notes: list[str]

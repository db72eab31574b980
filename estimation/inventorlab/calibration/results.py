"""What a calibration stores: the estimate together with the evidence for it."""

from typing import Any, Literal

from pydantic import field_validator

from inventorlab.calibration.moments import Covariance, Provenance
from inventorlab.calibration.settings import Weighting
from inventorlab.core.storage import FORMAT_VERSION, FormatVersion
from inventorlab.core.validation import Record

CALIBRATION_FORMAT = 2
"""Format 1 lacks the fields that have a default, and opens as it is."""
SIGNIFICANCE = 0.05
AS_GOOD = 0.5
"""A fit is about as good as the best if its objective is higher by at most this share."""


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
    """None at a bound, where the moments hardly pin it down, or when no target has an error."""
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

    @property
    def miss_in_errors(self) -> float | None:
        return (self.model - self.target) / self.se if self.se else None


class Misfit(Record):
    """The test of the overidentifying restrictions: chi-squared if the model is true."""

    statistic: float
    degrees: int
    p_value: float

    @property
    def rejected(self) -> bool:
        return self.p_value < SIGNIFICANCE


class Calibration(Record):
    format_version: int = CALIBRATION_FORMAT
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
    weighting: Weighting | None = None
    misfit: Misfit | None = None
    """None when no target has an error, or the parameters can meet every target."""
    left_out: list[str] = []
    """Targeted moments that the moment file lacks."""
    noise: Covariance | None = None
    """Of the model's moments over fresh simulations."""
    slopes: dict[str, list[float]] = {}
    """By free parameter, the derivatives of the misses, in the order of `fit`."""

    @field_validator("format_version")
    @classmethod
    def _known(cls, version: int) -> int:
        if not 1 <= version <= CALIBRATION_FORMAT:
            raise ValueError(
                f"this release reads formats up to {CALIBRATION_FORMAT}, not {version}. "
                "Upgrade inventorlab."
            )
        return version

    @property
    def values(self) -> dict[str, float]:
        """The free parameters."""
        return {name: estimate.value for name, estimate in self.estimates.items()}

    @property
    def rejected(self) -> bool:
        return self.misfit is not None and self.misfit.rejected

    @property
    def has_errors(self) -> bool:
        return any(row.se for row in self.fit.values())


RangeKind = Literal["confidence", "rejected", "no_errors", "none"]
"""A 95% profile interval; the fits about as good as the best, because the model is rejected or
the targets have no errors; or no range at all, as for synthetic targets."""


class Span(Record):
    """What can be said of one outcome."""

    value: float
    kind: RangeKind = "none"
    profile: tuple[float, float] | None = None
    settled: bool = False
    """Both ends of the profile were confirmed. Otherwise it may be wider than was found."""
    grid_error: float | None = None
    """The change on a finer grid."""
    low: float | None = None
    high: float | None = None
    """With `low`, the profile and all counted alternatives, widened by the grid's error."""


class Alternative(Record):
    """The outcomes under another weighting, from one start, or on a finer grid."""

    kind: Literal["weighting", "start", "grid"]
    label: str
    values: dict[str, float]
    """The free parameters."""
    outcomes: dict[str, float]
    """Without those that have no solution there."""
    counted: bool = True
    """False for a start that ended in a clearly worse fit."""
    converged: bool = True


class Ranges(Record):
    format_version: FormatVersion = FORMAT_VERSION
    study: str
    provenance: Provenance
    spans: dict[str, Span]
    alternatives: list[Alternative] = []
    tolerances: list[float] = []
    """The shares by which targets without an error were allowed to be off."""

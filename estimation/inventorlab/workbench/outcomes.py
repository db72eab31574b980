"""What a scenario or a sweep found."""

from typing import Any

from inventorlab.core.validation import Record
from inventorlab.report.exhibits import Basis


class Outcome(Record):
    changes: dict[str, Any]
    moments: dict[str, float] = {}
    welfare: float | None = None
    failure: str = ""
    """Why the model has no numbers here."""
    remark: str = ""


class Outcomes(Record):
    name: str
    study: str
    base: str
    basis: Basis
    shown: list[str]
    maximised: str = ""
    parameters: dict[str, Any]
    """Of the baseline."""
    labels: dict[str, str] = {}
    """What the parameters and moments mean."""
    baseline: dict[str, float]
    cases: list[Outcome]

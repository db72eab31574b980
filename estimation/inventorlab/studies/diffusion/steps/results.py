"""What the study's rules pass to one another."""

from typing import Any, Literal

from inventorlab.calibration.moments import Covariance
from inventorlab.core.validation import Record
from inventorlab.econometrics.results import Regression

EASIER_MATCHING = 1.25
"""The multiple of A whose transition is solved."""


class Statistics(Record):
    """Numbers by name. One that is in neither field has no data behind it."""

    values: dict[str, float]
    suppressed: list[str]


class Targets(Statistics):
    covariance: Covariance
    notes: list[str]


class Regressions(Record):
    tables: dict[str, list[Regression | Literal["suppressed"]]]
    """The columns of each table."""


class Policy(Record):
    """A transition, with output and consumption in logs relative to the old balanced path."""

    years: list[float]
    output: list[float]
    consumption: list[float]
    tax: list[float]
    summary: dict[str, float]


class Analysis(Record):
    """The model and its experiments at one set of parameters."""

    parameters: dict[str, Any]
    moments: dict[str, float]
    diagnostics: dict[str, float]
    sweep: list[dict[str, float]]
    """`A` and the moments, in order of A."""
    subsidy: Policy
    easier_matching: Policy


class FinerGrid(Record):
    z_nodes: int
    n_nodes: int
    time_steps: int
    values: dict[str, float]


class Errors(Record):
    values: dict[str, float]

"""What the study's rules pass to one another."""

from itertools import zip_longest
from typing import Any, Literal

from inventorlab.calibration.moments import Covariance
from inventorlab.core.validation import Record
from inventorlab.econometrics.results import Regression

EASIER_MATCHING = 1.25
"""The multiple of A whose transition is solved."""
CENTURY = 100
"""The years of a transition that are drawn, and searched for the lowest output."""
WHOLE_SOURCE = 0.9
FEWEST_INVENTORS = 50_000
"""A third of the paper's."""


InventorSource = Literal["invbio", "patentsview"]
Absent = Literal["suppressed", "not estimable"]
"""Why a regression has no result."""


class Sample(Record):
    """The inventors behind the panels."""

    source: InventorSource
    first_year: int
    last_year: int
    people: int
    firms: int
    moves: int
    known: dict[str, float]
    """Of size, mean wage and industry, those that the data have: the share of firm-years with each."""
    cited: bool = True
    """Whether z counts citations; otherwise it counts patents."""
    share_of_patents: float | None = None
    """Of all that the patent office granted in the period."""

    @property
    def shortfall(self) -> str:
        """Why the sample cannot carry a headline, or nothing if it can."""
        if self.share_of_patents is not None and self.share_of_patents < WHOLE_SOURCE:
            return (
                f"the data are an extract with {self.share_of_patents:.1%} of the period's patents, "
                "so they miss most of each firm's inventors"
            )
        if self.people < FEWEST_INVENTORS:
            return f"the data follow fewer than {FEWEST_INVENTORS:,} inventors"
        return ""


class Statistics(Record):
    """Numbers by name. One that is in neither field has no data behind it."""

    values: dict[str, float]
    suppressed: list[str]


class Targets(Statistics):
    covariance: Covariance
    notes: list[str]


class Regressions(Record):
    tables: dict[str, list[Regression | Absent]]
    """The columns of each table."""


class Effect(Record):
    """Of a point of H-Share, with its 95% interval."""

    value: float
    se: float
    low: float
    high: float
    rows: int
    f: float | None
    """Of the first stage."""
    draws: list[float] = []
    """The estimates of which this is the median."""


class Robustness(Record):
    checks: dict[str, list[Effect | Absent]]
    """Without the instrument, and with it."""
    shuffles: int


class Limits(Record):
    """Results extrapolated to a grid without gaps. From a single grid they have no `errors`."""

    values: dict[str, float]
    errors: dict[str, float]
    by_grid: list[dict[str, float]]
    """As computed, from the coarsest grid on."""

    @property
    def finest(self) -> dict[str, float]:
        return {name: value for values in self.by_grid for name, value in values.items()}

    def span(self, name: str) -> tuple[float, float]:
        value, error = self.values[name], self.errors.get(name, 0)
        return value - error, value + error

    def beside(self, other: "Limits") -> "Limits":
        grids = zip_longest(self.by_grid, other.by_grid, fillvalue=dict[str, float]())
        return Limits(
            values=self.values | other.values,
            errors=self.errors | other.errors,
            by_grid=[ours | theirs for ours, theirs in grids],
        )


class Policy(Record):
    """A transition, with output and consumption in logs relative to the old balanced path."""

    years: list[float]
    output: list[float]
    consumption: list[float]
    effects: Limits
    overtakes: bool | None
    """Whether output ends above its old path. None where the results do not settle it."""
    distance_left: float


class Analysis(Record):
    """The model and its experiments at one set of parameters."""

    parameters: dict[str, Any]
    grids: list[tuple[int, int]]
    """Nodes in productivity and in size."""
    moments: Limits
    diagnostics: dict[str, float]
    log_z: list[float]
    firms: list[float]
    """Their mass at each `log_z`."""
    sweeps: list[list[dict[str, float]]]
    """For each grid, `A` and the moments, in order of A."""
    subsidy: Policy
    easier_matching: Policy | None

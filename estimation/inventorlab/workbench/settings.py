"""The `workbench` section of the settings."""

from itertools import product
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, NonNegativeFloat, StringConstraints, field_validator, model_validator

from inventorlab.calibration.settings import Bounds
from inventorlab.core.validation import Record
from inventorlab.econometrics.specification import Names
from inventorlab.workbench.ranges import MOST_POINTS, Values
from inventorlab.workbench.regression_settings import UserRegression

Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$", max_length=60)]


class Experiment(Record):
    study: str
    """One of the studies, or a model of your own."""
    base: Literal["calibrated", "preset"] = "calibrated"
    """Start from the calibrated parameters, or from the study's `model` settings."""
    moments: Names = []
    """Those to show. By default all of them in a table, and the first five in a plot."""


class Scenario(Experiment):
    set: dict[str, Any] = Field(min_length=1)
    """Parameters and their new values."""

    @property
    def cases(self) -> list[dict[str, Any]]:
        return [self.set]


class Sweep(Experiment):
    parameter: str | None = None
    values: Values | None = None
    """A list, or `{from: 0, to: 0.5, step: 0.1}`."""
    grid: dict[str, Values] = Field(default={}, max_length=2)
    """In place of `parameter` and `values`: one or two parameters, each with its values."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        stated = [self.parameter is not None, self.values is not None]
        if any(stated) if self.grid else not all(stated):
            raise ValueError("give either `parameter` and `values`, or `grid`.")
        if any(len(set(values)) < 2 for values in self.grid.values()):
            raise ValueError("give each parameter at least two different values.")
        if len(self.cases) > MOST_POINTS:
            raise ValueError(f"the grid has over {MOST_POINTS:,} points. Take longer steps.")
        return self

    @property
    def cases(self) -> list[dict[str, Any]]:
        grid = self.grid or {str(self.parameter): self.values or []}
        return [dict(zip(grid, point, strict=True)) for point in product(*grid.values())]


class Optimum(Experiment):
    bounds: dict[str, Bounds] = Field(min_length=1, max_length=6)
    """The parameters to choose, as `name: [lower, upper]`."""
    maximise: str = "welfare"
    """Welfare, or the name of a moment."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name, (lower, upper) in self.bounds.items():
            if lower >= upper:
                raise ValueError(f"the bounds of {name} must rise, not be [{lower}, {upper}].")
        return self

    @property
    def cases(self) -> list[dict[str, Any]]:
        """Two corners of the box, which must be valid parameters."""
        return [{name: ends[side] for name, ends in self.bounds.items()} for side in (0, 1)]


class OwnModel(Record):
    file: Path
    """A Python file with a function `solve`. `inventorlab new-model NAME` writes one."""
    parameters: dict[str, Any] = {}
    """Changes to the defaults of `solve`."""
    targets: Path | None = None
    """A moment file, in place of the file's `TARGETS`."""
    bounds: dict[str, Bounds] = {}
    """Changes and additions to the file's `FREE`."""
    weights: dict[str, NonNegativeFloat] = {}
    """Multipliers of the moments' errors. 0 drops a moment."""
    weighting: Literal["relative", "inverse_variance", "optimal"] | None = None
    """By default `optimal` if every target has a standard error, and otherwise `relative`."""
    starts: int = Field(default=4, ge=1, le=1000)
    """Separate searches: one from the defaults, the rest quasi-random."""
    max_steps: int = Field(default=1000, ge=1)
    """Trial steps allowed to one search."""

    @field_validator("file", "targets")
    @classmethod
    def _existing(cls, file: Path | None) -> Path | None:
        if file and not file.expanduser().is_file():
            raise ValueError(f"there is no file {file.absolute()}. Correct the path.")
        return file

    @model_validator(mode="before")
    @classmethod
    def _file_alone(cls, given: Any) -> Any:
        return {"file": given} if isinstance(given, str) else given


class Workbench(Record):
    regressions: dict[Name, UserRegression] = {}
    """Your regressions, by name."""
    scenarios: dict[Name, Scenario] = {}
    """Your changes to a model, by name."""
    sweeps: dict[Name, Sweep] = {}
    """A model solved over a range of one or two parameters, by name."""
    optima: dict[Name, Optimum] = {}
    """Searches for the best values of parameters within bounds, by name."""
    variants: dict[Name, dict[str, Any]] = {}
    """Changes to any of these settings, by name. Each is run beside the baseline."""
    models: dict[Name, OwnModel] = {}
    """Models of your own, by name. Each gets a page."""

    @field_validator("variants")
    @classmethod
    def _nest(cls, variants: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
        return {name: _nested(changes) for name, changes in variants.items()}

    @property
    def experiments(self) -> dict[str, Scenario | Sweep | Optimum]:
        """Keyed as `scenarios.<name>` and so on."""
        kinds = ("scenarios", "sweeps", "optima")
        return {f"{k}.{name}": item for k in kinds for name, item in getattr(self, k).items()}

    @property
    def shown(self) -> list[str]:
        """The keys of what the workbench's page shows. A user's model has a page of its own."""
        return [
            *(f"regressions.{name}" for name in self.regressions),
            *(key for key, item in self.experiments.items() if item.study not in self.models),
            *(f"variants.{name}" for name in self.variants),
        ]


def _nested(changes: dict[str, Any]) -> dict[str, Any]:
    """`search.sample.countries: [JP]` may stand for the three nested keys."""
    nested: dict[str, Any] = {}
    for key, value in changes.items():
        *parents, last = key.split(".")
        level = nested
        for parent in parents:
            level = level.setdefault(parent, {})
            if not isinstance(level, dict):
                raise ValueError(f"'{parent}' is given a value and also has '{key}' under it.")
        if last in level:
            raise ValueError(f"'{key}' is set twice. Keep one.")
        level[last] = value
    return nested

"""The `workbench` section of the settings."""

from typing import Annotated, Any, Literal

from pydantic import Field, StringConstraints

from inventorlab.core.validation import Record
from inventorlab.econometrics.specification import Names, Specification

Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$", max_length=60)]


class UserRegression(Specification):
    study: str
    panel: str | None = None
    """One of the study's panels; its main one by default."""


class Experiment(Record):
    study: str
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
    parameter: str
    values: list[float] = Field(min_length=2, max_length=200)

    @property
    def cases(self) -> list[dict[str, Any]]:
        return [{self.parameter: value} for value in self.values]


class Workbench(Record):
    regressions: dict[Name, UserRegression] = {}
    """Your regressions, by name."""
    scenarios: dict[Name, Scenario] = {}
    """Your changes to a model, by name."""
    sweeps: dict[Name, Sweep] = {}
    """A model solved over a range of one parameter, by name."""

    @property
    def items(self) -> dict[str, UserRegression | Scenario | Sweep]:
        """Everything, keyed as `regressions.<name>` and so on."""
        return {f"{kind}.{name}": item for kind, items in self for name, item in items.items()}

"""What the growth models have in common: parameters, presets and the shape of a solution."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, Generic, Protocol, Self, TypeVar

from pydantic import BaseModel, model_validator

from inventorlab.core.descriptions import descriptions
from inventorlab.core.storage import read_data
from inventorlab.core.validation import Record, require_known, validate


class ModelParameters(Record):
    """A model's parameters, named after the paper's symbols."""

    def replace(self, **changes: Any) -> Self:
        """A validated copy. A symbol that is a Python keyword may end in `_`."""
        renamed = {name.removesuffix("_"): value for name, value in changes.items()}
        return validate(type(self), self.model_dump() | renamed, "Parameters")


def meanings(parameters: type[BaseModel]) -> dict[str, str]:
    said = descriptions(parameters)
    return {
        field.alias or name: " ".join(said[name].split())
        for name, field in parameters.model_fields.items()
    }


P = TypeVar("P", bound=ModelParameters)


class Presets(Generic[P]):
    """Named parameter sets from a YAML file whose first entry is the default.

    Each later entry lists only what differs from the first.
    """

    def __init__(self, kind: type[P], path: Path) -> None:
        self.kind = kind
        self._path = path

    @cached_property
    def _entries(self) -> dict[str, dict[str, Any]]:
        return dict(read_data(self._path))

    @property
    def names(self) -> list[str]:
        return list(self._entries)

    def get(self, preset: str | None = None, /, **overrides: Any) -> P:
        default = self.names[0]
        require_known("preset", [preset or default], self.names)
        values = self._entries[default] | self._entries[preset or default]
        return validate(self.kind, values, str(self._path)).replace(**overrides)


class ModelSettings(Record):
    """A preset and changes to it. A study's subclass sets `presets`."""

    presets: ClassVar[Presets[Any]]

    preset: str | None = None
    """The preset that supplies fixed parameters and the calibration's first start."""
    parameters: dict[str, Any] = {}
    """Changes to the preset, by parameter name."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.resolve()
        return self

    def resolve(self) -> Any:
        return self.presets.get(self.preset, **self.parameters)


class Moments(dict[str, float]):
    """Moments by name, as `moments["growth"]` or `moments.growth`."""

    def __getattr__(self, name: str) -> float:
        if name not in self:
            raise AttributeError(f"No moment '{name}'. There are: {', '.join(self)}.")
        return self[name]


class Solution(Protocol):
    """What every model's solver returns, beside the arrays that are its own."""

    @property
    def parameters(self) -> ModelParameters: ...

    @property
    def moments(self) -> Moments: ...

    @property
    def diagnostics(self) -> Mapping[str, Any]: ...

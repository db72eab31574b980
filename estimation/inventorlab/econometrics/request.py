"""What a user asks for: one table of regressions, on data that may need merging first."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from inventorlab.core.validation import Record, validate
from inventorlab.econometrics.language.keys import single
from inventorlab.econometrics.specification import Choices, Specification
from inventorlab.errors import SettingError


def _paired(names: Any) -> Any:
    names = names.replace(",", " ").split() if isinstance(names, str) else names
    listed = isinstance(names, list | tuple) and all(isinstance(name, str) for name in names)
    return {name: name for name in names} if listed else names


def _titled(columns: Any) -> Any:
    if isinstance(columns, list | tuple):
        return {f"({number})": column or {} for number, column in enumerate(columns, start=1)}
    if isinstance(columns, dict):
        return {str(title): column or {} for title, column in columns.items()}
    return columns


Pairs = Annotated[dict[str, str], BeforeValidator(_paired)]


class Merge(Record):
    """Variables from a file that has at most one row for each value of `by`."""

    file: Path
    by: Pairs = Field(min_length=1)
    """The columns to match on. Where the file's names differ, `{ours: theirs}`."""
    columns: Pairs = {}
    """The variables to bring in, or `{new name: the file's}`. By default, any that are used."""

    @model_validator(mode="before")
    @classmethod
    def _on(cls, given: Any) -> Any:
        """pandas says `on`, which YAML may read as true."""
        if not isinstance(given, dict):
            return given
        return {"by" if key in ("on", True) else key: value for key, value in given.items()}


class Request(Choices):
    title: str = ""
    labels: dict[str, str] = {}
    """What tables and plots call the variables."""
    merge: Annotated[list[Merge], BeforeValidator(lambda m: [m] if isinstance(m, dict) else m)] = []
    columns: Annotated[dict[str, dict[str, Any]], BeforeValidator(_titled)] = {}
    """Several specifications in one table: by title, the keys in which each differs."""
    split: str | None = None
    """A variable or condition. Each of its values gets a regression of its own."""
    plot: bool = False
    """Draw the regressors' coefficients as well."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.split:
            single(self.split, "split")
        self.specifications()
        return self

    def specifications(self) -> dict[str, Specification]:
        """By the title of their column, which is empty for a lone one."""
        shared = self.model_dump(include=set(Choices.model_fields), exclude_none=True)
        found = {}
        for title, own in (self.columns or {"": {}}).items():
            try:
                found[title] = validate(Specification, shared | own, f"column '{title}'")
            except SettingError as error:
                raise SettingError(str(error).removeprefix("column '': ")) from None
        return found

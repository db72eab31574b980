"""Strict records, and errors that name the offending key and the nearest valid one."""

import difflib
import re
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from inventorlab.errors import InventorlabError, SettingError


class Record(BaseModel):
    """Immutable, with no unknown keys and no NaN: the base of settings and stored files."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,  # a column or a class may be called 1990
        validate_by_name=True,
        serialize_by_alias=True,
        defer_build=True,
    )


R = TypeVar("R", bound=BaseModel)


def suggest(name: object, valid: Iterable[str]) -> str:
    """A sentence offering the nearest valid name, then the others."""
    by_lower_case = {option.lower(): option for option in valid}
    nearest = difflib.get_close_matches(str(name).lower(), by_lower_case, n=1, cutoff=0)
    if not nearest:
        return "Nothing is valid here."
    options = ", ".join(by_lower_case.values())
    return f"The nearest valid one is '{by_lower_case[nearest[0]]}' (all: {options})."


def require_known(kind: str, names: Iterable[str], valid: Iterable[str]) -> None:
    """Refuse the first of `names` that is not among `valid`."""
    options = list(valid)
    for name in names:
        if name not in options:
            raise SettingError(f"Unknown {kind} '{name}'. {suggest(name, options)}")


def validate(
    kind: type[R], data: Any, where: str, error: type[InventorlabError] = SettingError
) -> R:
    """Build `kind` from plain data, or raise `error` with one line per fault."""
    try:
        return kind.model_validate(data)
    except ValidationError as failure:
        faults = dict.fromkeys(_explain(kind, fault) for fault in failure.errors()[:10])
        raise error(f"{where}: " + "\n  ".join(faults)) from None


def _explain(kind: type[BaseModel], fault: ErrorDetails) -> str:
    path = ".".join(str(part) for part in fault["loc"])
    if fault["type"] == "extra_forbidden":
        *parents, key = fault["loc"]
        return f"unknown key '{path}'. {suggest(key, _keys_under(kind, parents))}"
    if fault["type"] == "missing":
        return f"'{path}' is missing; add it."
    if fault["type"] == "value_error":
        return f"{path + ': ' if path else ''}{fault['ctx']['error']}"
    stated = f"'{path}' cannot be" if path else "cannot be"
    if fault["type"] == "literal_error" and isinstance(fault["input"], str):
        options = re.findall(r"[\w.-]+", fault["ctx"]["expected"].replace(" or ", ","))
        return f"{stated} {fault['input']!r}. {suggest(fault['input'], options)}"
    return f"{stated} {fault['input']!r:.80}. {fault['msg']}."


def _keys_under(kind: type[BaseModel], path: list[int | str]) -> list[str]:
    for part in path:
        if part in kind.model_fields:
            kind = next(_records_in(kind.model_fields[str(part)].annotation), kind)
    return [field.alias or name for name, field in kind.model_fields.items()]


def _records_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _records_in(argument)

"""The columns that a reader asks for, and finding them in a header."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from inventorlab.errors import InputError

ROW = "_row"
"""Each row's place in its file, carried along for error messages."""


@dataclass(frozen=True)
class Column:
    name: str
    """Its name in the clean table, and the first header looked for."""
    kind: Literal["text", "id", "integer", "number", "date", "flag"] = "text"
    """Only `text` keeps the word NULL, which is a surname. An `id` is text too, never a number."""
    aliases: tuple[str, ...] = ()
    """Other headers that it goes by, in order of preference."""
    essential: bool = False
    """A row without a value is dropped."""
    optional: bool = False
    """The file may lack it; it is then all missing."""
    given: str | None = None
    """The header that the user's settings name, which comes before all others."""

    @property
    def headers(self) -> tuple[str, ...]:
        return (*filter(None, [self.given]), self.name, *self.aliases)


def _plain(header: str) -> str:
    return re.sub(r"[\W_]+", "", header.lower())


def locate(columns: Sequence[Column], header: Sequence[str]) -> dict[str, int]:
    """The positions of the columns that the header has, whatever its case and punctuation."""
    plain = [_plain(name) for name in header]
    found = {}
    for column in columns:
        if hits := [name for name in map(_plain, column.headers) if name in plain]:
            found[column.name] = plain.index(hits[0])
    return found


def require(columns: Sequence[Column], header: Sequence[str], path: Path) -> dict[str, int]:
    """`locate`, refusing a header that lacks a column or has one twice."""
    found = locate(columns, header)
    absent = [c for c in columns if c.name not in found and not c.optional]
    if absent:
        wanted = "; ".join(" or ".join(column.headers) for column in absent)
        raise InputError(
            f"{path} has no column {wanted}. Its header reads: {', '.join(header):.300}. "
            f"Export the column, or give its header in reading.<source>.columns.{absent[0].name}."
        )
    plain = [_plain(name) for name in header]
    for position in found.values():
        if plain.count(plain[position]) > 1:
            raise InputError(f"{path} has two columns named {header[position]}. Remove one.")
    return found

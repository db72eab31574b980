"""The columns that a reader asks for, and finding them in a header."""

import difflib
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Literal

from inventorlab.errors import InputError
from inventorlab.reading.unsettled import UnsettledError

ROW = "_row of the file"
"""Each row's place in its file, carried along for error messages."""

Kind = Literal["text", "id", "country", "integer", "number", "date", "time", "flag", "any"]
Origin = Path | str
"""What messages call the data: a file, or the name of a frame."""


@dataclass(frozen=True)
class Column:
    name: str
    """Its name in the clean table, and the first header looked for."""
    kind: Kind = "text"
    """Only `text` keeps the word NULL, which is a surname. An `id` is text too, never a number, and
    a `country` is an id for which NA is Namibia. A `time` is a date or a whole year. With `any` the
    data decide."""
    aliases: tuple[str, ...] = ()
    """Other headers that it goes by, in order of preference."""
    essential: bool = False
    """A row without a readable value is dropped. In other columns a bad value is only emptied."""
    optional: bool = False
    """The file may lack it; it is then all missing."""
    given: str | None = None
    """The header that the user named, which comes before all others."""
    only_given: bool = False
    """No other header will do."""
    missing: tuple[str, ...] = ()
    """Further words that stand for no value."""
    valid: tuple[tuple[float, float], ...] = ()
    """The closed ranges in which a number, or a date's year, must lie."""
    labels: Mapping[str, int] = field(default_factory=dict, hash=False, compare=False)
    """The codes of the words that may stand for them, in any case and punctuation."""
    unit: str = ""
    """A sign that may follow a number, such as %."""
    advice: str = ""
    """What to do when its values cannot be read, if there is more to say than to correct them."""

    @property
    def headers(self) -> tuple[str, ...]:
        if self.given and self.only_given:
            return (self.given,)
        return tuple(dict.fromkeys((*filter(None, [self.given]), self.name, *self.aliases)))


@lru_cache(maxsize=1 << 14)
def plain(text: str) -> str:
    """A header or label without its case and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).lower())


def _exact(column: Column, header: Sequence[str]) -> list[int]:
    """Where the user chose the name, it tells X from x."""
    chosen = column.given or (column.name if column.kind == "any" else None)
    return [i for i, name in enumerate(header) if chosen in (name, name.strip())] if chosen else []


def _positions(column: Column, header: Sequence[str], plains: Sequence[str]) -> list[int]:
    wanted = next((name for name in map(plain, column.headers) if name and name in plains), None)
    alike = [i for i, name in enumerate(plains) if name == wanted] if wanted else []
    return _exact(column, header) or alike


def locate(columns: Sequence[Column], header: Sequence[str]) -> dict[str, int]:
    """The positions of the columns that the header has, whatever its case and punctuation."""
    plains = [plain(name) for name in header]
    return {c.name: hits[0] for c in columns if (hits := _positions(c, header, plains))}


def require(columns: Sequence[Column], header: Sequence[str], origin: Origin) -> dict[str, int]:
    """`locate`, refusing a header that lacks a column or has one twice."""
    found = locate(columns, header)
    if absent := [c for c in columns if c.name not in found and not c.optional]:
        wanted = "; ".join(" or ".join(column.headers) for column in absent)
        unused = {name.lower(): name for i, name in enumerate(header) if i not in found.values()}
        near = difflib.get_close_matches(absent[0].headers[0].lower(), unused, n=1)
        raise UnsettledError(
            f"{origin} has no column {wanted}"
            + (f" (the nearest is '{unused[near[0]]}')" if near else "")
            + f". Its header reads: {', '.join(header):.300}",
            "Add or rename the column",
            f"columns.{absent[0].name} to its header",
        )
    plains = [plain(name) for name in header]
    for column in columns:
        if len(hits := _positions(column, header, plains)) > 1:
            raise InputError(f"{origin} has two columns named {header[hits[0]]}. Remove one.")
    return found

"""What a user can say about how a source's files are written."""

import codecs
from typing import Literal

from pydantic import Field, field_validator

from inventorlab.core.validation import Record


class ReadingSettings(Record):
    columns: dict[str, str] = {}
    """Your file's header for a column, keyed by the name that the reader expects."""
    date_order: Literal["day_first", "month_first"] | None = None
    """How to read 01/02/2003 when no date in the column settles it."""
    decimal: Literal["point", "comma"] | None = None
    """How to read 1,234 when no number in the file settles it."""
    encoding: str | None = None
    """The encoding of text that is neither Unicode nor Windows-1252, such as `cp1250`."""
    sheet: str | None = None
    """The sheet to read, when several in a workbook have the columns."""
    max_malformed_share: float = Field(default=0.05, ge=0, le=1)
    """Reading stops if more than this share of a file's rows is malformed."""

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        try:
            "".encode(codecs.lookup(name or "utf-8").name)
        except LookupError:
            raise ValueError(f"'{name}' is no encoding. Try cp1250, cp1251 or mac_roman.") from None
        return name

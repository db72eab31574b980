"""What a user can say about how a source's files are written."""

from typing import Literal

from pydantic import Field

from inventorlab.core.validation import Record


class ReadingSettings(Record):
    columns: dict[str, str] = {}
    """Your file's header for a column, keyed by the name that the reader expects."""
    date_order: Literal["day_first", "month_first"] | None = None
    """How to read 01/02/2003 when no date in the column settles it."""
    decimal: Literal["point", "comma"] | None = None
    """How to read 1,234 when no number in the file settles it."""
    max_malformed_share: float = Field(default=0.05, ge=0, le=1)
    """Reading stops if more than this share of a file's rows is malformed."""

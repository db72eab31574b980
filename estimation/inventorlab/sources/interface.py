"""`inventorlab.read`."""

import os
from pathlib import Path
from typing import Any

import polars as pl

from inventorlab.core.validation import require_known, validate
from inventorlab.errors import InputError
from inventorlab.reading.frames import warn_of_losses
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import read_source


def read(source: str, path: str | os.PathLike[str], **reading: Any) -> dict[str, pl.DataFrame]:
    """The clean tables of a source by name, just as the workflow reads them.

    `source` is a name from `inventorlab sources`, and `path` its folder or one of its files. The
    keywords are the settings under `reading.<source>`, such as `columns={"filing_date": "applied"}`
    or `decimal="comma"`. A warning counts any rows that were dropped.

    >>> tables = read("patentsview", "data_raw/patentsview")
    >>> tables["inventors"].head()
    """
    require_known("source", [str(source)], sources())
    options = validate(ReadingSettings, reading, "read")
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read needs the path of a folder or file, not a {type(path).__name__}.")
    place = Path(path).expanduser()
    with read_source(sources()[source], place, options, settings_at="the argument ") as tables:
        for name, table in tables.items():
            warn_of_losses(f"{source}, {name}", table.counts)
        return {name: table.frame.collect() for name, table in tables.items()}

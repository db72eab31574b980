"""Running a source's reader: into clean Parquet tables, or into a summary."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

from inventorlab.core.references import resolve
from inventorlab.core.storage import save
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit, Table
from inventorlab.reading.intake import Intake
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import Files, Source


@contextmanager
def read_source(
    source: Source,
    path: Path | Files,
    options: ReadingSettings,
    scratch: Path | None = None,
    settings_at: str | None = None,
) -> Iterator[dict[str, Table]]:
    """The source's tables, which can be collected until the context closes.

    `settings_at` is how messages lead up to the name of a reading setting.
    """
    with TemporaryDirectory(dir=scratch) as folder:
        intake = Intake(Path(folder), options)
        files = source.files_at(path) if isinstance(path, Path) else path
        try:
            tables = resolve(source.reader)(files, intake)
        except InputError as error:
            key = settings_at or f"reading.{source.name}."
            raise InputError(str(error).replace("reading.<source>.", key)) from None
        intake.check_renames()
        yield tables


def write_clean(
    source: Source,
    folder: Path | Files,
    options: ReadingSettings,
    checksums: dict[str, str],
    clean: Path,
) -> None:
    """Write `<table>.parquet` for each table, and `audit.json`."""
    clean.mkdir()
    with read_source(source, folder, options, scratch=clean.parent) as tables:
        for name, table in tables.items():
            table.frame.sink_parquet(clean / f"{name}.parquet", compression="lz4")
    counts = {name: table.counts for name, table in tables.items()}
    save(Audit(tables=counts, checksums=checksums), clean / "audit.json")


def summarise(source: Source, path: Path, options: ReadingSettings) -> dict[str, Any]:
    with read_source(source, path, options) as tables:
        summaries = {
            name: {"rows": table.rows, "digest": digest(table.frame), "dropped": table.dropped}
            | ({"emptied": table.emptied} if table.emptied else {})
            for name, table in tables.items()
        }
    return {"tables": summaries}


def digest(frame: pl.LazyFrame) -> str:
    """A hash of the parsed values that ignores the order of rows."""
    hashed = hashlib.sha256()
    for batch in frame.sort(pl.all()).collect_batches():
        hashed.update(batch.write_csv(include_header=False).encode())
    return hashed.hexdigest()

"""What was fetched into a source's folder, from where and when."""

from datetime import date
from pathlib import Path

from inventorlab.core.storage import FORMAT_VERSION, FormatVersion, load, save
from inventorlab.core.validation import Record
from inventorlab.errors import InputError
from inventorlab.sources.file_names import FETCH_RECORD


class FetchedFile(Record):
    service: str
    address: str
    day: date
    sha256: str
    notes: list[str] = []


class Fetched(Record):
    format_version: FormatVersion = FORMAT_VERSION
    files: dict[str, FetchedFile] = {}


def fetched_into(folder: Path) -> dict[str, FetchedFile]:
    """A record that is absent or spoilt knows of no file."""
    try:
        return load(Fetched, folder / FETCH_RECORD).files
    except InputError:
        return {}


def add_to_record(folder: Path, files: dict[str, FetchedFile]) -> None:
    partial = folder / f".{FETCH_RECORD}"
    save(Fetched(files=fetched_into(folder) | files), partial)
    partial.replace(folder / FETCH_RECORD)

"""Records on disk, as JSON or YAML."""

import codecs
import json
from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import AfterValidator, BaseModel

from inventorlab.errors import InputError
from inventorlab.validation import R, validate

FORMAT_VERSION = 1


def _known_version(version: int) -> int:
    if version != FORMAT_VERSION:
        raise ValueError(
            f"this release reads format {FORMAT_VERSION}, not {version}. Upgrade inventorlab."
        )
    return version


FormatVersion = Annotated[int, AfterValidator(_known_version)]


def read_text(path: Path) -> str:
    """A small text file, in whichever encoding an editor saved it."""
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot open {path}: {error.strerror}. Check the path.") from None
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", errors="replace")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")


def read_data(path: Path) -> Any:
    """The content of a JSON or YAML file, told apart by the suffix."""
    text = read_text(path)
    try:
        if path.suffix.lower() == ".json":
            return json.loads(text, object_pairs_hook=_refuse_repeats)
        return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except (ValueError, yaml.YAMLError) as error:
        raise InputError(f"{path} cannot be parsed: {error}. Correct it there.") from None


def _refuse_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    seen: dict[str, Any] = {}
    for key, value in pairs:
        if key in seen:
            raise ValueError(f"'{key}' appears twice")
        seen[key] = value
    return seen


def load(kind: type[R], path: Path) -> R:
    return validate(kind, read_data(path), str(path), InputError)


def save(record: BaseModel, path: Path) -> None:
    path.write_text(record.model_dump_json(indent=1) + "\n", encoding="utf-8")

"""Records on disk, as JSON or YAML."""

import codecs
import json
from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import AfterValidator, BaseModel

from inventorlab.core.validation import R, validate
from inventorlab.errors import InputError

FORMAT_VERSION = 1
_YAML = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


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
        _refuse_repeats_under(yaml.compose(text, _YAML), set())
        return yaml.load(text, _YAML)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(
            f"{path}{line}: {error.problem}. Check the quotes and brackets, and indent with spaces."
        ) from None
    except (ValueError, yaml.YAMLError) as error:
        raise InputError(f"{path} cannot be parsed: {error}. Correct it there.") from None


def read_mapping(path: Path) -> dict[str, Any]:
    """A settings file, which may be all comments."""
    content = read_data(path)
    if not isinstance(content, dict | None):
        raise InputError(f"{path} should hold lines of the form `name: value`.")
    return content or {}


def _refuse_repeats_under(node: yaml.Node | None, visited: set[int]) -> None:
    """YAML keeps only the last of two sections with one name."""
    if not isinstance(node, yaml.CollectionNode) or id(node) in visited:
        return
    visited.add(id(node))
    lines: dict[str, int] = {}
    for child in node.value:
        if isinstance(node, yaml.MappingNode):
            key, child = child
            name, line = str(key.value), key.start_mark.line + 1
            if name in lines:
                raise ValueError(f"'{name}' appears twice, on lines {lines[name]} and {line}")
            lines[name] = line
        _refuse_repeats_under(child, visited)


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

"""Settings as files and command lines give them, and written out again."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from textwrap import wrap
from typing import Any

import yaml
from pydantic import BaseModel

from inventorlab.core.descriptions import descriptions
from inventorlab.core.merging import merge
from inventorlab.core.storage import parse_yaml, read_mapping
from inventorlab.errors import SettingError

_ENTRY = re.compile(r"\s*([a-zA-Z_][\w-]*(?:\.[\w-]+)*)\s*=(.*)", re.S)


def merged_config(files: Iterable[Path], entries: Iterable[str] = ()) -> dict[str, Any]:
    """The files in order, and then the `NAME=VALUE` entries, each laid over those before."""
    config: dict[str, Any] = {}
    for layer in (*(read_mapping(Path(f).expanduser()) for f in files), *map(_nested, entries)):
        config = merge(config, layer)
    return config


def _nested(entry: str) -> dict[str, Any]:
    """`search.model.preset=refit` is `{"search": {"model": {"preset": "refit"}}}`."""
    if not (match := _ENTRY.fullmatch(entry)):
        raise SettingError(f"--config {entry}: write NAME=VALUE, with no space around the =.")
    name, text = match.groups()
    try:
        value = _value(name, text)
    except (yaml.YAMLError, ValueError):
        raise SettingError(
            f"--config {entry}: the value is not valid YAML. Close its brackets, and put "
            "quotes around the whole of NAME=VALUE."
        ) from None
    for key in reversed(name.split(".")):
        value = {key: value}
    return dict(value)


def _value(name: str, text: str) -> Any:
    """Lists, mappings, numbers and switches are YAML. Paths and other words stay as typed."""
    if name == "data_raw" and text:
        return text
    structured = text.lstrip().startswith(("[", "{", '"', "'")) or re.match(r"\w+: ", text)
    return parse_yaml(text) if structured or re.fullmatch(r"[-+]?[\w.~+-]*\w|~|", text) else text


def annotated_yaml(settings: BaseModel) -> str:
    return "\n".join(_lines(settings, ""))


def _lines(record: BaseModel, indent: str) -> Iterator[str]:
    plain, said = record.model_dump(mode="json", by_alias=False), descriptions(type(record))
    for name, field in type(record).model_fields.items():
        yield from (f"{indent}# {line}" for line in wrap(said[name], 90))
        if isinstance(value := getattr(record, name), BaseModel):
            yield f"{indent}{field.alias or name}:"
            yield from _lines(value, indent + "  ")
        else:
            yield f"{indent}{field.alias or name}: {json.dumps(plain[name])}"

"""Settings files outside Snakemake: merging them as it does, and writing one out."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from textwrap import wrap
from typing import Any

from pydantic import BaseModel

from inventorlab.core.storage import read_mapping
from inventorlab.workflow.settings import merge


def merged_config(files: Iterable[Path]) -> dict[str, Any]:
    config: dict[str, Any] = {}
    for path in files:
        config = merge(config, read_mapping(path))
    return config


def annotated_yaml(settings: BaseModel) -> str:
    return "\n".join(_lines(settings, ""))


def _lines(record: BaseModel, indent: str) -> Iterator[str]:
    plain = record.model_dump(mode="json", by_alias=False)
    for name, field in type(record).model_fields.items():
        yield from (f"{indent}# {line}" for line in wrap(field.description or "", 90))
        if isinstance(value := getattr(record, name), BaseModel):
            yield f"{indent}{field.alias or name}:"
            yield from _lines(value, indent + "  ")
        else:
            yield f"{indent}{field.alias or name}: {json.dumps(plain[name])}"

"""The user's command line, put into a form that Snakemake reads as it was meant.

Snakemake opens settings files as UTF-8 alone, lets a repeated key replace the first without a word,
and answers a dotted `--config` key with a traceback.
"""

import hashlib
import json
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import yaml

from inventorlab.core.storage import read_mapping
from inventorlab.errors import InputError, SettingError

COPIES = Path(".snakemake/settings")


def snakemake_arguments(arguments: Sequence[str]) -> Iterator[str]:
    option = ""
    for argument in arguments:
        value = argument
        if argument.startswith("-"):
            option, joined, value = argument.partition("=")
            if not (joined and option in _REWRITES):
                yield argument
                continue
            yield option
        yield _REWRITES.get(option, str)(value)


def _as_json_file(name: str) -> str:
    """A copy named after its content, so that runs side by side cannot disturb each other."""
    content = json.dumps(read_mapping(Path(name)), default=str)
    copy = COPIES / f"{hashlib.sha256(content.encode()).hexdigest()[:16]}.json"
    partial = copy.with_suffix(f".{os.getpid()}")
    try:
        COPIES.mkdir(parents=True, exist_ok=True)
        partial.write_text(content, encoding="ascii")
        partial.replace(copy)
    except OSError as error:
        raise InputError(f"{error}. Check free space and permissions, then run again.") from None
    return str(copy)


def _as_nested(entry: str) -> str:
    """`search.model.preset=refit` becomes `search={"model": {"preset": "refit"}}`."""
    if not (match := re.fullmatch(r"([a-zA-Z_][\w-]+(?:\.[\w-]+)*)=(.*)", entry, re.S)):
        raise SettingError(f"--config {entry}: write NAME=VALUE, and put targets before --config.")
    top, *inner = match[1].split(".")
    if not inner:
        return entry
    try:
        value = yaml.safe_load(match[2])
    except yaml.YAMLError:
        raise SettingError(f"--config {entry}: the value is not valid YAML. Quote it.") from None
    for key in reversed(inner):
        value = {key: value}
    return f"{top}={json.dumps(value, default=str, ensure_ascii=False)}"


_REWRITES = {
    "--configfile": _as_json_file,
    "--configfiles": _as_json_file,
    "--config": _as_nested,
    "-C": _as_nested,
}

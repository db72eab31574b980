"""Functions named as "module:function", so that a heavy module loads only when it is used."""

from importlib import import_module
from typing import Any


def resolve(reference: str) -> Any:
    module, _, name = reference.partition(":")
    return getattr(import_module(module), name)

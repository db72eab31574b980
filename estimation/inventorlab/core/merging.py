"""Nested settings laid over one another."""

from typing import Any


def merge(base: Any, change: Any) -> Any:
    """`change` laid over `base`, as Snakemake merges config files."""
    if not (isinstance(base, dict) and isinstance(change, dict)):
        return change
    return base | {key: merge(base.get(key), value) for key, value in change.items()}

"""The studies' panels: what they hold, and as Stata files."""

import os
import re
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING

from inventorlab.core.registry import studies
from inventorlab.core.storage import read_mapping
from inventorlab.core.validation import Record, require_known, validate
from inventorlab.errors import InputError

if TYPE_CHECKING:
    import polars as pl

_LARGEST_LONG = 2_147_483_620
"""Stata keeps the integers above it for missing values."""


class Panel(Record):
    study: str
    name: str
    path: Path
    title: str = ""
    unit: str | None = None
    time: str | None = None
    columns: dict[str, str] = {}
    """Each one's definition."""


def describe(study: str, name: str | None = None) -> Panel:
    """A study's panel, by default its main one."""
    require_known("study", [study], studies())
    paths = studies()[study].panels
    name = name or next(iter(paths))
    require_known("panel", [name], paths)
    file = Path(__file__).parents[1] / "studies" / study / "data" / "panels.yaml"
    stated = read_mapping(file).get(name, {}) if file.is_file() else {}
    return validate(Panel, stated | {"study": study, "name": name, "path": paths[name]}, str(file))


def write_stata(panel: Panel, target: Path) -> int:
    """Write the panel with its definitions as variable labels, and count its rows."""
    import pandas as pd
    import polars as pl

    from inventorlab.report.export import variable_names

    if not panel.path.is_file():
        raise InputError(f"{panel.path} is not built. Run `./run {panel.path}` first.")
    frame = pl.read_parquet(panel.path)
    # A name that Stata takes is kept as it is, capitals and all.
    names = [
        old
        if re.fullmatch(r"[A-Za-z]\w{0,31}", old, re.ASCII) and not new.startswith("v_")
        else new
        for old, new in zip(frame.columns, variable_names(frame.columns), strict=True)
    ]
    pairs = list(zip(names, frame, strict=True))
    columns = {name: _for_stata(values) for name, values in pairs}
    table = pd.DataFrame(
        {n: v.to_pandas() if not v.dtype.is_integer() else _nullable(v) for n, v in columns.items()}
    )
    partial = target.with_name(f".{target.name}.partial-{os.getpid()}")
    try:
        table.to_stata(
            partial,
            write_index=False,
            version=118,
            data_label=_label(panel.title),
            variable_labels={n: _label(panel.columns.get(v.name, v.name)) for n, v in pairs},
            convert_dates={name: "td" for name, values in pairs if values.dtype == pl.Date},
        )
        partial.replace(target)
    except OSError as error:
        raise InputError(
            f"Cannot write {target}: {error.strerror or error}. Choose another place."
        ) from None
    finally:
        partial.unlink(missing_ok=True)
    return frame.height


def _label(text: str) -> str:
    return shorten(text, 80, placeholder="…")


def _nullable(values: "pl.Series") -> object:
    return (
        values.to_pandas().astype(str(values.dtype)) if values.has_nulls() else values.to_pandas()
    )


def _for_stata(values: "pl.Series") -> "pl.Series":
    """Stata has no booleans, infinities or 64-bit integers, and its missing text is empty."""
    import polars as pl

    if values.dtype in (pl.Boolean, pl.Null):
        return values.cast(pl.Int8)
    if values.dtype.is_integer():
        largest = values.cast(pl.Float64).abs().fill_null(0).append(pl.Series([0.0])).max()
        if float(largest) < 2**53:  # type: ignore[arg-type]
            return values.cast(pl.Int32 if float(largest) <= _LARGEST_LONG else pl.Float64)  # type: ignore[arg-type]
    elif values.dtype.is_float():
        return values.replace([float("inf"), float("-inf")], None)
    elif values.dtype in (pl.Date, pl.Datetime):
        return values
    return values.cast(pl.String).fill_null("")

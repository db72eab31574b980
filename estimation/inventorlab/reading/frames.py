"""Whatever a user hands a public function, as a checked polars table."""

import logging
import math
import os
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

from inventorlab.errors import InputError, InventorlabError
from inventorlab.reading.attrition import RowCounts, Table
from inventorlab.reading.columns import ROW, Column, require
from inventorlab.reading.conversion import Conversion
from inventorlab.reading.intake import Intake
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.unsettled import UnsettledError

_NO_TABLE = (TypeError, ValueError, OverflowError, NotImplementedError)


def read_frame(
    data: Any,
    columns: Sequence[Column | str] | None = None,
    *,
    name: str = "the data",
    options: ReadingSettings | None = None,
    remedy: str = "",
    warn: bool = True,
) -> Table:
    """The columns of a frame, list, series or file, in memory and in the order of its rows.

    A plain name asks for a column as it is, and no `columns` for all. A list or series is the first
    column. Messages call a frame `name`, and end in `remedy` where a setting could help.
    """
    options = options or ReadingSettings()
    asked = [
        Column(c, "any") if isinstance(c, str) else replace(c, only_given=True)
        for c in columns or ()
    ]
    origin = _path(data) or name
    with _explained(origin, remedy):
        if isinstance(origin, Path):
            with TemporaryDirectory() as scratch:
                intake = Intake(Path(scratch), options)
                table = intake.read(origin, asked) if asked else intake.read_all(origin)
                table = table.with_frame(table.frame.collect().lazy())
        else:
            table = _from_memory(data, asked, name, options)
    if warn:
        warn_of_losses(origin, table.counts)
    return table


def column_names(data: Any, *, name: str = "the data") -> list[str]:
    origin = _path(data) or name
    with _explained(origin, ""):
        if isinstance(origin, str):
            return list(_columns(data, "value", name))
        with TemporaryDirectory() as scratch:
            return [n.strip() for n in Intake(Path(scratch)).header(origin, []) if n.strip()]


def warn_of_losses(origin: Path | str, counts: RowCounts) -> None:
    lost = [f"dropped {n:,} ({why})" for why, n in counts.dropped.items() if why != "blank row"]
    lost += [f"left a value missing in {n:,} ({why})" for why, n in counts.emptied.items()]
    if lost:
        logging.getLogger("inventorlab").warning(
            f"{origin}: kept {counts.rows:,} rows; {'; '.join(lost)}."
        )


def _path(data: Any) -> Path | None:
    return Path(data).expanduser() if isinstance(data, str | os.PathLike) else None


@contextmanager
def _explained(origin: Path | str, remedy: str) -> Iterator[None]:
    try:
        yield
    except UnsettledError as error:
        raise InputError(f"{error.fault}. {error.remedy}. {remedy}".strip()) from None
    except InventorlabError:
        raise
    except (pl.exceptions.PolarsError, OSError, *_NO_TABLE) as error:
        cause = str(error).partition("\n")[0]
        raise InputError(
            f"Cannot read {origin} as a table ({cause:.300}). Give a polars or pandas frame with "
            "plain values, or the path of a file."
        ) from error


def _from_memory(data: Any, asked: list[Column], name: str, options: ReadingSettings) -> Table:
    held = _columns(data, asked[0].headers[0] if asked else "value", name)
    asked = asked or [Column(header, "any") for header in held]
    headers = list(held)
    chosen = {own: headers[i] for own, i in require(asked, headers, name).items()}
    if isinstance(data, pl.LazyFrame):
        frame = data.select(held[header].alias(own) for own, header in chosen.items()).collect()
    else:
        frame = pl.DataFrame([_series(held[header]).alias(own) for own, header in chosen.items()])
    if frame.is_empty():
        raise InputError(f"There are no rows in {name}. Check how it was made.")
    conversion = Conversion(asked, name, options, scratch=None, keep_blank=True)
    table = conversion.table([frame.with_row_index(ROW, offset=1)])
    return table.with_frame(table.frame.drop(ROW).collect().lazy())


def _columns(data: Any, lone: str, name: str) -> dict[str, Any]:
    """The columns by header, each as the caller holds it. A bare sequence is called `lone`."""
    pandas = sys.modules.get("pandas")
    if isinstance(data, pl.LazyFrame):
        return {header: pl.nth(i) for i, header in enumerate(data.collect_schema())}
    if isinstance(data, pl.DataFrame):
        return data.to_dict()
    if pandas and isinstance(data, pandas.DataFrame):
        if data.columns.has_duplicates:
            twice = data.columns[data.columns.duplicated()][0]
            raise InputError(f"There are two columns named {twice} in {name}. Remove one.")
        levels = (level for level in data.index.names if level is not None)
        index = {str(level): data.index.get_level_values(level) for level in levels}
        return index | {str(header): values for header, values in data.items()}
    if isinstance(data, Mapping):
        return {str(header): values for header, values in data.items()}
    if hasattr(data, "column_names"):  # an Arrow table
        return dict(zip(data.column_names, data.columns, strict=True))
    if not isinstance(data, Iterable) or isinstance(data, bytes) or getattr(data, "ndim", 1) != 1:
        raise TypeError(f"it is of type {type(data).__name__}")
    if isinstance(data, list | tuple) and data and all(isinstance(row, Mapping) for row in data):
        headers = dict.fromkeys(header for row in data for header in row)
        return {str(header): [row.get(header) for row in data] for header in headers}
    return {lone: data}


def _series(values: Any) -> pl.Series:
    """A column that mixes types becomes text, which is then read as it would be from a file."""
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(values, pandas.Series | pandas.Index):
        values = pandas.Series(values)
        if isinstance(values.dtype, pandas.PeriodDtype):
            is_yearly = values.dt.freq.rule_code.startswith("Y")
            values = values.dt.to_timestamp()
            values = values.dt.year if is_yearly else values
        if values.dtype != object and not isinstance(values.dtype, pandas.CategoricalDtype):
            return pl.Series(pl.from_pandas(values))
        values = values.astype(object).where(values.notna(), None)
    elif hasattr(values, "to_pylist") or getattr(values, "dtype", object) != object:  # noqa: E721
        series = pl.Series(values)
        if series.dtype != pl.Object:
            return series
    if isinstance(values, str):
        raise TypeError("a column is a single text")
    items = [None if isinstance(v, float) and math.isnan(v) else v for v in values]
    kinds = set(map(type, items)) - {type(None)}
    if len(kinds) <= 1 and (series := pl.Series(items, strict=False)).dtype != pl.Object:
        return series
    if kinds <= {int, float}:
        return pl.Series(items, dtype=pl.Float64, strict=False)
    return pl.Series([None if item is None else str(item) for item in items], dtype=pl.String)

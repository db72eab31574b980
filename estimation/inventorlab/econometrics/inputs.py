"""A user's frame or file as the data of a request, with other files' variables merged in."""

import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from inventorlab.core.validation import require_known
from inventorlab.econometrics.request import Merge, Request
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.frames import column_names, read_frame


@dataclass
class Data:
    frame: pl.LazyFrame
    notes: list[str] = field(default_factory=list)
    """How many rows each merge matched, and what reading lost."""


def load(data: Any, request: Request) -> Data:
    """Only the columns that the request may use are read. The others are there by name alone."""
    if isinstance(data, pl.DataFrame | pl.LazyFrame):
        loaded = Data(data.lazy())
    else:
        names = column_names(data)
        table = read_frame(data, _mentioned(names, request) or names[:1])
        loaded = Data(_with_names(_with_orders(table.frame, data), names), _losses(table, "data"))
    for merge in request.merge:
        _merge(loaded, merge, request)
    return loaded


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        for part in value:
            yield from _texts(part)
    elif isinstance(value, str):
        yield value


def _mentioned(names: Iterable[str], request: Request) -> list[str]:
    keys = [key for merge in request.merge for key in merge.by]
    stated = request.model_dump(exclude={"title", "labels", "merge", "model", "estimator"})
    text = "\n".join([*keys, *_texts(stated)])
    stems = tuple(re.findall(r"([\w.]+)\*(?=\s|,|$)", text))
    return [
        name
        for name in names
        if name.startswith(stems) or re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)
    ]


def _with_names(frame: pl.LazyFrame, names: Iterable[str]) -> pl.LazyFrame:
    """Empty stand-ins let an error suggest the column that was meant."""
    present = frame.collect_schema()
    return frame.with_columns(pl.lit(None).alias(name) for name in names if name not in present)


def _with_orders(frame: pl.LazyFrame, data: Any) -> pl.LazyFrame:
    """The first category of a pandas column is the base of its factor."""
    pandas = sys.modules.get("pandas")
    if not (pandas and isinstance(data, pandas.DataFrame)):
        return frame
    for name, kind in frame.collect_schema().items():
        order = list(getattr(data.dtypes.get(name), "categories", ()))
        if kind != pl.String or not order or not all(isinstance(level, str) for level in order):
            continue
        if frame.select(pl.col(name).is_in(order).all()).collect().item():
            frame = frame.cast({name: pl.Enum(order)})
    return frame


def _losses(table: Table, name: str) -> list[str]:
    counts = table.counts
    lost = [f"{n:,} dropped ({why})" for why, n in counts.dropped.items() if why != "blank row"]
    lost += [f"{n:,} left with a missing value ({why})" for why, n in counts.emptied.items()]
    return [f"Rows in reading the {name}: {', '.join(lost)}."] if lost else []


def _merge(data: Data, merge: Merge, request: Request) -> None:
    """Stata's merge m:1, keeping the rows of the data whether they match or not."""
    schema, keys, file = data.frame.collect_schema(), list(merge.by), merge.file.name
    require_known("column to merge by", keys, schema)
    headers = column_names(merge.file)
    offered = merge.columns or {name: name for name in headers if name not in merge.by.values()}
    used = _mentioned(offered, request)
    for name in used:
        if name in schema:
            raise InputError(
                f"'{name}' is both in the data and in {merge.file}. List the variables to bring in "
                f"under the merge's `columns`, or rename it there, as in {{new_{name}: {name}}}."
            )
    texts = [key for key in keys if schema[key] in (pl.String, pl.Categorical, pl.Enum)]
    asked = [Column(key, "id" if key in texts else "any", given=merge.by[key]) for key in keys]
    table = read_frame(merge.file, [*asked, *(Column(n, "any", given=offered[n]) for n in used)])
    theirs = table.frame.collect()
    matched_on = []
    for key in keys:
        ours, kind = schema[key], theirs.schema[key]
        if key not in texts and (kind == pl.String or ours.is_temporal() != kind.is_temporal()):
            raise InputError(
                f"'{merge.by[key]}' in {merge.file} does not hold the same kind of values as "
                f"'{key}' in the data. Merge by a column that does; a panel's text ids end in _id."
            )
        common = pl.Int128 if ours.is_integer() and kind.is_integer() else pl.Float64
        matched_on.append(
            pl.col(key).cast(pl.String if key in texts else ours if ours.is_temporal() else common)
        )
    stand_ins = [f" key {key}" for key in keys]
    as_keys = dict(zip(stand_ins, matched_on, strict=True))
    total = theirs.height
    theirs = theirs.drop_nulls(keys)
    if (repeated := theirs.filter(theirs.select(keys).is_duplicated())).height:
        example = " and ".join(f"{merge.by[key]} is {repeated[key][0]}" for key in keys)
        raise InputError(
            f"{merge.file} has several rows where {example}. Keep one row for each, or add the "
            "columns that tell them apart to `by`."
        )
    right = theirs.lazy().select(*used, **as_keys, **{" row": pl.int_range(pl.len())})
    joined = data.frame.with_columns(**as_keys).join(
        right, on=stand_ins, how="left", maintain_order="left"
    )
    rows, matched, taken = (
        joined.select(pl.len(), n=pl.col(" row").count(), k=pl.col(" row").drop_nulls().n_unique())
        .collect()
        .row(0)
    )
    if not matched:
        raise InputError(
            f"No row of {merge.file} matches the data by {', '.join(keys)}. Check that both write "
            "them alike; `inventorlab panels` shows which columns hold the sources' own ids."
        )
    data.frame = _with_names(joined.drop(*stand_ins, " row"), offered)
    data.notes += [
        f"Merged with `{file}` by {', '.join(keys)}: {matched:,} of {rows:,} rows matched, and "
        f"{total - taken:,} of the file's {total:,} rows matched none.",
        *_losses(table, f"file `{file}`"),
    ]

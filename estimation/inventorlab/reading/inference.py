"""The types of a text file's columns, where the caller leaves them to the data."""

import re
from collections.abc import Sequence

import polars as pl

from inventorlab.reading.columns import Column, Kind, Origin
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.unsettled import UnsettledError
from inventorlab.reading.values import converters, present

_SHAPES: dict[Kind, str] = {
    "integer": r"^[-+]?\d+$",
    "date": r"^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ]?[A-Za-z]{3,9}[- ]?\d{4}"
    r"|[A-Za-z]{3,9} \d{1,2},? \d{4})([ T]00:00(:00)?)?$",
    "number": r"^[-+−]?[$€£]?[\d.,'’\s]*\d\.?([eE][-+]?\d+)?( ?€)?$",
    "flag": r"(?i)^(true|false)$",
}


def infer(
    frame: pl.LazyFrame,
    names: Sequence[str],
    options: ReadingSettings,
    origin: Origin,
    needed: bool,
) -> pl.LazyFrame:
    """A column gets a type only if all of its values have it, so that none is lost.

    Where the file leaves their spelling open, `needed` columns stop the reading and others stay text.
    """
    stated = frame.with_columns(present(Column(name, "number"), pl.String()) for name in names)
    fits = stated.select(
        pl.struct(
            pl.col(name).str.contains(shape).all().alias(kind) for kind, shape in _SHAPES.items()
        ).alias(name)
        for name in names
    ).collect(engine="streaming")
    kinds = {name: next((k for k in _SHAPES if fits[name][0][k]), None) for name in names}
    columns = [Column(name, kind) for name, kind in kinds.items() if kind]
    numbers = [c for c in columns if c.kind == "number"]  # together they settle the decimal mark
    typed: dict[str, pl.Expr] = {}
    for group in (numbers, *([c] for c in columns if c not in numbers)):
        try:
            values = converters(stated, group, options, origin)
        except UnsettledError:
            if needed:
                raise
            continue
        typed |= {
            c.name: values[c.name] for c in group if _loses_nothing(stated, c, values[c.name])
        }
    frame = frame.with_columns(
        present(Column(name, "number" if name in typed else _textual(name)), pl.String())
        for name in names
    )
    return frame.with_columns(value.alias(name) for name, value in typed.items())


def _loses_nothing(frame: pl.LazyFrame, column: Column, value: pl.Expr) -> bool:
    """Ids may be too long for an integer, or differ in their leading zeros alone."""
    text = pl.col(column.name)
    kept = value.count() == text.count()
    if column.kind == "integer":
        kept &= value.n_unique() == text.n_unique()
    return bool(frame.select(kept).collect().item())


def _textual(name: str) -> Kind:
    """NULL is a surname and NA a country; under other headers they stand for no value."""
    if re.search("name", name, re.IGNORECASE):
        return "text"
    return "country" if re.search("country|ctry|nation|iso", name, re.IGNORECASE) else "id"

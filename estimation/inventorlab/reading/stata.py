"""Stata files as batches, with their value labels, date formats and old encodings honoured."""

import re
import struct
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.columns import ROW, Column, plain, require
from inventorlab.reading.encodings import decode
from inventorlab.reading.values import IDS, NUMERIC

_BATCH_BYTES = 32 << 20
_PERIODS_A_YEAR = {"m": 12, "q": 4, "h": 2}
_DAYS_BEFORE_1970 = 3653
_DAMAGE = (
    ValueError,
    struct.error,
    StopIteration,
    OSError,
    MemoryError,
    OverflowError,
    LookupError,
)


def is_stata(start: bytes) -> bool:
    before_13 = len(start) > 3 and 102 <= start[0] <= 115 and start[1:3] in (b"\1\1", b"\2\1")
    return start.startswith(b"<stata_dta>") or before_13


@dataclass
class StataFile:
    plain: Path
    path: Path
    encoding: str | None

    @property
    def header(self) -> list[str]:
        with self._reader() as reader:
            return list(reader.variable_labels())

    def batches(self, columns: Sequence[Column]) -> Iterator[pl.DataFrame]:
        header = self.header
        positions = require(columns, header, self.path)
        held = [column for column in columns if column.name in positions]
        wanted = [header[i] for i in sorted(set(positions.values()))]
        with self._reader() as reader:
            label_sets = reader.value_labels()
            # pandas has no public way to these, and its own use of them loses years and codes.
            formats, label_names, rows = reader._fmtlist, reader._lbllist, reader._nobs
            old = reader._format_version < 118
        if rows == 0:
            raise InputError(f"{self.path} has no usable rows (only a header). Export it again.")
        size = max(1, _BATCH_BYTES * rows // self.plain.stat().st_size)
        with self._reader(columns=wanted, chunksize=size) as reader:
            for number, chunk in enumerate(reader):
                batch = pl.from_pandas(chunk)
                values = []
                for column in held:
                    i = positions[column.name]
                    labels = {int(k): v for k, v in label_sets.get(label_names[i], {}).items()}
                    series = _meant(batch[header[i]].alias(column.name), column, formats[i], labels)
                    values.append(self._recoded(series) if old else series)
                yield pl.DataFrame(values).with_row_index(ROW, offset=number * size + 1)

    @contextmanager
    def _reader(self, **options: Any) -> Iterator[Any]:
        import pandas as pd  # slow to import, and needed for Stata alone

        try:
            with (
                warnings.catch_warnings(action="ignore", category=UnicodeWarning),
                pd.read_stata(
                    self.plain,
                    iterator=True,
                    convert_dates=False,
                    convert_categoricals=False,
                    **options,
                ) as reader,
            ):
                yield reader
        except _DAMAGE as error:
            raise InputError(
                f"{self.path} is cut short or damaged ({error}). Get it again."
            ) from None

    def _recoded(self, values: pl.Series) -> pl.Series:
        """Before Stata 14 a file states no encoding, and pandas takes every one for Latin-1."""
        if values.dtype != pl.String:
            return values
        accented = values.filter(values.str.contains(r"[^\x00-\x7f]")).unique()
        raw = {text: text.encode("latin-1") for text in accented}
        texts = {
            text: code.decode(self.encoding, errors="replace") if self.encoding else decode(code)
            for text, code in raw.items()
        }
        return values.replace(texts) if texts else values


def _meant(values: pl.Series, column: Column, form: str, labels: Mapping[int, str]) -> pl.Series:
    if not values.dtype.is_numeric():
        return values
    if labels and _labels_are_meant(column, labels):
        words = values.cast(pl.Float64).replace_strict(
            {float(code): label for code, label in labels.items()},
            default=None,
            return_dtype=pl.String,
        )
        return words.fill_null(values.cast(pl.String).str.strip_suffix(".0"))
    unit = re.match(r"%-?(?:t([cCdwmqhy])|(d))", form)
    if unit is None or column.kind in IDS:
        return values
    period = (unit[1] or unit[2]).lower()
    dated = column.kind in ("date", "time") or ("year" in column.name and column.kind in NUMERIC)
    if period in "dc" or (dated and (period != "y" or column.kind == "date")):
        return values.to_frame().select(_date(pl.first(), period).alias(values.name)).to_series()
    return values


def _labels_are_meant(column: Column, labels: Mapping[int, str]) -> bool:
    """`encode` turns text into the codes 1, 2, 3; other labels only describe their numbers."""
    if column.kind in ("text", "country"):
        return True
    if column.labels:
        codes = {plain(label): code for label, code in column.labels.items()}
        if any(codes.get(plain(label), code) != code for code, label in labels.items()):
            return True
    encoded = sorted(labels) == list(range(1, len(set(labels.values())) + 1))
    if column.kind in (*NUMERIC, "flag"):
        numerals = all(re.fullmatch(r"[-+]?[\d.,]+|NA", label) for label in labels.values())
        return encoded and (numerals or _is_alphabetic(column, labels))
    return encoded and column.kind != "any"


def _is_alphabetic(column: Column, labels: Mapping[int, str]) -> bool:
    """A column of listed codes that was exported as words and encoded again has lost its codes."""
    words = [labels[code] for code in sorted(labels)]
    return bool(column.valid) and len(words) > 4 and words == sorted(words)


def _date(count: pl.Expr, period: str) -> pl.Expr:
    """Stata counts periods from 1960, and years from 0."""
    count = count.floor().cast(pl.Int64, strict=False)
    if period == "c":
        return (count - _DAYS_BEFORE_1970 * 86_400_000).cast(pl.Datetime("ms"))
    if period == "d":
        return (count - _DAYS_BEFORE_1970).cast(pl.Int32, strict=False).cast(pl.Date)
    periods = 52 if period == "w" else _PERIODS_A_YEAR.get(period, 1)
    year = count // periods + (0 if period == "y" else 1960)
    year = pl.when(year.is_between(100, 9999)).then(year)
    if period == "w":
        return pl.date(year, 1, 1) + pl.duration(weeks=count % periods)
    return pl.date(year, count % periods * (12 // periods) + 1, 1)

"""Typed values from text, with the spelling of numbers and dates settled by the whole file."""

from collections.abc import Sequence
from pathlib import Path
from string import ascii_lowercase

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.columns import ROW, Column
from inventorlab.reading.settings import ReadingSettings

DTYPES: dict[str, type[pl.DataType]] = {
    "text": pl.String,
    "id": pl.String,
    "integer": pl.Int64,
    "number": pl.Float64,
    "date": pl.Date,
    "flag": pl.Boolean,
}
_MISSING_ID = ["", "NULL", "\\N"]
_MISSING = [*_MISSING_ID, "null", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "None", "."]
_MISSING += [f".{letter}" for letter in ascii_lowercase]  # Stata's extended codes
_FLAGS = dict.fromkeys(["1", "1.0", "1,0", "true", "t", "yes", "y"], True) | dict.fromkeys(
    ["0", "0.0", "0,0", "false", "f", "no", "n"], False
)

_SPACERS = " \u00a0\u202f'’"
_AMBIGUOUS = r"^[-+]?[1-9]\d{{0,2}}[{}]\d{{3}}$"

_TIME = r"([ T]\d{1,2}:\d\d.*)?$"
_YEAR_LAST = r"^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})" + _TIME
_UNAMBIGUOUS_DATES = ("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d")
_NAMED_MONTHS = ("%d%B%Y", "%d-%B-%Y", "%d %B %Y", "%B %d, %Y")


def present(column: Column, dtype: pl.DataType) -> pl.Expr:
    """The column with every spelling of "missing" turned into null."""
    value = pl.col(column.name)
    if dtype.is_float():
        return value.fill_nan(None)
    if dtype != pl.String:
        return value
    value = value.str.strip_chars(" \t\r\n\0\u00a0\u200b\u3000\ufeff")
    missing = {"text": [""], "id": _MISSING_ID}.get(column.kind, _MISSING)
    return pl.when(~value.is_in(missing)).then(value)


def converters(
    frame: pl.LazyFrame, columns: Sequence[Column], options: ReadingSettings, path: Path
) -> dict[str, pl.Expr]:
    """An expression per column that gives its typed value, or null where it cannot be read."""
    schema = frame.collect_schema()
    written = [c for c in columns if schema[c.name] == pl.String]
    comma = _decimal_comma(frame, written, options, path)
    expressions = {}
    for column in columns:
        value = pl.col(column.name)
        if column not in written:
            value = _from_typed(column, schema[column.name], path)
        elif column.kind in ("integer", "number"):
            value = _number(value, column, comma)
        elif column.kind == "id":
            value = _id(value)
        elif column.kind == "date":
            value = _date(frame, column.name, options, path)
        elif column.kind == "flag":
            value = value.str.to_lowercase().replace_strict(_FLAGS, default=None)
        expressions[column.name] = value.cast(DTYPES[column.kind], strict=False)
    return expressions


def _id(text: pl.Expr) -> pl.Expr:
    """Undo 123.0, which a program that took ids for numbers wrote. 1.2E+07 has lost its digits."""
    return pl.when(~text.str.contains("E+", literal=True)).then(text.str.strip_suffix(".0"))


def _whole(number: pl.Expr) -> pl.Expr:
    return pl.when(number == number.floor()).then(number).cast(pl.Int64, strict=False)


def _from_typed(column: Column, dtype: pl.DataType, path: Path) -> pl.Expr:
    value = pl.col(column.name)
    if column.kind in ("id", "integer") and dtype.is_float():
        return _whole(value)
    if column.kind == "date" and dtype.is_numeric():
        return _whole(value.cast(pl.Float64)).cast(pl.String).str.to_date("%Y%m%d", strict=False)
    if dtype.is_nested():
        raise InputError(f"{path}: column {column.name} holds lists. Export plain values.")
    return value


def _number(text: pl.Expr, column: Column, comma: bool) -> pl.Expr:
    mark, other = ",." if comma else ".,"
    group = f"[{other}{_SPACERS}]"
    grouped = text.str.contains(rf"^[-+−]?[1-9]\d{{0,2}}({group}\d{{3}})+([{mark}]\d*)?$")
    text = pl.when(grouped).then(text.str.replace_all(group, "")).otherwise(text)
    text = text.str.replace(",", ".", literal=True) if comma else text
    number = text.str.replace("−", "-", literal=True).cast(pl.Float64, strict=False)
    return _whole(number) if column.kind == "integer" else pl.when(number.is_finite()).then(number)


def _first(frame: pl.LazyFrame, name: str, condition: pl.Expr) -> tuple[int, str] | None:
    """The first row and value at which a condition holds."""
    hit = frame.filter(condition).select(ROW, name).head(1).collect(engine="streaming")
    return None if hit.is_empty() else (hit[ROW][0], hit[name][0])


def _decimal_comma(
    frame: pl.LazyFrame, columns: Sequence[Column], options: ReadingSettings, path: Path
) -> bool:
    numeric = [c.name for c in columns if c.kind in ("integer", "number")]
    if options.decimal or not numeric:
        return options.decimal == "comma"
    seen = frame.select(
        pl.sum_horizontal(pl.col(numeric).str.contains(_proves(*marks))).sum().alias(marks)
        for marks in (",.", ".,")
    ).collect(engine="streaming")
    comma, point = seen.row(0)
    # With no other sign, 1,234 is a whole number and 1.234 is not. The reverse cases are open.
    doubtful = {"number": ",", "integer": "."} if comma == point == 0 else {}
    for column in (c for c in columns if c.kind in doubtful):
        ambiguous = pl.col(column.name).str.contains(_AMBIGUOUS.format(doubtful[column.kind]))
        if hit := _first(frame, column.name, ambiguous):
            raise InputError(
                f"{path}, row {hit[0]}: the mark in {column.name} = {hit[1]} may stand for "
                "decimals or thousands. Set reading.<source>.decimal to comma or point."
            )
    return bool(comma > point)


def _proves(mark: str, other: str) -> str:
    """Matches the numbers that make sense only with `mark` before the decimals."""
    cases = (
        rf"\d*[{mark}](\d{{1,2}}|\d{{4,}})",
        rf"(0|\d{{4,}})[{mark}]\d+",
        rf"\d+[{mark}]\d+[eE][-+]?\d+",
        rf"\d{{1,3}}([{other}{_SPACERS}]\d{{3}})+[{mark}]\d+",
        rf"\d{{1,3}}([{other}]\d{{3}}){{2,}}",
    )
    return rf"^[-+−]?({'|'.join(cases)})$"


def _date(frame: pl.LazyFrame, name: str, options: ReadingSettings, path: Path) -> pl.Expr:
    text = pl.col(name)
    iso = text.str.to_date("%Y-%m-%d", strict=False)
    if not _first(frame, name, text.is_not_null() & ~text.str.contains(r"^\d{4}-\d\d-\d\d$")):
        return iso
    day = text.str.replace(_TIME, "")
    year_first = pl.when(day.str.contains(r"^(\d{4}\D|\d{8}$)")).then(day)
    year_last = pl.when(day.str.contains(r"\d{4}$")).then(day)
    numeric = text.str.extract(_YEAR_LAST, 0).str.replace(_YEAR_LAST, "$1-$2-$3")
    day_first = (options.date_order or _date_order(frame, name, path)) == "day_first"
    return pl.coalesce(
        *(year_first.str.to_date(form, strict=False) for form in _UNAMBIGUOUS_DATES),
        *(year_last.str.to_date(form, strict=False) for form in _NAMED_MONTHS),
        numeric.str.to_date("%d-%m-%Y" if day_first else "%m-%d-%Y", strict=False),
    )


def _date_order(frame: pl.LazyFrame, name: str, path: Path) -> str:
    first, second = (pl.col(name).str.extract(_YEAR_LAST, i).cast(pl.Int8) for i in (1, 2))
    day_first = _first(frame, name, (first > 12) & (second <= 12))
    month_first = _first(frame, name, (second > 12) & (first <= 12))
    if bool(day_first) == bool(month_first) and (hit := _first(frame, name, first != second)):
        raise InputError(
            f"{path}, row {hit[0]}: the file does not settle whether {name} = {hit[1]} starts "
            "with the day or the month. Set reading.<source>.date_order to day_first or month_first."
        )
    return "day_first" if day_first else "month_first"

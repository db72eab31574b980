"""Typed values from whatever a column holds. An expression gives null where it cannot read one."""

from collections.abc import Sequence
from string import ascii_lowercase

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading import dates, numbers
from inventorlab.reading.columns import Column, Origin, plain
from inventorlab.reading.settings import ReadingSettings

DTYPES: dict[str, type[pl.DataType]] = {
    "text": pl.String,
    "id": pl.String,
    "country": pl.String,
    "integer": pl.Int64,
    "number": pl.Float64,
    "date": pl.Date,
    "time": pl.Date,
    "flag": pl.Boolean,
    "any": pl.String,
}
IDS = ("id", "country")
NUMERIC = ("integer", "number")

_SPREADSHEET_ERRORS = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#NV"]
_NEVER_A_NAME = ["", ".", "\\N", "NaN", "<NA>", "N/A", "n/a", *_SPREADSHEET_ERRORS]
_ALSO_NAMES = ["NA", "NULL", "null", "nan", "None", "NaT"]
_MISSING = [*_NEVER_A_NAME, *_ALSO_NAMES, *(f".{letter}" for letter in ascii_lowercase)]
_MISSING += ["-", "–", "—", "--"]
_NO_NUMBER = ["..", "...", "n.a.", "N.A.", "na"]
_FLAGS = dict.fromkeys(["1", "1.0", "1,0", "true", "t", "yes", "y"], True) | dict.fromkeys(
    ["0", "0.0", "0,0", "false", "f", "no", "n"], False
)
_BLANKS = " \t\r\n\0\u00a0\u200b\u3000\ufeff"
_PLAIN_ID = r"^([0-9A-Za-z_:/-]+|[A-Za-z][ -~]*[!-~])$"
_PLAIN_TEXT = r"^[!-<>-~À-ɏ]([ -~À-ɏ]*[!-~À-ɏ])?$"
_YEARS = ((1700, 2100),)


def markers(column: Column) -> list[str]:
    """The words that stand for no value in this column."""
    if column.kind in ("text", "any"):
        return [*(_NEVER_A_NAME if column.kind == "text" else [""]), *column.missing]
    words = [*_MISSING, *column.missing, *([] if column.kind in IDS else _NO_NUMBER)]
    if column.kind == "country":
        words.remove("NA")
    coded = {label.lower() for label in column.labels}  # IPUMS calls a code N/A
    return [word for word in words if word.lower() not in coded]


def present(column: Column, dtype: pl.DataType) -> pl.Expr:
    """The column with every spelling of "missing" turned into null."""
    value = pl.col(column.name)
    if dtype.is_float():
        return value.fill_nan(None)
    if dtype != pl.String:
        return value
    if column.kind in ("text", "any"):
        value = value.str.normalize("NFC").str.replace_all("\u00a0", " ", literal=True)
    else:
        value = value.str.normalize("NFKC")  # full-width digits and letters become plain ones
    value = value.str.strip_chars(_BLANKS)
    return pl.when(~value.is_in(markers(column))).then(value)


def plainly(column: Column, dtype: pl.DataType, origin: Origin) -> pl.Expr:
    """The values that are spelt the one way that needs no look at the rest of the file.

    Wherever this gives a value, `converters` gives the same.
    """
    text = pl.col(column.name)
    if dtype != pl.String:
        value = _from_typed(column, dtype, origin)
    elif column.kind in (*IDS, "text", "any"):
        shape = _PLAIN_ID if column.kind in IDS else _PLAIN_TEXT
        value = pl.when(text.str.contains(shape), ~text.is_in(markers(column))).then(text)
    elif column.kind in NUMERIC:
        value = numbers.plainly(text, column.kind)
    elif column.kind == "flag":
        value = text.replace_strict(_FLAGS, default=None)
    else:
        value = dates.plainly(text)
    return _checked(value, column)


def converters(
    frame: pl.LazyFrame,
    columns: Sequence[Column],
    options: ReadingSettings,
    origin: Origin,
    others: pl.LazyFrame | None = None,
    points: int = 0,
) -> dict[str, pl.Expr]:
    """An expression per column, with the spelling of numbers and dates settled by the whole file.

    `others` are the file's rows that were read `plainly`; `points` counts their decimal points.
    """
    schema = frame.collect_schema()
    written = [c for c in columns if schema[c.name] == pl.String]
    numeric = [c for c in written if c.kind in NUMERIC]
    comma = numbers.decimal_comma(frame, numeric, options, origin, points)
    expressions = {}
    for column in columns:
        value, dtype = pl.col(column.name), schema[column.name]
        if column not in written:
            _refuse_rounded(frame, column, dtype, origin)
            value = _from_typed(column, dtype, origin)
        elif column.kind in NUMERIC:
            value = _or_labelled(numbers.from_text(column, comma), column)
        elif column.kind in IDS:
            value = _id(frame, others, column.name)
        elif column.kind in ("date", "time"):
            value = dates.from_text(frame, column, options, origin)
        elif column.kind == "flag":
            flag = value.str.to_lowercase().replace_strict(_FLAGS, default=None)
            value = _or_labelled(flag, column)
        else:
            value = _unwrapped(value)
        expressions[column.name] = _checked(value, column)
    return expressions


def _checked(value: pl.Expr, column: Column) -> pl.Expr:
    if column.kind == "any":
        return value
    value = value.cast(DTYPES[column.kind], strict=False)
    if ranges := column.valid or (_YEARS if column.kind == "time" else ()):
        measure = value.dt.year() if DTYPES[column.kind] == pl.Date else value
        value = pl.when(pl.any_horizontal(measure.is_between(*ends) for ends in ranges)).then(value)
    return value


def _or_labelled(value: pl.Expr, column: Column) -> pl.Expr:
    if not column.labels:
        return value
    word = pl.col(column.name).str.to_lowercase().str.replace_all(r"[\W_]+", "")
    codes = {plain(label): code for label, code in column.labels.items()}
    return pl.coalesce(value, word.replace_strict(codes, default=None).cast(DTYPES[column.kind]))


def _unwrapped(text: pl.Expr) -> pl.Expr:
    """Spreadsheets keep leading zeros as the formula ="0123"."""
    return text.str.replace(r'^="(.*)"$', "$1")


def _id(frame: pl.LazyFrame, others: pl.LazyFrame | None, name: str) -> pl.Expr:
    """Undo 123.0 and 5e+06, which programs that took ids for numbers wrote.

    R picks 1.2e+07 only for exactly 12000000, and spells the neighbouring ids out. Stata's
    1.2e+07 and Excel's 1.2E+07 have lost their digits.
    """
    text = pl.col(name)
    power = text.str.extract(r"^\d(?:[.,]\d+)?[eE]\+(\d+)$").cast(pl.Int64, strict=False)
    mended = _unwrapped(text).str.replace(r"^(\d+)[.,]0+$", "$1")
    if frame.filter(power.is_not_null()).head(1).collect().is_empty():
        return mended
    width = text.filter(text.str.contains(r"^\d+$")).str.len_bytes().max()
    parts = [frame] if others is None else [frame, others]
    spelt_out = max(part.select(width).collect().item() or 0 for part in parts)
    digits = text.str.replace(r"[eE].*", "").str.replace(r"[.,]", "")
    by_r = text.str.contains(r"^[1-9](\.\d*[1-9])?e") & (power < 18)
    exact = (digits.str.len_bytes() == power + 1) | (
        by_r & ((digits.str.len_bytes() == 1) | (power < spelt_out))
    )
    whole = digits.str.pad_end(power.clip(0, 30).fill_null(0) + 1, "0")
    return pl.when(power.is_null()).then(mended).when(exact).then(whole)


def _from_typed(column: Column, dtype: pl.DataType, origin: Origin) -> pl.Expr:
    value = pl.col(column.name)
    if column.kind == "any":
        return value.fill_nan(None) if dtype.is_float() else value
    if dtype.is_nested():
        raise InputError(f"{origin}: column {column.name} holds lists. Give plain values.")
    if dtype == pl.Null:
        return value
    if column.kind in ("date", "time"):
        return dates.from_typed(value, dtype, years=column.kind == "time")
    if dtype.is_temporal() and column.kind in (*NUMERIC, "flag"):
        is_year = "year" in column.name and dtype in (pl.Date, pl.Datetime)
        return value.dt.year() if is_year else pl.lit(None)
    if column.kind == "flag" and dtype != pl.Boolean:
        return pl.when((value == 0) | (value == 1)).then(value == 1)
    if column.kind in (*IDS, "integer") and dtype.is_float():
        return pl.when(value.abs() < _exact_up_to(dtype)).then(numbers.whole(value))
    return pl.when(value.is_finite()).then(value) if dtype.is_float() else value


def _exact_up_to(dtype: pl.DataType) -> int:
    return 2**24 if dtype == pl.Float32 else 2**53


def _refuse_rounded(
    frame: pl.LazyFrame, column: Column, dtype: pl.DataType, origin: Origin
) -> None:
    """A float holds seven digits, so that larger ids have run together before they get here."""
    if column.kind in (*IDS, "integer") and dtype.is_float():
        value = pl.col(column.name)
        rounded = value.is_finite() & (value.abs() >= _exact_up_to(dtype))
        if hit := numbers.first(frame, column.name, rounded):
            raise InputError(
                f"{origin}, row {hit[0]}: {column.name} = {hit[1]:.0f} is stored as a float, which "
                f"rounds whole numbers above {_exact_up_to(dtype):,}, so that different ones have "
                "become equal. Import the original again with this column as text (or, in Stata, "
                "as long or double)."
            )

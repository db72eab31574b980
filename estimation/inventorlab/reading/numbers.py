"""Numbers from text, with a decimal point or comma."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from inventorlab.reading.columns import ROW, Column, Origin
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.unsettled import UnsettledError

_SPACERS = " '’"  # every other blank has become a plain one
_AMBIGUOUS = r"^[-+]?[1-9]\d{{0,2}}[{}]\d{{3}}$"
_CURRENCY = r"^([-+−]?)[$€£] ?| ?[€$£]$"


def first(frame: pl.LazyFrame, name: str, condition: pl.Expr) -> tuple[int, Any] | None:
    """The first row and value at which a condition holds."""
    hit = frame.filter(condition).select(ROW, name).head(1).collect(engine="streaming")
    return None if hit.is_empty() else (hit[ROW][0], hit[name][0])


def whole(number: pl.Expr) -> pl.Expr:
    return pl.when(number == number.floor()).then(number).cast(pl.Int64, strict=False)


def plainly(text: pl.Expr, kind: str) -> pl.Expr:
    if kind == "integer":
        return text.str.strip_suffix(".0").cast(pl.Int64, strict=False)
    number = text.cast(pl.Float64, strict=False)
    return pl.when(number.is_finite(), ~text.str.contains(_AMBIGUOUS.format("."))).then(number)


def from_text(column: Column, comma: bool) -> pl.Expr:
    mark, other = ",." if comma else ".,"
    group = f"[{other}{_SPACERS}]"
    text = _bare(column)
    grouped = text.str.contains(rf"^[-+]?[1-9]\d{{0,2}}({group}\d{{3}})+([{mark}]\d*)?$")
    text = pl.when(grouped).then(text.str.replace_all(group, "")).otherwise(text)
    text = text.str.replace(",", ".", literal=True) if comma else text
    number = text.cast(pl.Float64, strict=False)
    if column.kind == "integer":
        return pl.coalesce(text.cast(pl.Int64, strict=False), whole(number))
    return pl.when(number.is_finite()).then(number)


def _bare(column: Column) -> pl.Expr:
    """Without its unit or a currency sign, and with the keyboard's minus."""
    text = pl.col(column.name).str.strip_suffix(column.unit).str.strip_chars_end()
    return text.str.replace(_CURRENCY, "$1").str.replace("−", "-", literal=True)


def decimal_comma(
    frame: pl.LazyFrame,
    columns: Sequence[Column],
    options: ReadingSettings,
    origin: Origin,
    points: int,
) -> bool:
    """Whether the file writes 1,5. `points` counts numbers like 1.5 that are not in `frame`."""
    if options.decimal or not columns:
        return options.decimal == "comma"
    seen = frame.select(
        pl.sum_horizontal(_bare(c).str.contains(_proves(*marks)) for c in columns)
        .sum()
        .alias(marks)
        for marks in (",.", ".,")
    ).collect(engine="streaming")
    comma, point = seen[0, 0], seen[0, 1] + points
    # With no other sign, 1,234 is a whole number and 1.234 is not. The reverse cases are open.
    doubtful = {"number": ",", "integer": "."} if comma == point == 0 else {}
    for column in (c for c in columns if c.kind in doubtful):
        pattern = _AMBIGUOUS.format(doubtful[column.kind])
        if hit := first(frame, column.name, _bare(column).str.contains(pattern)):
            raise UnsettledError(
                f"{origin}, row {hit[0]}: the mark in {column.name} = {hit[1]} may stand for "
                "decimals or thousands",
                "Write the numbers with a decimal point and no other mark",
                "decimal to comma or point",
            )
    return bool(comma > point)


def _proves(mark: str, other: str) -> str:
    """Matches the numbers that make sense only with `mark` before the decimals."""
    cases = (
        rf"\d*[{mark}](\d{{1,2}}|\d{{4,}})",
        rf"(0?|\d{{4,}})[{mark}]\d+",
        rf"\d+[{mark}]\d+[eE][-+]?\d+",
        rf"\d{{1,3}}([{other}{_SPACERS}]\d{{3}})+[{mark}]\d+",
        rf"\d{{1,3}}([{other}]\d{{3}}){{2,}}",
    )
    return rf"^[-+]?({'|'.join(cases)})$"

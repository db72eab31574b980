"""Dates from text and numbers, with the order of day and month settled by the whole column."""

import polars as pl

from inventorlab.reading.columns import Column, Origin
from inventorlab.reading.numbers import first, whole
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.unsettled import UnsettledError

_TIME = r"([ T]\d{1,2}:\d\d.*)?$"
_YEAR_LAST = r"^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4})" + _TIME
_YEAR_FIRST = ("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d")
_NAMED_MONTHS = ("%d%B%Y", "%d-%B-%Y", "%d %B %Y", "%B %d, %Y", "%B %d %Y")


def plainly(text: pl.Expr) -> pl.Expr:
    iso = pl.when(text.str.contains(r"^[0-9]{4}-[0-9]{2}-[0-9]{2}$")).then(text)
    return iso.str.to_date("%Y-%m-%d", strict=False, cache=False)


def from_typed(value: pl.Expr, dtype: pl.DataType, years: bool) -> pl.Expr:
    """A number is a date as 19920731, or with `years` also as 1992."""
    if dtype in (pl.Date, pl.Datetime):
        return value.dt.date()
    if not dtype.is_numeric():
        return pl.lit(None, pl.Date)
    return _from_digits(whole(value.cast(pl.Float64)).cast(pl.String), years)


def _from_digits(text: pl.Expr, years: bool) -> pl.Expr:
    if years:
        text = text.str.replace(r"^(\d{4})$", "${1}0101")
    return pl.when(text.str.contains(r"^\d{8}$")).then(text).str.to_date("%Y%m%d", strict=False)


def from_text(
    frame: pl.LazyFrame, column: Column, options: ReadingSettings, origin: Origin
) -> pl.Expr:
    text = pl.col(column.name)
    day = text.str.replace(_TIME, "")
    year_first = pl.when(day.str.contains(r"^\d{4}\D")).then(day)
    year_last = pl.when(day.str.contains(r"\d{4}$")).then(day)
    numeric = text.str.extract(_YEAR_LAST, 0).str.replace(_YEAR_LAST, "$1-$2-$3")
    day_first = (options.date_order or _order(frame, column.name, origin)) == "day_first"
    return pl.coalesce(
        _from_digits(day.str.replace(r"[.,]0$", ""), years=column.kind == "time"),
        *(year_first.str.to_date(form, strict=False) for form in _YEAR_FIRST),
        *(year_last.str.to_date(form, strict=False) for form in _NAMED_MONTHS),
        numeric.str.to_date("%d-%m-%Y" if day_first else "%m-%d-%Y", strict=False),
    )


def _order(frame: pl.LazyFrame, name: str, origin: Origin) -> str:
    former, latter = (pl.col(name).str.extract(_YEAR_LAST, i).cast(pl.Int8) for i in (1, 2))
    day_first = first(frame, name, (former > 12) & (latter <= 12))
    month_first = first(frame, name, (latter > 12) & (former <= 12))
    if bool(day_first) == bool(month_first) and (hit := first(frame, name, former != latter)):
        raise UnsettledError(
            f"{origin}, row {hit[0]}: nothing settles whether {name} = {hit[1]} starts with the "
            "day or the month",
            "Write the dates as 2003-02-01",
            "date_order to day_first or month_first",
        )
    return "day_first" if day_first else "month_first"

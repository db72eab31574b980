"""Batches of a file's values as one typed table, with a count of all that could not be read.

Nearly all rows are spelt plainly and are typed as they pass. Only the rest wait for the end of the
file, whose evidence settles how they are read.
"""

from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import ROW, Column, Origin
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.spill import Scratch, Spill, ahead
from inventorlab.reading.unsettled import UnsettledError
from inventorlab.reading.values import DTYPES, NUMERIC, converters, markers, plainly, present

WRONG_WIDTH = "wrong number of fields"


@dataclass(frozen=True)
class Conversion:
    columns: Sequence[Column]
    origin: Origin
    options: ReadingSettings
    scratch: Scratch
    keep_blank: bool = False

    def table(self, batches: Iterable[pl.DataFrame], malformed_lines: Sequence[int] = ()) -> Table:
        """Batches have `ROW` and the columns' names, and the table keeps `ROW`.

        `malformed_lines` are those that a parser leaves out while it gives the batches.
        """
        plain, troubled, points = Spill(self.scratch), Spill(self.scratch), 0
        with closing(ahead(iter(batches))) as coming:
            for typed, rest, seen in map(self._sift, coming):
                plain.add(typed)
                troubled.add(rest)
                points += seen
                if self._hopeless(len(malformed_lines), plain.rows + troubled.rows):
                    break
        table, faults = Table(plain.frame(), plain.rows), _Faults()
        if troubled.rows:
            table, faults = self._with_troubled(table, troubled, points)
        table = table.also_lost({WRONG_WIDTH: len(malformed_lines)})
        self._check_losses(table, faults, malformed_lines)
        held = table.frame.collect_schema()
        typed_columns = (
            pl.col(c.name) if c.name in held else pl.lit(None, DTYPES[c.kind]).alias(c.name)
            for c in self.columns
        )
        return table.with_frame(table.frame.select(ROW, *typed_columns))

    def _hopeless(self, malformed: int, others: int) -> bool:
        """A file that is mostly no table is refused without reading it to the end."""
        share = max(self.options.max_malformed_share, 0.5)
        return malformed > max(100_000, share * (malformed + others))

    def _sift(self, batch: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame, int]:
        """The plain rows typed, the others as they are, and the decimal points seen."""
        batch = _uniform(batch)
        schema = batch.schema
        held = [column for column in self.columns if column.name in schema]
        typed = batch.with_columns(
            plainly(c, schema[c.name], self.origin).alias(c.name) for c in held
        )
        typed = typed.select(ROW, *(column.name for column in held))
        is_plain = pl.repeat(True, batch.height, eager=True)
        gaps = [column for column in held if typed[column.name].has_nulls()]
        for column in gaps:
            read = typed[column.name].is_not_null()
            is_plain &= read if column.essential else read | _is_missing(batch[column.name], column)
        if len(gaps) == len(held) and not self.keep_blank:
            is_plain &= typed.select(pl.any_horizontal(pl.exclude(ROW).is_not_null())).to_series()
        written = (c.name for c in held if c.kind in NUMERIC and schema[c.name] == pl.String)
        numbers = (batch[name].filter(is_plain & typed[name].is_not_null()) for name in written)
        points = sum(int(texts.str.contains(".", literal=True).sum()) for texts in numbers)
        if is_plain.all():
            return typed, batch.clear(), points
        return typed.filter(is_plain), batch.filter(~is_plain), points

    def _with_troubled(self, plain: Table, troubled: Spill, points: int) -> tuple[Table, "_Faults"]:
        frame = troubled.frame()
        schema = frame.collect_schema()
        held = [column for column in self.columns if column.name in schema]
        frame = frame.with_columns(present(c, schema[c.name]).alias(c.name) for c in held)
        values = converters(frame, held, self.options, self.origin, plain.frame, points)
        judged = Spill(self.scratch)
        for batch in frame.collect_batches():
            typed = batch.select(ROW, *(value.alias(name) for name, value in values.items()))
            unread = (
                (batch[n].is_not_null() & typed[n].is_null()).alias(_fault(n)) for n in values
            )
            judged.add(typed.with_columns(unread))
        bad = {c.name: pl.col(_fault(c.name)) for c in held}
        blank = pl.all_horizontal(pl.col(name).is_null() & ~fault for name, fault in bad.items())
        nothing = pl.all_horizontal(pl.col(name).is_null() for name in bad)
        essential = [column.name for column in held if column.essential]
        mended = Table(judged.frame(), judged.rows).drop(
            ({} if self.keep_blank else {"blank row": blank})
            | {f"unreadable {name}": bad[name] for name in essential}
            | {f"no {name}": pl.col(name).is_null() for name in essential}
            | ({} if self.keep_blank else {"nothing readable": nothing})
        )
        emptied = _counts(mended.frame, bad)
        kept = mended.frame.select(ROW, *values)
        if plain.rows and mended.rows:
            shared = pl.concat([plain.frame, kept], how="vertical_relaxed").collect_schema()
            kept = plain.frame.cast(shared).merge_sorted(kept.cast(shared), ROW)
        table = Table(
            kept if mended.rows else plain.frame,
            plain.rows + mended.rows,
            mended.dropped,
            {f"unreadable {name}": count for name, count in emptied.items()},
        )
        return table, _faults(frame, judged.frame(), bad)

    def _check_losses(self, table: Table, faults: "_Faults", malformed: Sequence[int]) -> None:
        total = table.rows + sum(table.dropped.values())
        bad = faults.rows + len(malformed)
        if bad > self.options.max_malformed_share * total:
            reason, example, advice = f"unreadable {faults.column}", faults.example, ""
            if len(malformed) >= faults.in_column:
                reason, example = WRONG_WIDTH, f"row {min(malformed)}"
            else:
                advice = _advice(next(c for c in self.columns if c.name == faults.column))
            raise UnsettledError(
                f"{self.origin}: {bad:,} of {total:,} rows are malformed, most with {reason} "
                f"(first at {example})",
                advice or "Correct them",
                "max_malformed_share higher to go on without them",
            )
        if table.rows == 0:
            lost = ", ".join(f"{n:,} with {reason}" for reason, n in table.dropped.items())
            raise InputError(
                f"{self.origin} has no usable rows ({lost or 'only a header'}). "
                "Check that it holds the data."
            )


@dataclass(frozen=True)
class _Faults:
    """The rows with an unreadable value, and the column that has the most."""

    rows: int = 0
    in_column: int = 0
    column: str = ""
    example: str = ""


def _faults(written: pl.LazyFrame, judged: pl.LazyFrame, bad: dict[str, pl.Expr]) -> _Faults:
    if not (counts := _counts(judged, bad)):
        return _Faults()
    worst = max(counts, key=counts.__getitem__)
    row = judged.filter(bad[worst]).select(ROW).head(1).collect().item()
    value = written.filter(pl.col(ROW) == row).select(worst).collect().item()
    rows = judged.select(pl.any_horizontal(bad.values()).sum()).collect().item()
    return _Faults(rows, counts[worst], worst, f"row {row}: {value!r:.80}")


def _advice(column: Column) -> str:
    spans = (f"{low:g}" if low == high else f"{low:g} to {high:g}" for low, high in column.valid)
    expected = {
        "id": "Give the ids as text, with all their digits",
        "date": "Write dates as 2003-02-01",
        "time": "Give dates, or years from 1700 to 2100",
        "flag": "Give 0 or 1",
    }
    allowed = f"Its values must be {', '.join(spans)}" if column.valid else ""
    return ". ".join(filter(None, [allowed or expected.get(column.kind), column.advice]))


def _fault(name: str) -> str:
    return f"_unreadable {name}"


def _counts(frame: pl.LazyFrame, conditions: dict[str, pl.Expr]) -> dict[str, int]:
    totals = frame.select(test.sum().alias(name) for name, test in conditions.items()).collect()
    return {name: count for name, count in totals.row(0, named=True).items() if count}


def _is_missing(values: pl.Series, column: Column) -> pl.Series:
    if values.dtype == pl.String:
        return values.is_in(markers(column)).fill_null(True)
    return values.is_nan().fill_null(True) if values.dtype.is_float() else values.is_null()


def _uniform(batch: pl.DataFrame) -> pl.DataFrame:
    casts: dict[str, type[pl.DataType]] = {ROW: pl.Int64}
    for name, dtype in batch.schema.items():
        if dtype in (pl.Categorical, pl.Enum, pl.Binary):
            casts[name] = pl.String
        elif dtype == pl.Decimal:
            casts[name] = pl.Float64
    return batch.cast(casts, strict=False)  # type: ignore[arg-type]

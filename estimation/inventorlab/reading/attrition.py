"""A lazy table that remembers how many rows it lost, and why."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

import polars as pl

from inventorlab.core.validation import Record
from inventorlab.errors import InputError


class RowCounts(Record):
    rows: int
    dropped: dict[str, int] = {}
    emptied: dict[str, int] = {}
    """Unreadable values that became missing, in rows that were kept."""


class Audit(Record):
    """The row counts of a source's tables, or of a study's samples."""

    tables: dict[str, RowCounts]
    checksums: dict[str, str] = {}
    """SHA-256 of the raw files, by name."""


@dataclass(frozen=True)
class Table:
    frame: pl.LazyFrame
    rows: int
    dropped: dict[str, int] = field(default_factory=dict)
    emptied: dict[str, int] = field(default_factory=dict)

    @classmethod
    def of(cls, frame: pl.LazyFrame) -> Self:
        return cls(frame, frame.select(pl.len()).collect(engine="streaming").item())

    @property
    def counts(self) -> RowCounts:
        return RowCounts(rows=self.rows, dropped=self.dropped, emptied=self.emptied)

    def drop(self, reasons: Mapping[str, pl.Expr]) -> Self:
        """Without the rows at which a condition is true, each counted under its first reason."""
        if not reasons:
            return self
        first = pl.coalesce(pl.when(test).then(i) for i, test in enumerate(reasons.values()))
        tally = self.frame.group_by(first.alias("reason")).len().collect(engine="streaming")
        lost = {list(reasons)[i]: count for i, count in sorted(tally.drop_nulls().iter_rows())}
        return self._less(self.frame.filter(first.is_null()), lost) if lost else self

    def keep(self, frame: pl.LazyFrame, reason: str) -> Self:
        """A subset made by a join or `unique`, with the rows that it lacks counted."""
        return self._less(frame, {reason: self.rows - Table.of(frame).rows})

    def distinct(self, *keys: str, reason: str) -> Self:
        """The first row for each key."""
        # Distinct hashes prove distinct keys, in a fraction of the time and memory.
        hashes = pl.struct(keys).hash().n_unique()
        if self.frame.select(hashes).collect(engine="streaming").item() == self.rows:
            return self
        return self.keep(self.frame.unique(keys, keep="first", maintain_order=True), reason)

    def with_frame(self, frame: pl.LazyFrame) -> Self:
        """The same rows with other columns."""
        return replace(self, frame=frame)

    def also_lost(self, lost: Mapping[str, int]) -> Self:
        """With the counts of rows that never reached the frame."""
        return replace(self, dropped=dict(Counter(self.dropped) + Counter(lost)))

    def _less(self, frame: pl.LazyFrame, lost: Mapping[str, int]) -> Self:
        return replace(self.also_lost(lost), frame=frame, rows=self.rows - sum(lost.values()))


def stack(tables: Sequence[Table]) -> Table:
    return Table(
        pl.concat((table.frame for table in tables), how="vertical_relaxed"),
        sum(table.rows for table in tables),
        dict(sum((Counter(table.dropped) for table in tables), Counter[str]())),
        dict(sum((Counter(table.emptied) for table in tables), Counter[str]())),
    )


def stack_files(tables: Sequence[Table]) -> Table:
    """`stack`, without a table that has the very rows of an earlier one."""
    kept: list[Table] = []
    copies = 0
    for table in tables:
        if any(table.rows == other.rows and _content(table) == _content(other) for other in kept):
            copies += table.rows + sum(table.dropped.values())
        else:
            kept.append(table)
    return stack(kept).also_lost({"in a second copy of a file": copies})


def sole(tables: Mapping[Path, Table], what: str) -> Table:
    """The one table of a kind that comes in one file. Copies of that file do no harm."""
    table = stack_files(list(tables.values()))
    if table.rows > next(iter(tables.values())).rows:
        raise InputError(
            f"{' and '.join(map(str, tables))} are {what}, with different rows. Keep one of them."
        )
    return table


def _content(table: Table) -> int:
    """A hash that ignores the order of rows."""
    hashes = pl.struct(pl.all()).hash().cast(pl.Int128)
    return int(table.frame.select(hashes.sum()).collect(engine="streaming").item())

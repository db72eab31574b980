"""A lazy table that remembers how many rows it lost, and why."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import polars as pl

from inventorlab.core.validation import Record


class RowCounts(Record):
    rows: int
    dropped: dict[str, int] = {}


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

    @classmethod
    def of(cls, frame: pl.LazyFrame) -> Self:
        return cls(frame, frame.select(pl.len()).collect(engine="streaming").item())

    @property
    def counts(self) -> RowCounts:
        return RowCounts(rows=self.rows, dropped=self.dropped)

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
        return self.keep(self.frame.unique(keys, keep="first", maintain_order=True), reason)

    def with_frame(self, frame: pl.LazyFrame) -> Self:
        """The same rows with other columns."""
        return replace(self, frame=frame)

    def _less(self, frame: pl.LazyFrame, lost: Mapping[str, int]) -> Self:
        dropped = Counter(self.dropped) + Counter(lost)
        return replace(
            self, frame=frame, rows=self.rows - sum(lost.values()), dropped=dict(dropped)
        )

"""The reading layer: any supported file in, a typed lazy table with counted drops out."""

import struct
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, groupby
from pathlib import Path

import polars as pl

from inventorlab.core.validation import require_known
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import ROW, Column, locate, require
from inventorlab.reading.delimited import DelimitedFile, find_header, first_lines
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.streams import open_chunks, utf8_lines
from inventorlab.reading.values import DTYPES, converters, present

WRONG_WIDTH = "wrong number of fields"
_STATA_BATCH = 500_000


class Intake:
    """Reads a source's files. The tables it returns scan files in `scratch`."""

    def __init__(self, scratch: Path, options: ReadingSettings | None = None) -> None:
        self.options = options or ReadingSettings()
        self._names = (scratch / str(number) for number in count())
        self._asked: dict[str, None] = {}

    def read(
        self, paths: Path | Sequence[Path], columns: Sequence[Column], member: str = "*"
    ) -> Table:
        """Delimited text, Parquet or Stata, packed or not. Several files are stacked."""
        paths = [paths] if isinstance(paths, Path) else paths
        tables = [self._read_one(path, self.renamed(columns), member) for path in paths]
        dropped = sum((Counter(table.dropped) for table in tables), Counter[str]())
        frame = pl.concat(table.frame for table in tables)
        return Table(frame, sum(table.rows for table in tables), dict(dropped))

    def header(self, path: Path, columns: Sequence[Column]) -> list[str]:
        """A file's column names; in text, those of the line that names most of `columns`."""
        with open_chunks(path) as chunks:
            start = next(chunks)
            whole = chain([start], chunks)
            if _is_parquet(start) or _is_stata(start):
                return self._binary(start, whole, path).collect_schema().names()
            lines = first_lines(utf8_lines(whole, path), path)
        return find_header(lines, self.renamed(columns))[2]

    def recognises(self, path: Path, columns: Sequence[Column]) -> bool:
        """Whether a file's header has all of the columns that it must."""
        found = locate(self.renamed(columns), self.header(path, columns))
        return all(column.optional or column.name in found for column in columns)

    def spill(self, batches: Iterable[pl.DataFrame]) -> pl.LazyFrame:
        """Batches parked on disk, so that memory does not grow with the file."""
        scans = []
        # One scan for each run of like batches: a union of thousands exhausts polars' threads.
        for _, alike in groupby(batches, key=lambda batch: batch.schema):
            parts = []
            for batch in alike:
                parts.append(next(self._names))
                batch.write_parquet(parts[-1], compression="lz4", statistics=False)
            scans.append(pl.scan_parquet(parts, glob=False))
        return pl.concat(scans, how="vertical_relaxed")

    def convert(
        self,
        frame: pl.LazyFrame,
        columns: Sequence[Column],
        path: Path,
        malformed_lines: Sequence[int] = (),
    ) -> Table:
        """Type a frame that has `ROW` and the columns' names; drop and count what cannot be read.

        `malformed_lines` are those that a parser has already left out of the frame.
        """
        schema = frame.collect_schema()
        held = [column for column in columns if column.name in schema]
        frame = frame.with_columns(present(c, schema[c.name]).alias(c.name) for c in held)
        values = converters(frame, held, self.options, path)
        unreadable = {
            f"unreadable {c.name}": pl.col(c.name).is_not_null() & values[c.name].is_null()
            for c in held
            if c.kind != "text"
        }
        table = Table.of(frame)
        if malformed_lines:
            table = replace(table, dropped={WRONG_WIDTH: len(malformed_lines)})
        table = table.drop(
            {"blank row": pl.all_horizontal(pl.col(c.name).is_null() for c in held)}
            | unreadable
            | {f"no {c.name}": pl.col(c.name).is_null() for c in held if c.essential}
        )
        self._check_losses(table, frame, unreadable, malformed_lines, path)
        typed = (values.get(c.name, pl.lit(None, DTYPES[c.kind])).alias(c.name) for c in columns)
        return table.with_frame(table.frame.select(typed))

    def check_renames(self) -> None:
        """Refuse a renamed column that no table asked for."""
        require_known("column in the reading settings", self.options.columns, self._asked)

    def renamed(self, columns: Sequence[Column]) -> list[Column]:
        """The columns, with any headers that the settings give them."""
        self._asked.update(dict.fromkeys(column.name for column in columns))
        own = self.options.columns
        return [replace(c, given=own[c.name]) if c.name in own else c for c in columns]

    def _read_one(self, path: Path, columns: Sequence[Column], member: str) -> Table:
        with open_chunks(path, member) as chunks:
            start = next(chunks)
            whole = chain([start], chunks)
            if _is_parquet(start) or _is_stata(start):
                return self.convert(self._binary(start, whole, path, columns), columns, path)
            text = DelimitedFile(path, columns)
            frame = self.spill(text.batches(utf8_lines(whole, path)))
        return self.convert(frame, columns, path, text.malformed_lines)

    def _binary(
        self, start: bytes, chunks: Iterator[bytes], path: Path, columns: Sequence[Column] = ()
    ) -> pl.LazyFrame:
        """The columns of a Parquet or Stata file; all of them if none is named."""
        with path.open("rb") as file:
            packed = file.read(4) != start[:4]
        plain = next(self._names) if packed else path
        if packed:
            with plain.open("wb") as file:
                file.writelines(chunks)
        try:
            if _is_parquet(start):
                frame = pl.scan_parquet(plain, glob=False)
            else:
                frame = self.spill(_stata_batches(plain, columns, path))
            header = frame.collect_schema().names()
        except (pl.exceptions.PolarsError, ValueError, struct.error, StopIteration) as error:
            raise InputError(f"{path} is cut short or damaged ({error}). Get it again.") from None
        if not columns:
            return frame
        chosen = {name: pl.nth(i) for name, i in require(columns, header, path).items()}
        labelled = pl.selectors.by_dtype(pl.Categorical) | pl.selectors.enum()
        frame = frame.select(**chosen).with_columns(labelled.cast(pl.String))
        return frame.with_row_index(ROW, offset=1)

    def _check_losses(
        self,
        table: Table,
        frame: pl.LazyFrame,
        unreadable: dict[str, pl.Expr],
        malformed_lines: Sequence[int],
        path: Path,
    ) -> None:
        malformed = {r: n for r, n in table.dropped.items() if r in (*unreadable, WRONG_WIDTH)}
        total = table.rows + sum(table.dropped.values())
        if sum(malformed.values()) > self.options.max_malformed_share * total:
            reason = max(malformed, key=malformed.__getitem__)
            if reason == WRONG_WIDTH:
                example = f"row {malformed_lines[0]}"
            else:
                first = frame.filter(unreadable[reason]).head(1).collect().row(0, named=True)
                example = f"row {first[ROW]}: {first[reason.removeprefix('unreadable ')]!r}"
            raise InputError(
                f"{path}: {sum(malformed.values()):,} of {total:,} rows are malformed, most with "
                f"{reason} (first at {example}). Correct the file, or raise "
                "reading.<source>.max_malformed_share to drop them."
            )
        if table.rows == 0:
            lost = ", ".join(f"{n:,} with {reason}" for reason, n in table.dropped.items())
            raise InputError(
                f"{path} has no usable rows ({lost or 'only a header'}). Get it again."
            )


def _is_parquet(start: bytes) -> bool:
    return start.startswith(b"PAR1")


def _is_stata(start: bytes) -> bool:
    before_13 = len(start) > 3 and 102 <= start[0] <= 115 and start[1:3] in (b"\1\1", b"\2\1")
    return start.startswith(b"<stata_dta>") or before_13


def _stata_batches(plain: Path, columns: Sequence[Column], path: Path) -> Iterator[pl.DataFrame]:
    import pandas as pd  # slow to import, and needed for Stata alone

    with pd.read_stata(plain, iterator=True) as reader:
        header = list(reader.variable_labels())
    wanted = [header[i] for i in sorted(set(require(columns, header, path).values()))]
    with pd.read_stata(
        plain, columns=wanted or None, convert_categoricals=False, chunksize=_STATA_BATCH
    ) as reader:
        yield from (pl.from_pandas(batch) for batch in reader)

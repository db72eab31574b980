"""Tab, comma and semicolon separated text as batches of strings."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.csv

from inventorlab.errors import InputError
from inventorlab.reading.columns import ROW, Column, locate, require
from inventorlab.reading.streams import MAX_LINE_BYTES

SEPARATORS = "\t,;|"
HEADER_SEARCH_LINES = 50
MAX_LINES_IN_FIELD = 100

csv.field_size_limit(MAX_LINE_BYTES)


def find_header(lines: Sequence[bytes], columns: Sequence[Column]) -> tuple[int, str, list[str]]:
    """The line, separator and fields that name most of the columns, below any title."""
    candidates = (
        (number, separator, next(csv.reader([line.decode()], delimiter=separator), []))
        for number, line in enumerate(lines)
        for separator in SEPARATORS
    )
    return max(candidates, key=lambda c: (len(locate(columns, c[2])), -c[0], len(c[2])))


@dataclass
class DelimitedFile:
    """Splits lines on the separator; only those with the wrong count meet a full CSV parser.

    A parser that honours quotes everywhere lets one stray quote swallow the rows that follow.
    Here it costs at most its own row.
    """

    path: Path
    columns: Sequence[Column]
    malformed_lines: list[int] = field(default_factory=list)

    def batches(self, blocks: Iterator[bytes]) -> Iterator[pl.DataFrame]:
        first = next(blocks, b"\n")
        lines = first.split(b"\n", HEADER_SEARCH_LINES)
        position, self._separator, header = find_header(lines[:HEADER_SEARCH_LINES], self.columns)
        self._positions = require(self.columns, header, self.path)
        self._width = len(header)
        body = b"\n".join(lines[position + 1 :])
        line, carried = position + 2, b""
        # Reading one block ahead tells a record that continues from one that is cut short.
        for following in chain(blocks, [b""]):
            block = carried + body
            batch, unfinished = self._parse(block, line, last=not following)
            yield batch
            carried = b"".join(text + b"\n" for text in block.rsplit(b"\n", unfinished + 1)[1:-1])
            line += block.count(b"\n") - unfinished
            body = following

    def _parse(self, block: bytes, first_line: int, last: bool) -> tuple[pl.DataFrame, int]:
        """The block's rows, and how many closing lines belong to a record that goes on."""
        count = block.count(b"\n")
        rows, odd = self._split(block)
        numbers = np.delete(np.arange(count), odd)
        rows = rows.with_columns(pl.Series(ROW, numbers + first_line, pl.Int64))
        # A piece that opens a quote without closing it was cut from a longer quoted field.
        pieces = pl.exclude(ROW)
        escaped_end = pieces.str.ends_with('""') & (pieces != '""')
        is_open = ~pieces.str.ends_with('"') | (pieces == '"') | escaped_end
        is_cut = pieces.str.starts_with('"') & is_open
        cut = rows.filter(pl.any_horizontal(is_cut))[ROW] - first_line
        rows = rows.select(
            ROW, **{n: pl.col(f"f{i}").str.strip_chars() for n, i in self._positions.items()}
        )
        rows = rows.select(ROW, **{name: _unquote(pl.col(name)) for name in self._positions})
        if not odd and cut.is_empty():
            return rows, 0
        reparsed, taken, unfinished = self._reparse(block, first_line, odd, cut.to_list(), last)
        kept = rows.filter(~pl.col(ROW).is_in(taken))
        mended = pl.DataFrame(reparsed, schema=rows.schema, orient="row")
        return pl.concat([kept, mended]).sort(ROW), unfinished

    def _split(self, block: bytes) -> tuple[pl.DataFrame, list[int]]:
        """The lines with the header's number of pieces, and the positions of the others."""
        names = [f"f{i}" for i in range(self._width)]
        odd: list[int] = []
        if not block:
            return pl.DataFrame(schema=dict.fromkeys(names, pl.String)), odd

        def note(row: pa.csv.InvalidRow) -> str:
            odd.append(row.number - 1)
            return "skip"

        table = pa.csv.read_csv(
            io.BytesIO(block),
            pa.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(block) + 1),
            pa.csv.ParseOptions(
                delimiter=self._separator,
                quote_char=False,
                ignore_empty_lines=False,
                invalid_row_handler=note,
            ),
            pa.csv.ConvertOptions(check_utf8=False, column_types=dict.fromkeys(names, pa.string())),
        )
        return pl.DataFrame(table), odd

    def _reparse(
        self, block: bytes, first_line: int, odd: list[int], cut: list[int], last: bool
    ) -> tuple[list[list[int | str]], list[int], int]:
        """Rows recovered by honouring quotes, the lines they took up, and the lines left over."""
        lines = block.decode().split("\n")[:-1]
        rows: list[list[int | str]] = []
        taken: list[int] = []
        splits_evenly, resume = set(cut), 0
        for start in sorted([*odd, *cut]):
            if start < resume or not lines[start].strip(self._separator + " "):
                continue
            fields, used = self._record(lines, start)
            if fields is None and start + used == len(lines) and start > 0 and not last:
                return rows, [*taken, *range(first_line + start, first_line + len(lines))], used
            if fields is not None and self._fits(fields, lines[start : start + used]):
                rows.append([first_line + start, *(fields[i] for i in self._positions.values())])
                taken.extend(range(first_line + start, first_line + start + used))
                resume = start + used
            elif start not in splits_evenly:  # otherwise its quote is just a character
                self.malformed_lines.append(first_line + start)
        return rows, taken, 0

    def _record(self, lines: list[str], start: int) -> tuple[list[str] | None, int]:
        following = (lines[i] + "\n" for i in range(start, len(lines))[:MAX_LINES_IN_FIELD])
        reader = csv.reader(following, delimiter=self._separator, strict=True)
        try:
            return next(reader), reader.line_num
        except csv.Error:
            return None, reader.line_num

    def _fits(self, fields: list[str], lines: list[str]) -> bool:
        swallowed_a_row = len(lines) > 1 and all(
            line.count(self._separator) >= self._width - 1 for line in lines if line
        )
        surplus = any(text.strip() for text in fields[self._width :])
        return len(fields) >= self._width and not surplus and not swallowed_a_row


def _unquote(piece: pl.Expr) -> pl.Expr:
    inner = (
        piece.str.strip_prefix('"').str.strip_suffix('"').str.replace_all('""', '"', literal=True)
    )
    return (
        pl.when(piece.str.starts_with('"') & piece.str.ends_with('"')).then(inner).otherwise(piece)
    )


def first_lines(blocks: Iterator[bytes], path: Path) -> list[bytes]:
    """The lines among which a header is looked for."""
    block = next(blocks, None)
    if block is None:
        raise InputError(f"{path} is empty. Download or export it again.")
    return block.split(b"\n", HEADER_SEARCH_LINES)[:HEADER_SEARCH_LINES]

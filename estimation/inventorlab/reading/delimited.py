"""Tab, comma and semicolon separated text as batches of strings."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.csv

from inventorlab.reading.columns import ROW, Column, require
from inventorlab.reading.encodings import count_lines
from inventorlab.reading.layout import FOOTER_SEARCH_LINES, HEADER_SEARCH_LINES, find_layout, footer

MAX_LINES_IN_FIELD = 100

_BARE_MARKERS = ["NA", "NULL"]
_QUOTE, _NEWLINE = b'"\n'


class DelimitedFile:
    """A block in which every line is one well-formed record goes through a CSV parser whole.

    Any other is split on the separator, and only lines with the wrong count meet a full parser. One
    that honours quotes everywhere lets a stray quote swallow the rows that follow; here it costs at
    most its own row.
    """

    def __init__(self, blocks: Iterator[bytes], path: Path, columns: Sequence[Column]) -> None:
        self.path = path
        self.malformed_lines: list[int] = []
        self.skipped = Counter[str]()
        """Lines that are well formed but no data, by reason."""
        lines = next(blocks, b"\n").split(b"\n", HEADER_SEARCH_LINES)
        self._layout = find_layout(lines[:HEADER_SEARCH_LINES], columns)
        self._header_line = lines[self._layout.line]
        self._blocks = chain([b"\n".join(lines[self._layout.line + 1 :])], blocks)
        self.header, self._separator = self._layout.header, self._layout.separator
        self._width = len(self.header)

    def batches(self, columns: Sequence[Column]) -> Iterator[pl.DataFrame]:
        self._positions = require(columns, self.header, self.path)
        self._has_prose = any(column.kind in ("text", "any") for column in columns)
        line, carried, body = self._layout.line + 2, b"", next(self._blocks)
        # Reading one block ahead tells a record that continues from one that is cut short.
        for following in chain(self._blocks, [b""]):
            block, no_data = self._without_furniture(carried + body, last=not following)
            count, unfinished = count_lines(block), 0
            if (batch := self._parse_whole(block, count, line)) is None:
                batch, unfinished = self._parse(block, line, last=not following)
            yield batch.filter(~(pl.col(ROW) - line).is_in(no_data)) if no_data else batch
            tail = block.rsplit(b"\n", unfinished + 1)[1:-1] if unfinished else []
            carried, body = b"".join(text + b"\n" for text in tail), following
            line += count - unfinished

    def _without_furniture(self, block: bytes, last: bool) -> tuple[bytes, list[int]]:
        """The block with repeated headers, a total and notes blanked, and the places of those."""
        closing = (
            block.rsplit(b"\n", FOOTER_SEARCH_LINES + 1)[-FOOTER_SEARCH_LINES - 1 : -1]
            if last
            else []
        )
        found = footer(closing, self._layout)
        # In a list of one column, the header's word may well be a value.
        if not found and (self._width == 1 or self._header_line + b"\n" not in block):
            return block, []
        lines = block.split(b"\n")[:-1]
        found = {len(lines) + back: reason for back, reason in found.items()}
        if self._width > 1:
            again = (self._header_line, "\ufeff".encode() + self._header_line)
            found |= {i: "repeated header" for i, text in enumerate(lines) if text in again}
        self.skipped.update(found.values())
        kept = (b"\n" if i in found else text + b"\n" for i, text in enumerate(lines))
        return b"".join(kept), list(found)

    def _parse_whole(self, block: bytes, count: int, first_line: int) -> pl.DataFrame | None:
        """The quick way, which gives what `_parse` would or else None."""
        names = [f"f{i}" for i in range(self._width)]
        wanted = [names[i] for i in sorted(set(self._positions.values()))]
        try:
            table = pa.csv.read_csv(
                pa.BufferReader(block),
                pa.csv.ReadOptions(
                    column_names=names, use_threads=False, block_size=len(block) + 1
                ),
                pa.csv.ParseOptions(delimiter=self._separator, ignore_empty_lines=False),
                pa.csv.ConvertOptions(
                    check_utf8=False,
                    include_columns=wanted,
                    column_types=dict.fromkeys(wanted, pa.string()),
                    strings_can_be_null=self._layout.quoted,
                    quoted_strings_can_be_null=False,
                    null_values=_BARE_MARKERS,
                ),
            )
        except pa.ArrowInvalid:
            return None
        if table.num_rows != count or block.count(b'"', block.rfind(b"\n", 0, -1) + 1) % 2:
            return None
        texts = (part.buffers()[2] for column in table.columns for part in column.chunks)
        doubtful = self._has_prose or any(text and b'"' in text.to_pybytes() for text in texts)
        if doubtful and not self._quotes_enclose_fields(block):
            return None
        return pl.DataFrame(table).select(
            pl.int_range(first_line, first_line + count).alias(ROW),
            *(pl.col(names[i]).alias(name) for name, i in self._positions.items()),
        )

    def _quotes_enclose_fields(self, block: bytes) -> bool:
        characters = np.frombuffer(block, np.uint8)
        quotes = np.flatnonzero(characters == _QUOTE)
        is_border = np.zeros(256, bool)
        is_border[[_QUOTE, _NEWLINE, ord(self._separator)]] = True
        # Before the first character lies, for numpy, the block's last: a line end.
        before, after = characters[quotes[::2] - 1], characters[quotes[1::2] + 1]
        return len(before) == len(after) and bool(is_border[before].all() & is_border[after].all())

    def _parse(self, block: bytes, first_line: int, last: bool) -> tuple[pl.DataFrame, int]:
        """The block's rows, and how many closing lines belong to a record that goes on."""
        count = count_lines(block)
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
            ROW, *(pl.col(f"f{i}").str.strip_chars().alias(n) for n, i in self._positions.items())
        )
        bare = pl.exclude(ROW).is_in(_BARE_MARKERS if self._layout.quoted else [])
        rows = rows.with_columns(pl.when(~bare).then(_unquote(pl.exclude(ROW))).name.keep())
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
        reader = csv.reader(
            following,
            delimiter=self._separator,
            strict=True,
            skipinitialspace=self._separator != " ",
        )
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

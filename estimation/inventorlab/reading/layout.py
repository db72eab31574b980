"""Where the table lies in a text file: its header, its separator, and what stands around it."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from inventorlab.reading.columns import Column, locate, plain
from inventorlab.reading.encodings import MAX_LINE_BYTES

SEPARATORS = "\t,;|"
HEADER_SEARCH_LINES = 50
FOOTER_SEARCH_LINES = 20

_TOTAL = re.compile(r"(?i)((grand |overall )?totals?|summe|(ins)?gesamt):?( \(.*\))?")
_OPEN_CELL = re.compile(f'(^|[{SEPARATORS}])"[^"]*$')
_NOTE = re.compile(r"(?i)#|\*|```|(sources?|notes?|quelle)\b.*[:.] |\(\d+ rows?\b")

csv.field_size_limit(MAX_LINE_BYTES)


@dataclass(frozen=True)
class Layout:
    line: int
    """The header's last line, counted from 0."""
    separator: str
    header: list[str]
    """With an empty name for R's row names."""
    quoted: bool
    """All text is in quotes, so that a bare NA or NULL is no text."""


def find_layout(lines: Sequence[bytes], columns: Sequence[Column]) -> Layout:
    """The line and separator that name most of the columns, or else that start the widest table."""
    ends, texts = _records([line.decode() for line in lines])
    rows = {by: [_fields(text, by) for text in texts] for by in SEPARATORS + " "}
    candidates = [
        (by, number)
        for by in rows
        for number in range(len(texts))
        if by != " " or _is_spaced(texts, rows[by], number)
    ]
    words = [word for column in columns for name in column.headers if (word := plain(name))]
    named = [any(word in line for word in words) for line in map(plain.__wrapped__, texts)]
    found = {(by, n): len(locate(columns, rows[by][n])) for by, n in candidates if named[n]}
    if most := max(found.values(), default=0):
        separator, number = max(
            (candidate for candidate in found if found[candidate] == most),
            key=lambda c: (c[0] != " ", _fills(rows[c[0]], c[1]), -c[1], len(rows[c[0]][c[1]])),
        )
    else:
        separator, number = _widest(rows, candidates)
    header, below = rows[separator][number], [row for row in rows[separator][number + 1 :] if row]
    body = [text for text in texts[number + 1 :] if text.strip()]
    all_quoted = separator.join('"' + name.replace('"', '""') + '"' for name in header)
    quoted = texts[number].strip() == all_quoted and any('"' in text for text in body[:1])
    if _has_row_names(header, below, body, separator, columns):
        header = ["", *header]
    return Layout(ends[number], separator, header, quoted)


def _records(lines: list[str]) -> tuple[list[int], list[str]]:
    """The lines, joined where a quoted cell is wrapped, and the line on which each ends."""
    ends, texts, start = [], [], 0
    while start < len(lines):
        quotes = accumulate(line.count('"') for line in lines[start:])
        end = next((i for i, count in enumerate(quotes, start) if count % 2 == 0), start)
        if not _OPEN_CELL.search(lines[start]):
            end = start
        ends.append(end)
        texts.append(" ".join(lines[start : end + 1]))
        start = end + 1
    return ends, texts


def _fields(text: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=separator != " "), [])
    except csv.Error:
        return []


def _is_spaced(texts: Sequence[str], rows: Sequence[list[str]], number: int) -> bool:
    """Whether blanks separate columns, as R writes them, rather than the words of names."""
    if re.search(f"[{SEPARATORS}]", texts[number]):
        return False
    below = [row for row in rows[number + 1 :] if row]
    has_numbers = all(any(_number(cell) is not None for cell in row) for row in below)
    is_even = {len(row) - len(rows[number]) for row in below} in ({0}, {1})
    return is_even and (has_numbers or '" "' in texts[number])


def _number(cell: str) -> float | None:
    try:
        return float(cell.replace(",", ""))
    except ValueError:
        return None


def _fills(rows: Sequence[list[str]], number: int) -> bool:
    """Whether a line has as many fields as those below it, which a title has not."""
    widths = Counter(len(row) for row in rows[number + 1 :] if row).most_common(1)
    return not widths or widths[0][0] - len(rows[number]) in (0, 1)


def _widest(
    rows: dict[str, list[list[str]]], candidates: Sequence[tuple[str, int]]
) -> tuple[str, int]:
    def score(candidate: tuple[str, int]) -> tuple[bool, bool, bool, int, int]:
        separator, number = candidate
        fields = rows[separator][number]
        named = sum(bool(field.strip()) for field in fields)
        wide = named > 1 and 2 * named >= len(fields)
        return wide and _fills(rows[separator], number), named > 0, wide, -number, named

    usual = {
        by: Counter(map(len, filter(None, lines))).most_common(1) for by, lines in rows.items()
    }
    tabular = [c for c in candidates if usual[c[0]] and usual[c[0]][0][0] > 1]
    return max(tabular or candidates, key=score)


def _has_row_names(
    header: list[str],
    rows: Sequence[list[str]],
    texts: Sequence[str],
    separator: str,
    columns: Sequence[Column],
) -> bool:
    """R's `write.table` gives the row names no header. Other programs end rows with a separator."""
    longer = [row for row in rows if len(row) == len(header) + 1]
    if 2 * len(longer) <= len(rows) or len({row[0] for row in longer}) < len(longer):
        return False
    if not all(text.rstrip(" ").endswith(separator) for text in texts):
        return len(longer) == len(rows) and all(row[0] for row in rows)
    leading = [c for c in columns if locate([c], header).get(c.name) == 0]
    counting = [row[0] for row in rows] == [str(n) for n in range(1, len(rows) + 1)]
    return counting and (texts[0].startswith('"1"') or any(c.kind == "text" for c in leading))


def is_furniture(line: str) -> bool:
    """Whether a line that fits no layout is a total or a note, rather than a damaged row."""
    return bool(_NOTE.match(line) or _TOTAL.match(line.lstrip('" ')))


def footer(lines: Sequence[bytes], layout: Layout) -> dict[int, str]:
    """The closing lines that are no data, each with the reason, counted back from -1."""
    found: dict[int, str] = {}
    lone: dict[int, str] = {}  # lines of one cell, which are notes only below a blank line
    rows = [[cell.strip() for cell in _fields(line.decode(), layout.separator)] for line in lines]
    for back, cells in enumerate(reversed(rows), start=1):
        filled = [cell for cell in cells if cell]
        words = [cell for cell in filled if re.search(r"[^\W\d]", cell)]
        if not filled:
            found, lone = found | lone, {}
        elif words and all(map(_TOTAL.fullmatch, words)) and _sums_up(cells, rows[:-back]):
            return found | lone | {-back: "a total"}
        elif _NOTE.match(filled[0]) and (len(filled) == 1 or len(cells) != len(layout.header)):
            found[-back] = "a note below the table"
        elif len(filled) == 1 < len(layout.header) and " " in filled[0]:
            lone[-back] = "a note below the table"
        else:
            break
    return found


def _sums_up(cells: list[str], above: Sequence[list[str]]) -> bool:
    """Total is also a firm, whose row is like any other."""
    above = [row for row in above if len(row) == len(cells)]
    if above and any(map(_TOTAL.fullmatch, above[-1])):
        return False
    numbers = {i: n for i, cell in enumerate(cells) if (n := _number(cell)) is not None}
    sums = {i: sum(_number(row[i]) or 0 for row in above) for i in numbers}
    return not (all(cells) and numbers) or any(n >= 0.999 * sums[i] for i, n in numbers.items())

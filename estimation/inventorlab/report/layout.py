"""A table's cells as text, padded so that a column's decimal points line up."""

import math
import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_

from inventorlab.core.wording import formatted
from inventorlab.report.exhibits import Cell, Number, Symbol, Table

SUBSCRIPT = re.compile(r"(?<=[Α-ω])_([A-Za-z0-9]{1,4})(?!\w)")


@dataclass(frozen=True)
class Text:
    text: str = ""
    number: bool = False
    symbol: bool = False
    count: bool = False
    lead: str = ""
    padding: str = ""
    """With `lead`, set invisibly around a number, which is then centred under its header."""


@dataclass(frozen=True)
class Line:
    cells: list[Text]
    kind: str = "row"
    """`row`, `heading`, or `errors` for the standard errors of the row above."""


@dataclass(frozen=True)
class Grid:
    columns: list[str]
    groups: list[tuple[str, int]]
    numeric: list[bool]
    lines: list[Line]

    @property
    def crowded(self) -> bool:
        """Whether it needs smaller type to fit across a web page."""
        words = (max(map(len, header.split()), default=0) for header in self.columns)
        widths = (min(max(self.longest(i), word), 26) + 2 for i, word in enumerate(words))
        return len(self.columns) > 9 or sum(widths) > 95

    def longest(self, column: int) -> int:
        cells = (line.cells[column] for line in self.lines if line.kind != "heading")
        return max((len(cell.lead + cell.text + cell.padding) for cell in cells), default=0)


def true_minus(text: str) -> str:
    """A minus sign for the hyphen of each negative number, outside `code`."""
    return re.sub(r"(`[^`]*`)|(?<![^\s(\[])-(?=\d)", lambda found: found[1] or "−", text)


def _as_number(cell: Cell) -> Number | None:
    if isinstance(cell, bool | str | Symbol) or cell is None:
        return None
    if isinstance(cell, int):
        return Number(value=cell, digits=0)
    return cell if isinstance(cell, Number) else Number(value=cell)


def format_number(value: float, number: Number) -> str:
    """`value` in the number's format, so that a standard error matches its estimate."""
    factor = 100 if number.percent else 1
    size = abs(float(f"{number.value * factor:.3g}"))
    if number.digits is None and 0 < size < 1e-6:
        return formatted(value * factor, ".2e") + "%" * number.percent
    digits = number.digits
    if digits is None:
        digits = max(0, 2 - math.floor(math.log10(size))) if size else 0
    while number.se and 0 < number.se * factor < 0.5 * 10**-digits and digits < 4:
        digits += 1  # a standard error is not shown as zero
    return formatted(value * factor, f",.{digits}f") + "%" * number.percent


def _texts(cell: Cell) -> tuple[Text, Text]:
    """A cell's own line, and the line beneath."""
    if isinstance(cell, Symbol):
        return Text(cell.text, symbol=True), Text()
    number = _as_number(cell)
    if number is None:
        words = {True: "yes", False: "no"}[cell] if isinstance(cell, bool) else cell
        return Text(true_minus(str(words or ""))), Text()
    value = Text(
        format_number(number.value, number) + number.mark, True, count=isinstance(cell, int)
    )
    if number.se is None:
        return value, Text()
    return value, Text(f"({format_number(number.se, number)})", number=True)


def _halves(text: str) -> tuple[Counter[str], Counter[str]]:
    """The characters before and from the decimal point on. All digits are equally wide."""
    plain = re.sub(r"\d", "0", text)
    tail = re.sub(r"^[(−]*[0,]+", "", plain)
    return Counter(plain[: len(plain) - len(tail)]), Counter(tail)


def _line_up(rows: list[list[Text]], column: int) -> None:
    """A count among decimals, such as a regression's observations, is centred instead."""
    numbers = [cells for cells in rows if cells[column].number]
    numbers = [cells for cells in numbers if not cells[column].count] or numbers
    halves = [_halves(cells[column].text) for cells in numbers]
    widest = [reduce(or_, side) for side in zip(*halves, strict=True)]
    for cells, own in zip(numbers, halves, strict=True):
        lead, padding = ("".join((w - o).elements()) for w, o in zip(widest, own, strict=True))
        cells[column] = replace(cells[column], lead=lead, padding=padding)


def lay_out(table: Table) -> Grid:
    lines = []
    for row in table.rows:
        if len(row) < len(table.columns):
            lines.append(Line([Text(str(row[0]))], "heading"))
            continue
        values, errors = zip(*map(_texts, row), strict=True)
        lines.append(Line(list(values)))
        if any(error.text for error in errors):
            lines.append(Line(list(errors), "errors"))
    body = [line.cells for line in lines if line.kind != "heading"]
    for column in range(len(table.columns)):
        _line_up(body, column)
    numeric = [any(cells[i].number for cells in body) for i in range(len(table.columns))]
    return Grid(table.columns, table.groups, numeric, lines)

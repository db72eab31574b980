"""A table's cells as text, padded so that a column's decimal points line up."""

import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path

from inventorlab.report.exhibits import Cell, Exhibit, Number, Table


@dataclass(frozen=True)
class Text:
    text: str = ""
    padding: str = ""
    """Set invisibly after a number."""
    number: bool = False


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

    def longest(self, column: int) -> int:
        cells = (line.cells[column] for line in self.lines if line.kind != "heading")
        return max((len(cell.text + cell.padding) for cell in cells), default=0)


def true_minus(text: str) -> str:
    """A minus sign for the hyphen of each negative number, outside `code`."""
    return re.sub(r"(`[^`]*`)|(?<![^\s(\[])-(?=\d)", lambda found: found[1] or "−", text)


def _as_number(cell: Cell) -> Number | None:
    if isinstance(cell, bool | str) or cell is None:
        return None
    if isinstance(cell, int):
        return Number(value=cell, digits=0)
    return cell if isinstance(cell, Number) else Number(value=cell)


def format_number(value: float, number: Number) -> str:
    """`value` in the number's format, so that a standard error matches its estimate."""
    factor = 100 if number.percent else 1
    size = abs(float(f"{number.value * factor:.3g}"))
    if number.digits is None and 0 < size < 1e-6:
        return f"{value * factor:.2e}".replace("-", "−") + "%" * number.percent
    digits = number.digits
    if digits is None:
        digits = max(0, 2 - math.floor(math.log10(size))) if size else 0
    while number.se and 0 < number.se * factor < 0.5 * 10**-digits and digits < 4:
        digits += 1  # a standard error is not shown as zero
    return f"{value * factor:z,.{digits}f}".replace("-", "−") + "%" * number.percent


def _texts(cell: Cell) -> tuple[Text, Text]:
    """A cell's own line, and the line beneath."""
    number = _as_number(cell)
    if number is None:
        words = {True: "yes", False: "no"}[cell] if isinstance(cell, bool) else cell
        return Text(true_minus(str(words or ""))), Text()
    value = Text(format_number(number.value, number) + number.mark, number=True)
    if number.se is None:
        return value, Text()
    return value, Text(f"({format_number(number.se, number)})", number=True)


def _tail(text: str) -> str:
    """What follows the whole part of a number."""
    return re.sub(r"^[(−]*[\d,]+", "", text)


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
    numeric = []
    for column in range(len(table.columns)):
        numbers = [cells for cells in body if cells[column].number]
        numeric.append(bool(numbers))
        widest = max((_tail(cells[column].text) for cells in numbers), key=len, default="")
        for cells in numbers:
            text = cells[column].text
            cells[column] = Text(text, widest[len(_tail(text)) :], number=True)
    return Grid(table.columns, table.groups, numeric, lines)


def write_csv(exhibit: Exhibit, table: Table, path: Path) -> None:
    """Unrounded values, with fractions as fractions and standard errors in columns of their own."""
    width = len(table.columns)
    body = [row for row in table.rows if len(row) == width]
    has_se = [any(getattr(row[i], "se", None) is not None for row in body) for i in range(width)]
    above = [label for label, span in table.groups for _ in range(span)] or [""] * width
    names = [": ".join(filter(None, pair)) for pair in zip(above, table.columns, strict=True)]
    sectioned = len(body) < len(table.rows)

    header = [
        n for name, se in zip(names, has_se, strict=True) for n in [name, f"{name} se"][: 1 + se]
    ]
    records: list[list[object]] = [[*["section"] * sectioned, *header, "basis"]]
    section: Cell = ""
    for row in table.rows:
        if len(row) < width:
            section = row[0]
            continue
        record: list[object] = [section] * sectioned
        for cell, se in zip(row, has_se, strict=True):
            record += [getattr(cell, "value", cell), getattr(cell, "se", None)][: 1 + se]
        records.append([*record, " and ".join(dict.fromkeys(exhibit.basis))])
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([_inert(value) for value in record] for record in records)


def _inert(value: object) -> object:
    """Keep a spreadsheet from running text as a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(tuple("=+-@\t\r")) else value

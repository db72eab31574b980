"""An exhibit's numbers as files: as displayed, and tidy for Stata or R."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from inventorlab.report.exhibits import Cell, Exhibit, Figure, Number, Symbol, Table

Variable = tuple[str, list[Any]]
"""A header and the values under it."""


def write_csv(exhibit: Exhibit, table: Table, path: Path) -> None:
    """Unrounded values, with fractions as fractions and standard errors in columns of their own."""
    variables = []
    for header, cells in _columns(exhibit, table):
        variables += [(header, list(map(_plain, cells))), *_errors(header, cells)]
    _write(path, [header for header, _ in variables], zip(*(v for _, v in variables), strict=True))


def write_tidy(exhibit: Exhibit, table: Table, folder: Path) -> None:
    """Columns of one type each, under names that Stata takes; there the headers are labels."""
    import pandas as pd  # slow to import, and figures have no use for it

    variables = [v for header, cells in _columns(exhibit, table) for v in _tidy(header, cells)]
    headers = [header for header, _ in variables]
    names = variable_names(headers)
    _write(folder / f"{exhibit.name}-tidy.csv", names, zip(*(v for _, v in variables), strict=True))
    typed = {
        name: pd.Series(values, dtype=object if values and isinstance(values[0], str) else float)
        for name, (_, values) in zip(names, variables, strict=True)
    }
    pd.DataFrame(typed).to_stata(
        folder / f"{exhibit.name}.dta",
        write_index=False,
        version=118,
        data_label=exhibit.caption[:80],
        variable_labels={name: header[:80] for name, header in zip(names, headers, strict=True)},
        time_stamp=pd.Timestamp(2000, 1, 1),  # the same numbers give the same file
    )


def write_points(exhibit: Exhibit, figure: Figure, path: Path) -> None:
    rows: list[Sequence[Any]] = []
    for number, panel in enumerate(figure.panels, start=1):
        axes = (panel.title or str(number), panel.x_label, panel.y_label)
        for s in panel.series:
            blank = [None] * len(s.y)
            points = zip(s.x, s.y, s.low or blank, s.high or blank, blank, strict=False)
            rows += [(*axes, s.label, *point) for point in points]
        if surface := panel.surface:
            for y, heights in zip(surface.y, surface.z, strict=True):
                points = zip(surface.x, heights, strict=True)  # type: ignore[assignment]
                rows += [(*axes, surface.label, p[0], y, None, None, p[1]) for p in points]
    header = ["panel", "x_label", "y_label", "series", "x", "y", "low", "high", "height", "basis"]
    _write(path, header, ((*row, _basis(exhibit)) for row in rows))


def variable_names(headers: Iterable[str]) -> list[str]:
    names: list[str] = []
    for header in headers:
        spelt = re.sub(r"[Α-ω]", lambda m: f" {unicodedata.name(m[0], ' ').split()[-1]} ", header)
        plain = unicodedata.normalize("NFKD", spelt.replace("%", " pct ")).lower()
        words = re.findall(r"[a-z0-9]+", plain.encode("ascii", "ignore").decode()) or ["row"]
        ending = f"_{words.pop()}" if len(words) > 1 and words[-1] in ("se", "text") else ""
        stem = "_".join(words).replace("lamda", "lambda")
        stem = (f"v_{stem}" if stem[0].isdigit() or _RESERVED.fullmatch(stem) else stem)[:24]
        options = (f"{stem.rstrip('_')}{f'_{n}' * (n > 1)}{ending}" for n in range(1, 1000))
        names.append(next(name for name in options if name not in names))
    return names


# Words of Stata and Mata that cannot name a variable.
_RESERVED = re.compile(
    "aggregate|array|boolean|break|byte|case|catch|class|colvector|complex|const|continue|default|"
    "delegate|delete|do|double|else|eltypedef|end|enum|explicit|export|external|float|for|friend|"
    "function|global|goto|if|in|inline|int|local|long|pragma|protected|quad|rowvector|short|"
    r"typedef|typename|using|virtual|with|str\d+|strl"
)


def _columns(exhibit: Exhibit, table: Table) -> Iterator[tuple[str, list[Cell]]]:
    body: list[list[Cell]] = []
    sections: list[Cell] = []
    heading: Cell = ""
    for row in table.rows:
        if len(row) < len(table.columns):
            heading = row[0]
        else:
            body.append(row)
            sections.append(heading)
    if len(body) < len(table.rows):
        yield "section", sections
    above = [label for label, span in table.groups for _ in range(span)]
    for i, column in enumerate(table.columns):
        yield ": ".join(filter(None, [*above[i : i + 1], column])), [row[i] for row in body]
    yield "basis", [_basis(exhibit)] * len(body)


def _tidy(header: str, cells: list[Cell]) -> Iterator[Variable]:
    """Words among numbers, such as a regression's "yes", get a column of their own."""
    values = [_plain(cell) for cell in cells]
    words = [value if isinstance(value, str) else "" for value in values]
    numbers = [v + 0 if isinstance(v, int | float) else None for v in values]
    numeric = any(number is not None for number in numbers)
    if numeric:
        yield header, numbers
        yield from _errors(header, cells)
    if any(words) or not numeric:
        yield f"{header} text" if numeric else header, words


def _errors(header: str, cells: list[Cell]) -> list[Variable]:
    errors = [getattr(cell, "se", None) for cell in cells]
    return [(f"{header} se", errors)] if any(error is not None for error in errors) else []


def _plain(cell: Cell) -> Any:
    return (
        cell.value if isinstance(cell, Number) else cell.text if isinstance(cell, Symbol) else cell
    )


def _basis(exhibit: Exhibit) -> str:
    return " and ".join(dict.fromkeys(exhibit.basis))


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([_inert(value) for value in row] for row in (header, *rows))


def _inert(value: object) -> object:
    """Keep a spreadsheet from running text as a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(tuple("=+-@\t\r")) else value

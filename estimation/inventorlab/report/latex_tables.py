"""A table as LaTeX: a bare tabular, a labelled float, or a block that stays where it is put."""

from collections.abc import Iterator
from textwrap import wrap

from inventorlab.report.exhibits import Exhibit, Table
from inventorlab.report.latex_text import escape, prose, symbol
from inventorlab.report.layout import Grid, Line, Text, lay_out

LINE_CHARACTERS = 105
"""About what fits across the page at the tables' type size."""
PAGE_LINES = 30
"""A table of more lines is allowed to break across pages."""
_SMALL = r"\footnotesize\setlength{\tabcolsep}{4pt}"


def in_place(kind: str, exhibit: Exhibit, body: str, label: str) -> str:
    """Not floated, as the prose around it introduces it."""
    return "\n".join(
        [
            r"\par\bigskip\noindent\begin{minipage}{\linewidth}\centering",
            rf"\captionof{{{kind}}}{_caption(exhibit, label)}",
            body,
            rf"\par\smallskip\raggedright\footnotesize {_note(exhibit)}",
            r"\end{minipage}\par\bigskip",
        ]
    )


def table_files(exhibit: Exhibit, table: Table, label: str) -> dict[str, str]:
    """The three forms, by the ending of their file's name."""
    grid = lay_out(table)
    columns, height = _columns(grid)
    head = "\n".join([r"\toprule", *_header(grid), r"\midrule"])
    body = "\n".join(_row(line, len(grid.columns)) for line in grid.lines)
    tabular = "\n".join(
        [rf"\begin{{tabular}}{{{columns}}}", head, body, r"\bottomrule\end{tabular}"]
    )
    fitted = (
        rf"{_SMALL}\sbox0{{{tabular}}}"
        "\n"
        r"\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi"
    )
    placed = in_place("table", exhibit, fitted, label)
    floated = [
        rf"\begin{{table}}[htbp]\centering\caption{_caption(exhibit, label)}",
        fitted,
        rf"\par\smallskip\raggedright {_note(exhibit)}",
        r"\end{table}",
    ]
    if height > PAGE_LINES and _fits(grid):
        parts = [
            rf"{{{_SMALL}\begin{{longtable}}{{{columns}}}",
            rf"\caption{_caption(exhibit, label)}\\",
            *(head, r"\endfirsthead", head, r"\endhead", r"\bottomrule\endfoot", body),
            rf"\end{{longtable}}\noindent {_note(exhibit)}\par}}\bigskip",
        ]
        placed = "\n".join(parts)
        floated = parts if height > 1.5 * PAGE_LINES else floated  # a float cannot break
    needs = "% Needs the packages array, booktabs"
    return {
        ".tex": f"{needs}, caption, graphicx and longtable.\n{placed}\n",
        "-float.tex": f"{needs}, graphicx and longtable.\n" + "\n".join(floated) + "\n",
        "-tabular.tex": f"{needs}. {exhibit.basis_line}\n{tabular}\n",
    }


def _caption(exhibit: Exhibit, label: str) -> str:
    return rf"{{{escape(exhibit.caption)}}}\label{{{label}}}"


def _note(exhibit: Exhibit) -> str:
    return f"{prose(exhibit.note)} {escape(exhibit.basis_line)}"


def _widths(grid: Grid) -> tuple[list[int], list[int]]:
    """Each column's width in characters, and the columns of long text."""
    widths = [
        max(grid.longest(i), *map(len, _header_lines(grid, i))) + 2
        for i in range(len(grid.columns))
    ]
    return widths, [i for i, width in enumerate(widths) if not grid.numeric[i] and width > 26]


def _fits(grid: Grid) -> bool:
    """Whether it fits across without shrinking, which a table that breaks cannot do."""
    widths, wordy = _widths(grid)
    narrowest = sum(16 if i in wordy else width for i, width in enumerate(widths))
    return narrowest <= LINE_CHARACTERS or len(grid.lines) > 3 * PAGE_LINES


def _columns(grid: Grid) -> tuple[str, int]:
    """Column types, with long text wrapped to fit the page, and the height in lines."""
    widths, wordy = _widths(grid)
    wanted = sum(widths[i] ** 0.6 for i in wordy)
    room = max(LINE_CHARACTERS - sum(widths) + sum(widths[i] for i in wordy), 16 * len(wordy))
    if sum(widths) <= LINE_CHARACTERS:
        wordy = []
    wrapped = {i: room * widths[i] ** 0.6 / wanted - 2 for i in wordy}
    types = [
        rf">{{\raggedright\arraybackslash}}p{{{wrapped[i] / LINE_CHARACTERS:.3f}\linewidth}}"
        if i in wrapped
        else "lc"[numeric]
        for i, numeric in enumerate(grid.numeric)
    ]
    height = sum(
        1
        + max(
            (int(len(c.text) / wrapped[i]) for i, c in enumerate(line.cells) if i in wrapped),
            default=0,
        )
        for line in grid.lines
    )
    return "".join(types), height


def _header_lines(grid: Grid, column: int) -> list[str]:
    """A header broken into lines little wider than the column's cells."""
    width = max(grid.longest(column), 11, 70 // len(grid.columns))
    return wrap(grid.columns[column], width, break_long_words=False) or [""]


def _header(grid: Grid) -> Iterator[str]:
    if grid.groups:
        spans = (rf"\multicolumn{{{span}}}{{c}}{{{escape(label)}}}" for label, span in grid.groups)
        yield " & ".join(spans) + r" \\"
        first = 1
        for label, span in grid.groups:
            if label:
                yield rf"\cmidrule(lr){{{first}-{first + span - 1}}}"
            first += span
    cells = []
    for column, numeric in enumerate(grid.numeric):
        lines = [escape(line) for line in _header_lines(grid, column)]
        stack = rf"\begin{{tabular}}[b]{{@{{}}{'lc'[numeric]}@{{}}}}" + r"\\".join(lines)
        cells.append(stack + r"\end{tabular}" if len(lines) > 1 else lines[0])
    yield " & ".join(cells) + r" \\"


def _row(line: Line, width: int) -> str:
    if line.kind == "heading":
        heading = escape(line.cells[0].text)
        return rf"\addlinespace\multicolumn{{{width}}}{{l}}{{\emph{{{heading}}}}} \\*"
    return " & ".join(map(_cell, line.cells)) + (r" \\[2pt]" if line.kind == "errors" else r" \\")


def _cell(cell: Text) -> str:
    lead, padding = (rf"\hphantom{{{escape(t)}}}" if t else "" for t in (cell.lead, cell.padding))
    return symbol(cell.text) if cell.symbol else lead + escape(cell.text) + padding

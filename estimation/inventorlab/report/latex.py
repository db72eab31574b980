"""Exhibits and pages as LaTeX, using only packages in TeX Live's recommended set."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from textwrap import wrap

from inventorlab.report.exhibits import Exhibit, Figure, NotComputed, Table
from inventorlab.report.latex_text import escape, prose
from inventorlab.report.layout import Grid, Line, lay_out
from inventorlab.report.pages import Page

LINE_CHARACTERS = 105
"""About what fits across the page at the tables' type size."""
_FIGURE_SIZE = r"width=\linewidth,height=0.85\textheight,keepaspectratio"
PAGE_LINES = 46
"""A table of more lines is allowed to break across pages."""


def render_document(pages: Sequence[Page]) -> str:
    preamble = (Path(__file__).parent / "templates/preamble.tex").read_text("utf-8")
    body = "\n\n".join(block for page in pages for block in _page(page))
    return f"{preamble}\n{body}\n\n\\end{{document}}\n"


def _page(page: Page) -> Iterator[str]:
    yield "" if page.name == "index" else r"\clearpage"
    yield rf"\section{{{escape(page.title)}}}"
    yield rf"\emph{{{escape(page.citation)}}}"
    yield prose(page.lead)
    for section in page.sections:
        yield rf"\subsection{{{escape(section.title)}}}"
        for block in section.blocks:
            if isinstance(block, str):
                yield prose(block)
            elif isinstance(block, Exhibit):
                yield _exhibit(block, page)
            elif block:
                points = (rf"\item {prose(point)}" for point in block)
                yield "\n".join([r"\begin{itemize}", *points, r"\end{itemize}"])


def _exhibit(exhibit: Exhibit, page: Page) -> str:
    content = exhibit.content
    if isinstance(content, NotComputed):
        return rf"\emph{{{escape(exhibit.caption)}.}} not computed: {prose(content.reason)}"
    if isinstance(content, Figure):
        graphic = rf"\includegraphics[{_FIGURE_SIZE}]{{figures/{page.name}/{exhibit.name}.pdf}}"
        return _kept_together("figure", exhibit, graphic, prose(exhibit.note))
    return rf"\input{{tables/{page.name}/{exhibit.name}.tex}}"


def _kept_together(kind: str, exhibit: Exhibit, body: str, note: str) -> str:
    """Set in place rather than floated, as the prose around it introduces it."""
    return "\n".join(
        [
            r"\par\bigskip\noindent\begin{minipage}{\linewidth}\centering",
            rf"\captionof{{{kind}}}{{{escape(exhibit.caption)}}}",
            body,
            rf"\par\smallskip\raggedright\footnotesize {note}",
            r"\end{minipage}\par\bigskip",
        ]
    )


def render_table(exhibit: Exhibit, table: Table) -> str:
    """A file that any document can `\\input`."""
    grid = lay_out(table)
    columns, height = _columns(grid)
    head = "\n".join([r"\toprule", *_header(grid), r"\midrule"])
    body = "\n".join(_row(line, len(grid.columns)) for line in grid.lines)
    note = f"{prose(exhibit.note)} {escape(exhibit.basis_line)}"
    start = r"\footnotesize\setlength{\tabcolsep}{4pt}"
    if height > PAGE_LINES:
        parts = [
            rf"{{{start}\begin{{longtable}}{{{columns}}}",
            rf"\caption{{{escape(exhibit.caption)}}}\\",
            *(head, r"\endfirsthead", head, r"\endhead", r"\bottomrule\endfoot", body),
            rf"\end{{longtable}}\noindent {note}\par}}\bigskip",
        ]
        text = "\n".join(parts)
    else:
        tabular = "\n".join([rf"\begin{{tabular}}{{{columns}}}", head, body, r"\bottomrule"])
        fitted = (
            rf"{start}\sbox0{{{tabular}\end{{tabular}}}}"
            "\n"
            r"\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi"
        )
        text = _kept_together("table", exhibit, fitted, note)
    return f"% Needs the packages array, booktabs, caption, graphicx and longtable.\n{text}\n"


def _columns(grid: Grid) -> tuple[str, int]:
    """Column types, with long text wrapped to fit the page, and the height in lines."""
    widths = [
        max(grid.longest(i), *map(len, _header_lines(grid, i))) + 2
        for i in range(len(grid.columns))
    ]
    wordy = [i for i, width in enumerate(widths) if not grid.numeric[i] and width > 26]
    wanted = sum(widths[i] ** 0.6 for i in wordy)
    room = max(LINE_CHARACTERS - sum(widths) + sum(widths[i] for i in wordy), 24 * len(wordy))
    if sum(widths) <= LINE_CHARACTERS:
        wordy = []
    wrapped = {i: room * widths[i] ** 0.6 / wanted - 2 for i in wordy}
    types = [
        rf">{{\raggedright\arraybackslash}}p{{{wrapped[i] / LINE_CHARACTERS:.3f}\linewidth}}"
        if i in wrapped
        else "lr"[numeric]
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
        stack = rf"\begin{{tabular}}[b]{{@{{}}{'lr'[numeric]}@{{}}}}" + r"\\".join(lines)
        cells.append(stack + r"\end{tabular}" if len(lines) > 1 else lines[0])
    yield " & ".join(cells) + r" \\"


def _row(line: Line, width: int) -> str:
    if line.kind == "heading":
        heading = escape(line.cells[0].text)
        return rf"\addlinespace\multicolumn{{{width}}}{{l}}{{\emph{{{heading}}}}} \\*"
    cells = (
        escape(cell.text) + (rf"\hphantom{{{escape(cell.padding)}}}" if cell.padding else "")
        for cell in line.cells
    )
    return " & ".join(cells) + r" \\"

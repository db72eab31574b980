"""The report as a paper in LaTeX, using only packages in TeX Live's recommended set."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from inventorlab.report.bibliography import references
from inventorlab.report.exhibits import Exhibit, Figure, NotComputed
from inventorlab.report.latex_tables import in_place
from inventorlab.report.latex_text import escape, prose
from inventorlab.report.pages import Block, Equation, Page, Section

_FIGURE_SIZE = r"width=0.92\linewidth,height=0.8\textheight,keepaspectratio"


def render_document(
    pages: Sequence[Page], appended: Sequence[Page] = (), abstract: str = "", version: str = ""
) -> str:
    """`appended` pages go to the appendix whole, after what the others set aside for it."""
    parts = [
        (Path(__file__).parent / "templates/preamble.tex").read_text("utf-8"),
        rf"\author{{A report by inventorlab {escape(version)}}}",
        r"\begin{document}\maketitle",
        rf"\begin{{abstract}}\noindent {prose(abstract)}\end{{abstract}}",
        r"{\setlength{\parskip}{0pt}\tableofcontents}",
        *(part for page in pages for part in _main_text(page)),
        *_bibliography(pages),
        r"\clearpage\appendix",
        *_exhibit_index(pages),
        *(part for page in pages for part in _appendix(page)),
        *(part for page in appended for part in _main_text(page)),
        r"\end{document}",
    ]
    return "\n\n".join(parts) + "\n"


def _heading(level: str, title: str) -> str:
    """A bookmark takes plain text only."""
    plain = re.sub(r"[^\w ,.:;?'()=%-]", " ", title).replace("%", r"\%").replace("_", " ")
    return rf"\{level}{{\texorpdfstring{{{escape(title)}}}{{{plain}}}}}"


def _set_aside(block: Block) -> bool:
    return isinstance(block, Exhibit) and block.appendix


def _main_text(page: Page) -> Iterator[str]:
    yield r"\clearpage" if page.name == "index" or page.citation else r"\bigskip"
    yield _heading("section", page.title)
    yield rf"\emph{{{escape(page.citation)}}}"
    yield prose(page.lead)
    for section in page.sections:
        kept = [block for block in section.blocks if not _set_aside(block)]
        if kept and not section.appendix:
            yield _heading("subsection", section.title)
            yield from _blocks(kept, page)
            yield _pointer(section, page)


def _pointer(section: Section, page: Page) -> str:
    moved = [b for b in section.blocks if isinstance(b, Exhibit) and b.appendix and b.files]
    named = [f"{_ref(exhibit, page)} ({escape(exhibit.title)})" for exhibit in moved]
    return rf"{{\small In the appendix: {'; '.join(named)}.}}" if named else ""


def _ref(exhibit: Exhibit, page: Page) -> str:
    return rf"{exhibit.content.kind.capitalize()}~\ref{{{page.name}:{exhibit.name}}}"


def _appendix(page: Page) -> Iterator[str]:
    heading = [_heading("section", f"{page.title}: further tables")]
    for section in page.sections:
        if blocks := [b for b in section.blocks if section.appendix or _set_aside(b)]:
            yield from (*heading, _heading("subsection", section.title), *_blocks(blocks, page))
            heading = []


def _blocks(blocks: Iterable[Block], page: Page) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, str):
            yield prose(block)
        elif isinstance(block, Exhibit):
            yield _exhibit(block, page)
        elif isinstance(block, Equation):
            number = rf"\qquad\text{{({escape(block.reference)})}}" if block.reference else ""
            yield rf"\displayed{{{block.latex}{number}}}"
        elif block:
            points = (rf"\item {prose(point)}" for point in block)
            yield "\n".join([r"\begin{itemize}\tight", *points, r"\end{itemize}"])


def _exhibit(exhibit: Exhibit, page: Page) -> str:
    content = exhibit.content
    if isinstance(content, NotComputed):
        return rf"\emph{{{escape(exhibit.caption)}.}} Not computed: {prose(content.reason)}"
    if isinstance(content, Figure):
        graphic = rf"\includegraphics[{_FIGURE_SIZE}]{{figures/{page.name}/{exhibit.name}.pdf}}"
        return in_place("figure", exhibit, graphic, f"{page.name}:{exhibit.name}")
    return rf"\input{{tables/{page.name}/{exhibit.name}.tex}}"


def _bibliography(pages: Sequence[Page]) -> Iterator[str]:
    if entries := references(pages):
        yield r"\section*{References}\addcontentsline{toc}{section}{References}"
        yield from (rf"{{\small\hangindent=1.5em {escape(entry)}\par}}" for entry in entries)


def _exhibit_index(pages: Sequence[Page]) -> Iterator[str]:
    if any(page.by_reference for page in pages):
        yield _heading("section", "The papers' exhibits, by their own numbers")
    for page in pages:
        places = [
            rf"\textbf{{{escape(exhibit.reference)}}} is "
            + (
                rf"{_ref(exhibit, page)} on page~\pageref{{{page.name}:{exhibit.name}}}"
                if exhibit.files
                else "not computed"
            )
            for exhibit in page.by_reference
        ]
        if places:
            yield rf"\emph{{{escape(page.citation)}}}\par{{\small {'. '.join(places)}.\par}}"

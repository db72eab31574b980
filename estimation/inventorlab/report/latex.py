"""The report as a paper in LaTeX, using only packages in TeX Live's recommended set."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from inventorlab.report.bibliography import references
from inventorlab.report.exhibits import Exhibit, Figure, NotComputed
from inventorlab.report.latex_tables import in_place
from inventorlab.report.latex_text import escape, prose
from inventorlab.report.pages import Block, Equation, Page, Section

TITLE = "The allocation of talent and growth"
_CONTENTS = r"{\setlength{\parskip}{0pt}\tableofcontents}"
_FIGURE_SIZE = r"width=0.92\linewidth,height=0.8\textheight,keepaspectratio"


class Paper:
    """The report in two documents: a paper, and an appendix with what its pages set aside."""

    def __init__(self, pages: Sequence[Page], scorecard: Page | None = None, version: str = ""):
        self._pages, self._version = pages, version
        self._closing = [scorecard] if scorecard else []
        self._numbers: dict[str, str] = {}
        """Of the appendix's exhibits, which the paper cannot look up."""
        counts = Counter[str]()
        for page in (*pages, *self._closing):
            for _, blocks in _set_aside(page):
                for exhibit in (b for b in blocks if isinstance(b, Exhibit) and b.files):
                    counts[exhibit.content.kind] += 1
                    self._numbers[_label(exhibit, page)] = f"A{counts[exhibit.content.kind]}"

    def main_text(self, abstract: str = "") -> str:
        where = "The full tables and the scorecard are in the appendix, `appendix.pdf`."
        return self._document(
            TITLE,
            rf"\begin{{abstract}}\noindent {prose(abstract)} {prose(where)}\end{{abstract}}",
            _CONTENTS,
            *(part for page in (*self._pages, *self._closing) for part in self._chapter(page)),
            *_bibliography(self._pages),
            *self._exhibit_index(),
        )

    def appendix(self) -> str:
        parts = [r"\appendix\renewcommand{\thetable}{A\arabic{table}}"]
        parts += [r"\renewcommand{\thefigure}{A\arabic{figure}}\setcounter{tocdepth}{2}", _CONTENTS]
        for page in (*self._pages, *self._closing):
            for position, (section, blocks) in enumerate(_set_aside(page)):
                parts += [] if position else [r"\clearpage", _heading("section", page.title)]
                parts += [_heading("subsection", section.title), *_blocks(blocks, page)]
        return self._document(f"{TITLE}: appendix", *parts)

    def _document(self, title: str, *body: str) -> str:
        parts = [
            (Path(__file__).parent / "templates/preamble.tex").read_text("utf-8"),
            rf"\title{{{title}}}\author{{A report by inventorlab {escape(self._version)}}}",
            r"\begin{document}\maketitle",
            *body,
            r"\end{document}",
        ]
        return "\n\n".join(parts) + "\n"

    def _chapter(self, page: Page) -> Iterator[str]:
        yield r"\clearpage" if page.name == "index" else r"\bigskip"
        yield _heading("section", page.title)
        yield rf"\emph{{{escape(page.citation)}}}\nopagebreak"
        yield prose(page.lead)
        for section in page.sections:
            if kept := [block for block in section.blocks if not _is_aside(block, section)]:
                yield _heading("subsection", section.title)
                yield from _blocks(kept, page)
                moved = (b for b in section.blocks if isinstance(b, Exhibit) and b.appendix)
                if named := [
                    f"{self._name(e, page)} ({escape(e.title)})" for e in moved if e.files
                ]:
                    yield rf"{{\small In the appendix: {'; '.join(named)}.\par}}"

    def _name(self, exhibit: Exhibit, page: Page) -> str:
        label = _label(exhibit, page)
        number = self._numbers.get(label, rf"\ref{{{label}}}")
        return f"{exhibit.content.kind.capitalize()}~{number}"

    def _exhibit_index(self) -> Iterator[str]:
        title = "The papers' exhibits, by their own numbers"
        cited = [page for page in self._pages if page.by_reference]
        if cited:
            yield rf"\section*{{{title}}}\addcontentsline{{toc}}{{section}}{{{title}}}"
            yield "Numbers that begin with A are those of the appendix."
        for page in cited:
            places: dict[str, list[str]] = {}
            for exhibit in page.by_reference:
                place = self._name(exhibit, page) if exhibit.files else "not computed"
                places.setdefault(escape(exhibit.reference), []).append(place)
            entries = (rf"\textbf{{{there}}}: {', '.join(here)}." for there, here in places.items())
            yield rf"\emph{{{escape(page.citation)}}}\par\nopagebreak{{\small {' '.join(entries)}\par}}"


def _heading(level: str, title: str) -> str:
    """A bookmark takes plain text only."""
    plain = re.sub(r"[^\w ,.:;?'()=%-]", " ", title).replace("%", r"\%").replace("_", " ")
    return rf"\{level}{{\texorpdfstring{{{escape(title)}}}{{{plain}}}}}"


def _label(exhibit: Exhibit, page: Page) -> str:
    return f"{page.name}:{exhibit.name}"


def _is_aside(block: Block, section: Section) -> bool:
    return section.appendix or (isinstance(block, Exhibit) and block.appendix)


def _set_aside(page: Page) -> Iterator[tuple[Section, list[Block]]]:
    for section in page.sections:
        if blocks := [block for block in section.blocks if _is_aside(block, section)]:
            yield section, blocks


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
        return in_place("figure", exhibit, graphic, _label(exhibit, page))
    return rf"\input{{tables/{page.name}/{exhibit.name}.tex}}"


def _bibliography(pages: Sequence[Page]) -> Iterator[str]:
    if entries := references(pages):
        yield r"\section*{References}\addcontentsline{toc}{section}{References}"
        yield from (rf"{{\small\hangindent=1.5em {escape(entry)}\par}}" for entry in entries)

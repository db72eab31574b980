"""A page of prose and tables as Markdown."""

import re
from collections.abc import Iterator

from inventorlab.report.exhibits import Exhibit, Table
from inventorlab.report.layout import lay_out
from inventorlab.report.pages import Page


def render_markdown(page: Page) -> str:
    return "\n\n".join(_blocks(page)) + "\n"


def _blocks(page: Page) -> Iterator[str]:
    yield f"# {page.title}"
    yield page.lead
    for section in page.sections:
        yield f"## {section.title}"
        for block in section.blocks:
            if isinstance(block, str):
                yield block
            elif isinstance(block, list):
                yield "\n".join(f"- {point}" for point in block)
            elif isinstance(block, Exhibit) and isinstance(block.content, Table):
                yield from filter(None, [f"**{block.title}**", _table(block.content), block.note])


def _table(table: Table) -> str:
    def row(texts: list[str]) -> str:
        plain = (re.sub(r"([\\|<>*`\[\]])", r"\\\1", " ".join(text.split())) for text in texts)
        return f"| {' | '.join(plain)} |"

    grid = lay_out(table)
    rule = "|" + "".join("--:|" if numeric else "---|" for numeric in grid.numeric)
    body = (row([cell.text for cell in line.cells]) for line in grid.lines)
    return "\n".join([row(grid.columns), rule, *body])

"""A page of the report: prose and exhibits in sections."""

import re
from collections import Counter
from typing import Self

from pydantic import model_validator

from inventorlab.core.validation import Record
from inventorlab.report.exhibits import Exhibit
from inventorlab.report.headlines import Headline
from inventorlab.report.scorecard import Score


class Equation(Record):
    latex: str
    """One displayed line. It is the project's own text, never a user's."""
    reference: str = ""
    """Its number in the paper."""


Block = str | list[str] | Exhibit | Equation
"""A paragraph, a bulleted list, an exhibit or an equation."""


class Section(Record):
    title: str
    blocks: list[Block]
    appendix: bool = False
    """Detail that comes last on the web page, and in the appendix of the PDF."""
    links: dict[str, str] = {}
    """Other files of the report, by what the web page calls them."""
    rules: list[str] = []
    """The rules that compute its numbers, for the replication README."""


class Page(Record):
    name: str
    title: str
    citation: str = ""
    reference: str = ""
    """The paper's entry in a bibliography."""
    lead: str
    """The question, in a sentence or two."""
    sections: list[Section]
    headlines: list[Headline] = []
    scores: list[Score] = []

    @property
    def exhibits(self) -> list[Exhibit]:
        blocks = (block for section in self.sections for block in section.blocks)
        return [block for block in blocks if isinstance(block, Exhibit)]

    @property
    def by_reference(self) -> list[Exhibit]:
        """The exhibits that the paper has too, in the order of its numbers."""

        def order(exhibit: Exhibit) -> list[str]:
            parts = re.findall(r"\d+|[a-z]+?(?=s?\b|\d)", exhibit.reference.lower())
            return [part.zfill(4) if part.isdigit() else part for part in parts]

        return sorted((exhibit for exhibit in self.exhibits if exhibit.reference), key=order)

    @model_validator(mode="after")
    def _check(self) -> Self:
        names = Counter(exhibit.name for exhibit in self.exhibits)
        if repeated := [name for name, count in names.items() if count > 1]:
            raise ValueError(f"exhibits share a name: {repeated}")
        return self

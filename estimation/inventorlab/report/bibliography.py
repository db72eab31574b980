"""The works that the pages cite."""

import re
from collections.abc import Sequence
from pathlib import Path

from inventorlab.core.storage import read_data
from inventorlab.report.pages import Page


def references(pages: Sequence[Page]) -> list[str]:
    """The studies' papers, and each work of `bibliography.yaml` that is cited by author and year."""
    text = " ".join(page.model_dump_json(exclude={"scores"}) for page in pages)
    cited = {
        entry
        for entry in read_data(Path(__file__).with_name("bibliography.yaml"))
        if (key := re.match(r"([^,]+),.*?\((\d{4})\)", entry))
        and re.search(rf"{re.escape(key[1])}[^\d]{{0,60}}{key[2]}", text)
    }
    return sorted(cited | {page.reference for page in pages if page.reference})

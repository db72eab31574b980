from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.report.exhibits import Figure
from inventorlab.report.figures import draw
from inventorlab.report.pages import Page


def write_figures(page: Path, figures: Path) -> None:
    figures.mkdir()
    for exhibit in load(Page, page).exhibits:
        if isinstance(exhibit.content, Figure):
            draw(exhibit, exhibit.content, figures / exhibit.name)

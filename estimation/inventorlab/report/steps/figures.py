from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.report.exhibits import Figure
from inventorlab.report.export import write_points
from inventorlab.report.figures import draw
from inventorlab.report.pages import Page


def write_figures(page: Path, figures: Path) -> None:
    draw_page(load(Page, page), figures)


def draw_page(page: Page, figures: Path) -> None:
    figures.mkdir()
    for exhibit in page.exhibits:
        if isinstance(exhibit.content, Figure):
            draw(exhibit, exhibit.content, figures / exhibit.name)
            write_points(exhibit, exhibit.content, figures / f"{exhibit.name}.csv")

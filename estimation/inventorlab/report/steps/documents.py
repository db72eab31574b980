from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.report.exhibits import Table
from inventorlab.report.export import write_csv, write_tidy
from inventorlab.report.html import render_page
from inventorlab.report.latex_tables import table_files
from inventorlab.report.pages import Page


def write_tables(page: Page, folder: Path) -> None:
    folder.mkdir()
    for exhibit in page.exhibits:
        if isinstance(exhibit.content, Table):
            label = f"{page.name}:{exhibit.name}"
            for ending, text in table_files(exhibit, exhibit.content, label).items():
                (folder / f"{exhibit.name}{ending}").write_text(text, "utf-8")
            write_csv(exhibit, exhibit.content, folder / f"{exhibit.name}.csv")
            write_tidy(exhibit, exhibit.content, folder)


def write_page(page: Path, figures: Path, navigation: list[str], html: Path, tables: Path) -> None:
    content = load(Page, page)
    write_tables(content, tables)
    html.write_text(render_page(content, navigation, figures), "utf-8")

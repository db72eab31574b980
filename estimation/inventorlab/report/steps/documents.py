from pathlib import Path

from inventorlab.core.storage import load, save
from inventorlab.report.exhibits import Table
from inventorlab.report.html import render_page
from inventorlab.report.latex import render_document, render_table
from inventorlab.report.layout import write_csv
from inventorlab.report.overview import index_page, scorecard_page
from inventorlab.report.pages import Page
from inventorlab.report.scorecard import ScorecardFile


def write_tables(page: Page, folder: Path) -> None:
    folder.mkdir()
    for exhibit in page.exhibits:
        if isinstance(exhibit.content, Table):
            stem = folder / exhibit.name
            stem.with_suffix(".tex").write_text(render_table(exhibit, exhibit.content), "utf-8")
            write_csv(exhibit, exhibit.content, stem.with_suffix(".csv"))


def write_page(page: Path, figures: Path, navigation: list[str], html: Path, tables: Path) -> None:
    content = load(Page, page)
    write_tables(content, tables)
    html.write_text(render_page(content, navigation, figures), "utf-8")


def write_overview(
    pages: list[Path],
    navigation: list[str],
    index_html: Path,
    scorecard: Path,
    scores: Path,
    index_tables: Path,
    scorecard_tables: Path,
    tex: Path,
) -> None:
    contents = [load(Page, path) for path in pages]
    studies = [page for page in contents if page.scores]
    first, last = index_page(studies), scorecard_page(studies)
    for page, html, tables in (
        (first, index_html, index_tables),
        (last, scorecard, scorecard_tables),
    ):
        write_tables(page, tables)
        html.write_text(render_page(page, navigation), "utf-8")
    save(ScorecardFile(rows=[score for study in studies for score in study.scores]), scores)
    tex.write_text(render_document([first, *contents, last]), "utf-8")

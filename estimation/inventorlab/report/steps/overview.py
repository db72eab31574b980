from importlib.metadata import version
from pathlib import Path

from inventorlab.core.storage import load, save
from inventorlab.report.headlines import HeadlineFile, HeadlineRow
from inventorlab.report.html import render_page
from inventorlab.report.latex import Paper
from inventorlab.report.overview import answer, by_trust, index_page
from inventorlab.report.pages import Page
from inventorlab.report.scorecard import ScorecardFile
from inventorlab.report.scorecard_page import scorecard_page
from inventorlab.report.steps.documents import write_tables
from inventorlab.report.steps.figures import draw_page


def write_overview(
    pages: list[Path],
    navigation: list[str],
    index_html: Path,
    scorecard: Path,
    scores: Path,
    headlines: Path,
    index_figures: Path,
    index_tables: Path,
    scorecard_tables: Path,
    tex: Path,
    appendix: Path,
) -> None:
    contents = [load(Page, path) for path in pages]
    studies = [page for page in contents if page.scores]
    first, last, ranked = index_page(studies), scorecard_page(studies), by_trust(studies)
    draw_page(first, index_figures)
    for page, html, tables in (
        (first, index_html, index_tables),
        (last, scorecard, scorecard_tables),
    ):
        write_tables(page, tables)
        html.write_text(render_page(page, navigation, index_figures), "utf-8")
    save(ScorecardFile(rows=[score for study in studies for score in study.scores]), scores)
    save(HeadlineFile(rows=[HeadlineRow.of(page.name, h) for page, h in ranked]), headlines)
    abstract = (
        f"What does the misallocation of talent cost? This report recomputes the answers of "
        f"{'; '.join(page.citation for page in studies)}, and says how far each can be trusted. "
        + answer(ranked)
    )
    paper = Paper([first, *contents], last, version("inventorlab"))
    tex.write_text(paper.main_text(abstract), "utf-8")
    appendix.write_text(paper.appendix(), "utf-8")

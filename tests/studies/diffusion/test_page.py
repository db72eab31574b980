import polars as pl
import pytest

from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration, Ranges, Span
from inventorlab.core.storage import load
from inventorlab.reading.attrition import Audit, RowCounts
from inventorlab.report.pages import Page
from inventorlab.report.scorecard import Scorecard
from inventorlab.sources.iab.workers import write_siab
from inventorlab.studies.diffusion.data.names import DIRECTIONS, MEASURES, flow_cell, flow_total
from inventorlab.studies.diffusion.exhibits import flows, regressions, sample, verdicts
from inventorlab.studies.diffusion.exhibits.economies import PRESET_TITLES, Economies
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.headline import headline
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.exhibits.robustness import CHECKS, robustness_blocks
from inventorlab.studies.diffusion.settings import DiffusionSettings, Disclosure
from inventorlab.studies.diffusion.steps.leading import obstacle
from inventorlab.studies.diffusion.steps.results import (
    Analysis,
    Effect,
    Limits,
    Policy,
    Regressions,
    Robustness,
    Sample,
    Statistics,
)
from inventorlab.workflow.fingerprint import PACKAGE
from tests.support import ROOT, Project

COUNTS = {"first_year": 1980, "last_year": 2014, "people": 99_000, "firms": 900, "moves": 9000}
REGISTER = Sample(source="invbio", known={"size": 1, "mean_wage": 1, "industry": 1}, **COUNTS)
PATENTS = Sample(source="patentsview", known={}, share_of_patents=1, **COUNTS)


@pytest.fixture
def card():
    return Scorecard(PACKAGE / "studies/diffusion/exhibits/published.yaml", LABELS.get)


@pytest.fixture
def evidence(card):
    found = Statistics(values={"flows_size_5_to_5": 0.5}, suppressed=["flows_size_1_to_1"])
    settings = DiffusionSettings(disclosure=Disclosure(min_people=20))
    return Evidence(found, card, "real", settings, REGISTER)


def test_the_transcribed_cells_add_up_to_the_papers_own_totals(evidence):
    cells, totals = evidence.card.published("Table 1"), evidence.card.published("Section 3.2")
    for measure in MEASURES:
        down = sum(cells[flow_cell("flows", measure, *cell)] for cell in DIRECTIONS["down"])
        assert down == pytest.approx(totals[flow_total("flows", measure, "down")])


def test_without_siab_its_tables_say_so(evidence):
    _, *exhibits = regressions.moves_section(evidence, Regressions(tables={})).blocks
    assert [exhibit.content.reason for exhibit in exhibits] == ["needs SIAB"] * 3


def test_withheld_results_and_small_counts_do_not_reach_the_page(evidence):
    matrix = flows.flows_section(evidence, MomentFile(study="diffusion", moments={})).blocks[1]
    assert sum(row.count("withheld") for row in matrix.content.rows) == 1
    assert "fewer than 20 people" in matrix.note

    hidden = Regressions(tables={"ols": ["suppressed"] * 5, "iv": ["suppressed"] * 5})
    checks = Robustness(checks=dict.fromkeys(CHECKS, ["suppressed"] * 2), shuffles=1)
    blocks = regressions.growth_section(evidence, hidden, checks).blocks
    table = blocks[1].content
    assert all(row.count("withheld") == 2 for row in blocks[-1].content.rows)
    assert [row[0] for row in table.rows if "withheld" in row] == ["Not shown"]
    assert regressions.results_by_name(hidden) == {}

    audit = Audit(tables={"spells": RowCounts(rows=12_345, dropped={"one-off payment": 3})})
    counts = sample.rows_dropped(evidence, {"inventors": audit}).content
    assert counts.rows[1] == ["spells", 12_000, 12_000, "one-off payment", 0]


@pytest.mark.parametrize(
    ("inventors", "verdict"), [(REGISTER, "reproduced"), (PATENTS, "needs_data")]
)
def test_patents_are_never_scored_as_a_replication(card, inventors, verdict):
    found = Statistics(values=card.published("Table 1"), suppressed=[])
    evidence = Evidence(found, card, "real", DiffusionSettings(), inventors)
    verdicts.score_data(evidence, Regressions(tables={}))
    assert {row.verdict for (where, _), row in card._scores.items() if where == "Table 1"} == {
        verdict
    }


def test_the_robustness_prose_follows_its_table(evidence):
    def effect(value, f=None, **more):
        return Effect(value=value, se=0.5, low=value - 1, high=value + 1, rows=99, f=f, **more)

    checks = {name: [effect(4), effect(4, f=50)] for name in CHECKS}
    checks["shuffled"][0] = effect(1, draws=[0, 1, 5])
    checks["incumbents"][0], checks["flexible"][1] = effect(0.5), effect(4, f=2)
    text, _ = robustness_blocks(evidence, Robustness(checks=checks, shuffles=3))
    assert "25% of the least-squares effect remains, and 1 of 3 shuffles" in text
    assert "but is not clearly positive on incumbents alone." in text
    assert "turns weak with flexible past knowledge" in text
    assert "also finds an effect with shuffled origins" in text


def analysis(growth_gain, welfare, error):
    values = {"growth_gain": growth_gain, "welfare": welfare}
    effects = Limits(values=values, errors=dict.fromkeys(values, error), by_grid=[values])
    return Analysis.model_construct(subsidy=Policy.model_construct(effects=effects, overtakes=None))


@pytest.mark.parametrize(
    ("provenance", "share", "basis", "growth"),
    [
        ("synthetic", 1, "published", (2, -1.5, 2.5)),
        ("real", 0.02, "published", (2, -1.5, 2.5)),
        ("real", 1, "real", (9, 9 - 2 - 0.25, 9 + 1 + 0.25)),
        ("user", 0.02, "user", (9, 9 - 2 - 0.25, 9 + 1 + 0.25)),
    ],
)
def test_only_adequate_data_make_the_headline(card, tmp_path, provenance, share, basis, growth):
    stored = load(Calibration, ROOT / "tests/release/5f73386/calibration/diffusion.json")
    fitted = stored.model_copy(update={"provenance": provenance})
    inventors = PATENTS.model_copy(update={"share_of_patents": share})
    (tmp_path / "sample.json").write_text(inventors.model_dump_json())
    presets = [analysis(gain, -1, 0.5) for gain in (2, -1, 1)]
    economies = Economies(
        dict(zip(PRESET_TITLES.values(), presets, strict=True)),
        analysis(9, 9, 0.25),
        fitted,
        obstacle(fitted, tmp_path / "sample.json"),
    )
    span = Span(value=7, low=5, high=8, kind="confidence")
    spans = {"growth_gain": span, "welfare": span}
    ranges = Ranges(study="diffusion", provenance=provenance, spans=spans)
    found = headline(economies, ranges, inventors, 0.1, card)
    assert (found.basis, (found.growth.value, found.growth.low, found.growth.high)) == (
        basis,
        growth,
    )
    assert any("sign of the effect on growth is" in c for c in found.caveats) == (
        basis == "published"
    )


def page_of(folder, **settings):
    Project(folder).run("data_interim/pages/diffusion.json", studies=["diffusion"], **settings)
    return load(Page, folder / "data_interim/pages/diffusion.json")


def computed(page):
    return {e.name for e in page.exhibits if e.content.kind != "not_computed"}


@pytest.mark.slow
@pytest.mark.workflow
def test_siab_alone_runs_from_a_folder_elsewhere(tmp_path):
    write_siab(tmp_path / "orig", "tiny", 0)
    before = sorted((tmp_path / "orig").iterdir())
    files = {"establishments": before[0], "spells": before[1]}
    (tmp_path / "project").mkdir()
    page = page_of(tmp_path / "project", files={"siab": files})
    assert {"people", "probit", "wages", "linear"} <= computed(page)
    assert not {"ols", "flows_by_rank"} & computed(page)
    assert not any("synthetic" in exhibit.basis for exhibit in page.exhibits)
    assert sorted((tmp_path / "orig").iterdir()) == before


@pytest.mark.slow
@pytest.mark.workflow
def test_patents_with_citations_and_a_file_of_firms_run_to_the_page(tmp_path):
    patents = {"data": "synthetic", "source": "patentsview"}
    panel = "data_interim/panels/diffusion/establishment_years.parquet"
    Project(tmp_path).run(panel, studies=["diffusion"], diffusion=patents)
    firms = pl.read_parquet(tmp_path / panel).select(
        "year",
        assignee="establishment",
        employees=50 * pl.col("inventors") + pl.int_range(pl.len()) % 37,
    )
    firms.write_csv(tmp_path / "firms.csv")
    (tmp_path / "data_interim/synthetic/patentsview").rename(tmp_path / "patents")
    files = {"patentsview": tmp_path / "patents", "firms": tmp_path / "firms.csv"}
    page = page_of(tmp_path, files=files)
    assert {"flows_by_rank", "ols", "iv", "dispersion", "flow_rate", "robustness"} <= computed(page)
    matrix = next(exhibit for exhibit in page.exhibits if exhibit.name == "flows_by_rank")
    headings = [row[0] for row in matrix.content.rows if len(row) == 1]
    assert headings == ["Ranked by citations", "Ranked by size"]
    assert page.headlines[0].basis == "published"
    assert all(score.computed is None for score in page.scores if score.basis == "real")

import pytest

from inventorlab.reading.attrition import Audit, RowCounts
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.data.names import DIRECTIONS, MEASURES, flow_cell, flow_total
from inventorlab.studies.diffusion.exhibits import flows, regressions, sample
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.settings import DiffusionSettings, Disclosure
from inventorlab.studies.diffusion.steps.results import Regressions, Statistics
from inventorlab.workflow.fingerprint import PACKAGE


@pytest.fixture
def evidence():
    card = Scorecard(PACKAGE / "studies/diffusion/exhibits/published.yaml", LABELS.get)
    found = Statistics(values={"flows_size_5_to_5": 0.5}, suppressed=["flows_size_1_to_1"])
    return Evidence(found, card, "real", DiffusionSettings(disclosure=Disclosure(min_people=20)))


def test_the_transcribed_cells_add_up_to_the_papers_own_totals(evidence):
    cells, totals = evidence.card.published("Table 1"), evidence.card.published("Section 3.2")
    for measure in MEASURES:
        down = sum(cells[flow_cell("flows", measure, *cell)] for cell in DIRECTIONS["down"])
        assert down == pytest.approx(totals[flow_total("flows", measure, "down")])


def test_without_siab_its_tables_say_so(evidence):
    _, *exhibits = regressions.moves_section(evidence, Regressions(tables={})).blocks
    assert [exhibit.content.reason for exhibit in exhibits] == ["needs siab"] * 3


def test_withheld_results_and_small_counts_do_not_reach_the_page(evidence):
    matrix = flows.flows_section(evidence).blocks[1]
    assert sum(row.count("withheld") for row in matrix.content.rows) == 1
    assert "fewer than 20 people" in matrix.note

    hidden = Regressions(tables={"ols": ["suppressed"] * 5, "iv": ["suppressed"] * 5})
    table = regressions.growth_section(evidence, hidden).blocks[1].content
    assert [row[0] for row in table.rows if "withheld" in row] == ["Not shown"]
    assert regressions.results_by_name(hidden) == {}

    audit = Audit(tables={"spells": RowCounts(rows=12_345, dropped={"one-off payment": 3})})
    counts = sample.sample_section(evidence, {"inventors": audit}).blocks[1].content
    assert counts.rows[1] == ["spells", 12_000, 12_000, "one-off payment", 0]

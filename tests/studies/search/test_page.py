from pathlib import Path
from types import SimpleNamespace

import polars as pl
import pytest

from inventorlab.reading.attrition import Audit, RowCounts
from inventorlab.report.scorecard import Scorecard, count_claims
from inventorlab.studies.search import exhibits
from inventorlab.studies.search.data.estimates import estimate_mobility
from inventorlab.studies.search.exhibits import data, verdicts
from inventorlab.studies.search.exhibits.fits import Fits, Fitted
from inventorlab.studies.search.model.experiments import analyse, experiments
from inventorlab.studies.search.model.panel import PanelSize
from inventorlab.studies.search.model.parameters import FINER_RUNGS, PRESETS
from inventorlab.studies.search.settings import EstimateSettings, SampleSettings
from inventorlab.studies.search.steps.results import PresetResults
from tests.studies.search.samples import simulated

NO_EVENTS = pl.DataFrame(schema={"design": str, "outcome": str, "lag": int, "difference": float})


@pytest.fixture
def card():
    return Scorecard(Path(exhibits.__file__).with_name("published.yaml"))


@pytest.fixture(scope="module")
def mobility():
    return estimate_mobility(simulated(300, seed=1), EstimateSettings(resamples=10), seed=1)


def audit(kept, dropped):
    return Audit(tables={"patents": RowCounts(rows=kept, dropped={"another class": dropped})})


@pytest.mark.parametrize(
    ("provenance", "adequate", "leads", "shown"),
    [
        ("synthetic", True, "published", 1),
        ("real", False, "published", 2),
        ("real", True, "real", 2),
        ("user", False, "user", 2),
        ("published", True, "published", 1),
    ],
)
def test_what_leads_the_page(provenance, adequate, leads, shown):
    own, paper = (
        Fitted(SimpleNamespace(provenance=p), None, None) for p in (provenance, "published")
    )
    fits = Fits(own, paper, None, adequate)
    assert fits.lead.calibration.provenance == fits.shown[0].calibration.provenance == leads
    assert len(fits.shown) == shown


def test_the_sample_is_named_in_words_and_an_extract_is_called_one(card, mobility):
    sample = SampleSettings(countries=["gb", "JP"], technology_classes=["h04"])
    whole, part = (
        data.describe_sample(mobility, sample, audit(90_000, dropped), card, "real")
        for dropped in (8_000_000, 10_000)
    )
    assert "live in the United Kingdom or Japan" in whole and "class H04" in whole
    assert "extract" not in whole and "an extract of 100,000 patents" in part


@pytest.mark.parametrize(
    ("extract", "sample", "verdict"),
    [(False, {}, "differs"), (True, {}, "needs_data"), (False, {"countries": "JP"}, "needs_data")],
)
def test_only_the_papers_own_sample_can_refute_it(card, mobility, extract, sample, verdict):
    verdicts.score_data(card, mobility, NO_EVENTS, "real", extract, SampleSettings(**sample))
    assert card._scores["Section 2", "inventors"].verdict == verdict


def test_the_scorecard_counts_a_fact_once_and_gives_each_gap_its_cause(card, mobility):
    p = PRESETS.get("steady_state")
    finer = experiments(p.replace(rungs=FINER_RUNGS), 40)
    preset = analyse(p, PanelSize(40, 1000), seed=1)
    verdicts.score_model(card, PresetResults(moments={}, steady_state=preset, finer=finer))
    verdicts.score_data(card, mobility, NO_EVENTS, "synthetic", True, SampleSettings())
    rows = {row.name: row for row in card.rows if row.basis == "model" and row.kind == "result"}
    assert count_claims(card.rows, "result")["reproduced"] == 1
    assert rows["top_rung_share"].verdict == "fitted"
    assert rows["cost_ratio"].verdict == "differs" and rows["cost_ratio"].bound == "at_most"
    causes = [row.reason for row in rows.values() if row.verdict == "differs"]
    assert len(set(causes)) == len(causes) and not any("not known" in cause for cause in causes)

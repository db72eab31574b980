from collections import Counter

import pytest

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.ranges import find_ranges
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.report.pages import Page
from inventorlab.studies.tournament.exhibits.economies import gains, moments_of
from inventorlab.studies.tournament.exhibits.page import write_page
from inventorlab.studies.tournament.model import headlines
from inventorlab.studies.tournament.model.calibration import problem
from inventorlab.studies.tournament.model.counterfactuals import REFORMS
from inventorlab.studies.tournament.steps import estimates, experiments, moments
from inventorlab.studies.tournament.steps.leading import leading
from inventorlab.studies.tournament.steps.results import (
    Analysis,
    LowPersistence,
    Outcome,
    Uncertainty,
)
from inventorlab.studies.tournament.study import STUDY
from inventorlab.workflow.plan import Plan
from inventorlab.workflow.settings import load_settings

STORED = (
    "estimates moments calibration published_calibration published_ranges presets analysis "
    "low_calibrated uncertainty page"
)


@pytest.fixture(scope="module")
def stored(synthetic):
    folder, settings = synthetic(1), load_settings({"scale": "tiny"}).tournament
    files = {name: folder / f"{name}.json" for name in ["linkage", *STORED.split()]}
    plan, model, paper = (
        settings.calibration.plan(),
        settings.model,
        load(MomentFile, STUDY.published_targets),
    )
    estimates.run(folder / "panel.parquet", files["estimates"])
    moments.run(
        files["estimates"], "synthetic", settings.external_targets.model_dump(), files["moments"]
    )
    save(
        calibrate(problem(model), plan, load(MomentFile, files["moments"]), 1), files["calibration"]
    )
    save(
        fitted := calibrate(problem(model), plan, paper, 1), lead := files["published_calibration"]
    )
    ranges = find_ranges(
        problem(model),
        plan,
        paper,
        1,
        fitted,
        headlines.outcomes,
        ["no_credentialing_growth"],
        near=headlines.near,
    )
    save(ranges, files["published_ranges"])
    experiments.at_presets(model.grid(), settings.experiments, files["presets"])
    experiments.at_calibration(
        lead, plan, settings.experiments, files["analysis"], files["uncertainty"]
    )
    experiments.at_low_persistence(lead, plan, 0.45, 1.5, files["low_calibrated"])
    return files | {"sources": [folder / "inventors"], "origin": "synthetic"}


@pytest.fixture(scope="module")
def page(stored):
    write_page(**stored)
    return load(Page, stored["page"])


def test_the_page_has_every_table_of_the_paper_and_credits_no_synthetic_number(page):
    shown = {e.reference for e in page.exhibits if e.content.kind != "not_computed"}
    tables = [*range(1, 8), 9, 10, 11, *(f"A{n}" for n in range(1, 20))]
    assert shown >= {"Tables 7 and 8", "Figure 3", *(f"Table {n}" for n in tables)}
    assert {s.verdict for s in page.scores if s.basis == "synthetic"} == {"needs_data"}
    assert {h.basis for h in page.headlines} == {"published"}


def test_each_gap_has_a_cause_and_targets_earn_no_credit(page):
    reasons = Counter(s.reason for s in page.scores if s.verdict == "differs")
    assert not any("not known" in reason for reason in reasons)
    assert max(reasons.values()) < reasons.total() / 5
    assert all(
        s.verdict != "reproduced" for s in page.scores if s.exhibit in ("Table 7", "Table 8")
    )


def test_the_ranges_cover_both_rules_of_pay_and_the_looser_fit(page, stored):
    economies = load(Analysis, stored["analysis"]), load(Uncertainty, stored["uncertainty"]).looser
    for headline, reform in zip(page.headlines, REFORMS, strict=True):
        found = [
            gains(economy, reform + rule) for economy in economies for rule in ("", "_other_pay")
        ]
        for measure in ("growth", "welfare"):
            gain, values = getattr(headline, measure), [getattr(g, measure) for g in found]
            assert gain.value == pytest.approx(values[0], abs=1e-4)
            assert gain.low - 1e-4 <= min(values) and max(values) <= gain.high + 1e-4


def test_the_lower_persistence_is_met(stored):
    low = load(LowPersistence, stored["low_calibrated"]).economy
    assert moments_of(low)["earnings_correlation"] == pytest.approx(0.45, abs=0.02)


@pytest.mark.parametrize(("inventors", "leader"), [(2_000, "published"), (900_000, "real")])
def test_real_data_lead_only_if_they_are_no_extract(stored, tmp_path, inventors, leader):
    real = {"provenance": "real", "sizes": {"surnames": 100_000, "inventors": inventors}}
    files = {name: tmp_path / f"{name}.json" for name in ("moments", "calibration", "page")}
    save(load(MomentFile, stored["moments"]).model_copy(update=real), files["moments"])
    own = load(Calibration, stored["calibration"]).model_copy(update={"provenance": "real"})
    save(own, files["calibration"])
    write_page(**stored | files | {"origin": "real", "ranges": stored["published_ranges"]})
    assert load(Page, files["page"]).headlines[0].basis == leader
    chosen = leading(files["calibration"], stored["published_calibration"], files["moments"])
    assert chosen.provenance == leader


def test_the_moment_file_has_the_four_coefficients_with_their_covariance(stored):
    file = load(MomentFile, stored["moments"])
    assert file.covariance.names == [n for n, m in file.moments.items() if m.origin == "synthetic"]
    assert file.covariance.array.shape == (4, 4) and file.covariance.array.all()


def test_experiments_without_a_solution_are_named_on_the_page(stored, tmp_path):
    analysis, failed = load(Analysis, stored["analysis"]), Outcome(failure="It did not converge.")
    outcomes = dict.fromkeys(analysis.outcomes, failed) | {
        "baseline": analysis.outcomes["baseline"]
    }
    changes = {"outcomes": outcomes, "by_nu": [failed], "by_subsidy": [failed]}
    files = {"analysis": tmp_path / "analysis.json", "page": tmp_path / "page.json"}
    save(analysis.model_copy(update=changes), files["analysis"])
    write_page(**stored | files)
    notes = {e.name: e.note for e in load(Page, files["page"]).exhibits}
    assert "could not be solved" in notes["best_tax"]


def test_patentsview_and_the_public_lists_alone_ask_for_no_real_run(reference_data):
    choice = Plan({"data_raw": reference_data / "raw"}).data["tournament"]
    assert (choice.origin, choice.missing) == ("synthetic", ())
    assert choice.sources["census_surnames"] == "real" and "patentsview" not in choice.sources

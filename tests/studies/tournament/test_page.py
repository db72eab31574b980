import pytest

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load, save
from inventorlab.report.pages import Page
from inventorlab.studies.tournament.exhibits.page import write_page
from inventorlab.studies.tournament.model.calibration import problem
from inventorlab.studies.tournament.steps import estimates, experiments, moments
from inventorlab.studies.tournament.steps.results import Analysis, Outcome
from inventorlab.workflow.plan import Plan
from inventorlab.workflow.settings import load_settings

STORED = "estimates calibration presets analysis low_calibrated uncertainty page"


@pytest.fixture(scope="module")
def stored(synthetic):
    folder, settings = synthetic(1), load_settings({"scale": "tiny"}).tournament
    files = {name: folder / f"{name}.json" for name in ["linkage", *STORED.split()]}
    targets, plan = folder / "moments.json", settings.calibration.plan()
    estimates.run(folder / "panel.parquet", files["estimates"])
    moments.run(files["estimates"], "synthetic", settings.external_targets.model_dump(), targets)
    fitted = calibrate(problem(settings.model), plan, load(MomentFile, targets), seed=1)
    save(fitted, files["calibration"])
    experiments.at_presets(settings.model.grid(), settings.experiments, files["presets"])
    experiments.at_calibration(
        files["calibration"], settings.experiments, files["analysis"], files["uncertainty"]
    )
    experiments.at_low_persistence(
        files["calibration"], targets, plan, 0.45, files["low_calibrated"]
    )
    return files | {"sources": [folder / "inventors"], "origin": "synthetic"}


def test_the_page_has_every_table_of_the_paper_and_credits_no_synthetic_number(stored):
    write_page(**stored)
    page = load(Page, stored["page"])
    shown = {e.reference for e in page.exhibits if e.content.kind != "not_computed"}
    tables = [*range(1, 7), 9, 10, 11, *(f"A{n}" for n in range(1, 20))]
    assert shown >= {"Tables 7 and 8", "Figure 3", *(f"Table {n}" for n in tables)}
    assert {s.verdict for s in page.scores if s.basis == "synthetic"} == {"needs_data"}
    assert not any("not known" in s.reason for s in page.scores)
    assert page.headline.welfare_gain_se > 0


def test_the_moment_file_has_the_four_coefficients_with_their_covariance(stored):
    file = load(MomentFile, stored["page"].with_name("moments.json"))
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
    assert "No result for `calibrated`: It did not converge." in notes["best_tax"]


def test_patentsview_and_the_public_lists_alone_ask_for_no_real_run(reference_data):
    choice = Plan({"data_raw": reference_data / "raw"}).data["tournament"]
    assert (choice.origin, choice.missing) == ("synthetic", ())
    assert choice.sources["census_surnames"] == "real" and "patentsview" not in choice.sources

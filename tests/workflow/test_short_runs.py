"""The shortest ways to a report and to a calibration. test_end_to_end.py runs all studies."""

import shutil

import pytest
from pytest import approx

import inventorlab
from tests.support import ROOT, example

pytestmark = pytest.mark.workflow


def test_one_study_goes_from_generated_files_to_its_report(project):
    assert {"read_source", "occupations_page", "overview"} <= project.run(studies="occupations")
    reports = project.folder / "reports"
    assert {page.stem for page in reports.glob("*.html")} == {
        "index",
        "occupations",
        "scorecard",
        "replication",
    }
    assert "synthetic" in (reports / "occupations.html").read_text()
    assert (reports / "report.pdf").exists() == bool(shutil.which("pdflatex"))
    [row] = project.json("reports/headlines.json")["rows"]
    assert row["growth_gain"] is None and row["paper_growth_gain"] > 0


def test_calibration_to_ones_own_or_the_published_moments_needs_no_data(project):
    target = "data_interim/models/search/calibration.json"
    shutil.copytree(ROOT / "docs/examples", project.folder / "docs/examples")
    assert project.run(target, **example("own_moments.yaml")) == {
        "calibration_start",
        "calibration",
    }
    result = project.json(target)
    assert result["provenance"] == "user"
    moments = inventorlab.solve("search", **result["parameters"]).moments
    assert [moments.growth, moments.startup_share, moments.matched_share] == approx(
        [0.015, 0.02, 0.7]
    )

    planned = project.attempt(target, "-n", targets="published")
    assert "published_targets.json" in planned.stdout + planned.stderr

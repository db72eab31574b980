import json
import math

import numpy as np
import polars as pl
import pytest
from pytest import approx

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load, save
from inventorlab.errors import InputError, SettingError
from inventorlab.report.exhibits import Figure
from inventorlab.report.pages import Page
from inventorlab.studies.learning.data.dispersion import measure_dispersion
from inventorlab.studies.learning.data.sample import select_earners
from inventorlab.studies.learning.exhibits.page import write_page
from inventorlab.studies.learning.model.calibration import problem
from inventorlab.studies.learning.model.solver import solve_preset
from inventorlab.studies.learning.settings import (
    DispersionSettings,
    ExperimentSettings,
    LearningCalibration,
    LearningModel,
    SampleSettings,
)
from inventorlab.studies.learning.steps import estimates, experiments, moments, sample
from inventorlab.studies.learning.study import STUDY

QUICK = ExperimentSettings(people=2_000, transition={"steps": 60, "points": 101})
PLANTED = {"theta": 0.4, "k": 0.11}


def census(earnings, **changes):
    worker = {"year": 2011, "perwt": 100.0, "statefip": 6, "sex": 1, "age": 40, "educ": 10}
    worker |= {"empstatd": 10, "wkswork2": 6, "uhrswork": 40, "hrswork2": 5}
    worker |= dict.fromkeys(("incbusfm", "incbus", "incfarm", "incbus00"), 0)
    columns = {name: pl.lit(value) for name, value in (worker | changes).items()}
    return pl.DataFrame({"incwage": earnings}).with_columns(**columns)


def fit(targets, **model):
    plan = LearningCalibration(starts=1).plan()
    return calibrate(problem(LearningModel(**model), plan.weights), plan, targets, seed=1)


def lognormal(rng, rows):
    """Log earnings with a standard deviation of 0.7, sampled unevenly and weighted to undo it."""
    log_earnings = rng.normal(10, 0.7, 2 * rows)
    chance = np.where(log_earnings > 10, 0.25, 0.75)
    kept = rng.random(2 * rows) < chance
    return pl.LazyFrame(
        {"year": 2010, "log_earnings": log_earnings[kept], "weight": 1 / chance[kept]}
    )


def test_dispersion_recovers_a_weighted_lognormal():
    found = measure_dispersion(lognormal(np.random.default_rng(1), 200_000), 50, 1).years[2010]
    truth = {
        "earnings_p90_p50": math.exp(0.7 * 1.281552),
        "log_earnings_variance": 0.49,
        "earnings_gini": math.erf(0.35),
    }
    for name, value in truth.items():
        assert abs(found.values[name] - value) < 3 * found.errors[name] < 0.02 * value


def test_standard_errors_match_the_spread_over_samples():
    rng = np.random.default_rng(2)
    runs = [measure_dispersion(lognormal(rng, 3000), 25, seed).years[2010] for seed in range(150)]
    for name in runs[0].values:
        spread = np.std([run.values[name] for run in runs])
        assert np.mean([run.errors[name] for run in runs]) == approx(spread, rel=0.2)


def test_everyone_left_out_is_counted():
    pay = np.full(150, 50_000)
    others = [{"age": 60}, {"uhrswork": 20}, {"wkswork2": 3}, {"year": 2005}, {"year": 2000}]
    groups = [census(pay), *(census(pay[: n + 1], **c) for n, c in enumerate(others))]
    table = select_earners(pl.concat(groups).lazy(), SampleSettings())
    assert table.rows == 150
    assert table.dropped == {
        "not aged 25-54": 1,
        "not in a full-time civilian job": 2,
        "under 48 weeks, or earnings missing or below the floor": 3,
        "not a year of the study": 4,
        "in a year with under 100 earners": 5,
    }


def test_an_empty_sample_says_why():
    with pytest.raises(InputError, match="150 not aged 25-54"):
        select_earners(census(np.full(150, 50_000), age=70).lazy(), SampleSettings())


@pytest.mark.parametrize("statistic", ["earnings_p90_p50", "log_earnings_variance", "tail_index"])
def test_a_handwritten_moment_file_recovers_planted_parameters(statistic, tmp_path):
    truth = solve_preset(**PLANTED).moments
    written = {name: {"value": truth[name]} for name in ("growth", statistic)}
    (tmp_path / "mine.json").write_text(json.dumps({"study": "learning", "moments": written}))
    result = fit(load(MomentFile, tmp_path / "mine.json"), parameters={"theta": 0.7, "k": 0.03})
    assert {name: e.value for name, e in result.estimates.items()} == approx(PLANTED, rel=1e-5)


def test_the_published_targets_give_the_preset():
    result = fit(load(MomentFile, STUDY.published_targets), parameters=PLANTED)
    assert (result.parameters["theta"], result.parameters["k"]) == approx((0.5, 0.07883), rel=1e-4)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The steps up to the moment file, on a census drawn from the planted economy."""
    folder = tmp_path_factory.mktemp("learning")
    economy = solve_preset(**PLANTED)
    cost = economy.cost_quantile(np.random.default_rng(3).random(100_000))
    earnings = 2e6 * (1 - np.interp(cost, economy.cost, economy.search)) * cost**-0.4
    census(earnings.round()).write_parquet(folder / "people.parquet")
    sample.run(folder, SampleSettings(), folder / "earners.parquet", folder / "audit.json")
    estimates.run(folder / "earners.parquet", 100, 1, folder / "dispersion.json")
    write_moments(folder, DispersionSettings())
    experiments.at_preset(QUICK, 1, folder / "paper.json")
    return folder


def write_moments(folder, settings):
    external = {"growth": solve_preset(**PLANTED).moments.growth}
    moments.run(
        folder / "dispersion.json", settings, "synthetic", external, folder / "moments.json"
    )


def page_of(folder, calibration):
    names = ("audit", "dispersion", "calibration", "paper", "analysis", "uncertainty", "page")
    files = {name: folder / f"{name}.json" for name in names}
    save(calibration, files["calibration"])
    experiments.at_calibration(
        files["calibration"], QUICK, 1, files["analysis"], files["uncertainty"]
    )
    write_page([], origin="synthetic", year=None, **files)
    return load(Page, files["page"])


def test_a_census_drawn_from_the_model_gives_back_its_parameters(folder):
    for name, estimate in fit(load(MomentFile, folder / "moments.json")).estimates.items():
        assert abs(estimate.value - PLANTED[name]) < 3 * estimate.se < 0.05 * PLANTED[name]


def test_a_year_that_the_census_lacks_is_refused(folder):
    with pytest.raises(SettingError, match=r"no earners in 1990\. Choose among 2010"):
        write_moments(folder, DispersionSettings(year=1990))


def test_the_page_has_all_figures_and_an_interval_on_its_headline(folder):
    page = page_of(folder, fit(load(MomentFile, folder / "moments.json")))
    figures = {e.reference: e.content for e in page.exhibits if isinstance(e.content, Figure)}
    assert set(figures) - {""} == {f"Figure {number}" for number in range(1, 19)}
    assert {panel.title for panel in figures["Figure 9"].panels} == {
        "Paper's parameters",
        "Calibrated",
    }
    assert page.headline.basis == "synthetic"
    assert 0 < page.headline.welfare_gain_se < page.headline.welfare_gain / 10
    verdicts = {score.name: score.verdict for score in page.scores}
    assert verdicts["planner_growth"] == verdicts["equilibrium_output"] == "reproduced"
    assert verdicts["equilibrium_growth"] == verdicts["kappa_0.015_growth"] == "fitted"
    assert verdicts["symmetric_planner_growth"] == "differs"


def test_a_calibration_without_an_optimum_gets_a_page_but_no_headline_number(folder):
    page = page_of(folder, fit(load(MomentFile, folder / "moments.json"), parameters={"rho": 0.04}))
    assert (page.headline.welfare_gain, page.headline.growth_gain) == (None, None)
    assert "welfare is unbounded" in page.headline.caveat

import json
import math
import re
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import polars as pl
import pytest
from pytest import approx

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.ranges import find_ranges
from inventorlab.core.storage import load, read_data, save
from inventorlab.errors import InputError, SettingError
from inventorlab.report.exhibits import Figure
from inventorlab.report.pages import Page
from inventorlab.studies.learning.data import dispersion
from inventorlab.studies.learning.data.dispersion import measure_dispersion
from inventorlab.studies.learning.data.sample import select_earners
from inventorlab.studies.learning.exhibits.data import Census
from inventorlab.studies.learning.exhibits.headline import leading
from inventorlab.studies.learning.exhibits.labels import LABELS
from inventorlab.studies.learning.exhibits.page import write_page
from inventorlab.studies.learning.model.adoption import headline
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
from inventorlab.studies.learning.steps.results import (
    Analysis,
    Dispersion,
    Uncertainty,
    YearDispersion,
)
from inventorlab.studies.learning.study import STUDY

QUICK = ExperimentSettings(people=2_000, transition={"steps": 60, "points": 101})
PLANTED = {"theta": 0.4, "k": 0.11}


def census(earnings, **changes):
    worker = {"year": 2011, "perwt": 100.0, "statefip": 6, "sex": 1, "age": 40, "educ": 10}
    worker |= {"race": 1}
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
    states = 1 + pl.int_range(pl.len()) % 50
    census(earnings.round()).with_columns(statefip=states).write_parquet(folder / "people.parquet")
    sample.run(folder, SampleSettings(), folder / "earners.parquet", folder / "audit.json")
    estimates.run(folder / "earners.parquet", folder, 100, 1, folder / "dispersion.json")
    write_moments(folder, DispersionSettings())
    experiments.at_preset(QUICK, 1, folder / "paper.json")
    return folder


def write_moments(folder, settings, origin="synthetic"):
    external = {"growth": solve_preset(**PLANTED).moments.growth}
    moments.run(folder / "dispersion.json", settings, origin, external, folder / "moments.json")
    return load(MomentFile, folder / "moments.json")


def page_of(folder, origin, **model):
    """The last steps, as the rules run them."""
    names = ("audit", "dispersion", "paper", "analysis", "uncertainty", "page")
    files = {name: folder / f"{name}.json" for name in names}
    plan = LearningCalibration(starts=1, profile_solves=2).plan()
    own = write_moments(folder, DispersionSettings(), origin)
    for prefix, targets in {
        "": own,
        "published_": load(MomentFile, STUDY.published_targets),
    }.items():
        fitted, posed = fit(targets, **model), problem(LearningModel(**model), plan.weights)
        found = find_ranges(
            posed, plan, targets, 1, fitted, partial(headline, grid=QUICK.transition)
        )
        for name, record in {f"{prefix}calibration": fitted, f"{prefix}ranges": found}.items():
            files[name] = folder / f"{name}.json"
            save(record, files[name])
    measured = files["dispersion"] if origin == "real" else None
    experiments.at_calibration(
        files["calibration"], QUICK, 1, None, files["analysis"], files["uncertainty"], measured
    )
    write_page([], origin=origin, sample=SampleSettings(), year=None, **files)
    return load(Page, files["page"])


def test_a_census_drawn_from_the_model_gives_back_its_parameters(folder):
    for name, estimate in fit(load(MomentFile, folder / "moments.json")).estimates.items():
        assert abs(estimate.value - PLANTED[name]) < 3 * estimate.se < 0.05 * PLANTED[name]


def test_a_year_that_the_census_lacks_is_refused(folder):
    with pytest.raises(SettingError, match=r"no earners in 1990\. Choose among 2010"):
        write_moments(folder, DispersionSettings(year=1990))


def test_a_synthetic_census_makes_no_headline(folder):
    page = page_of(folder, "synthetic")
    figures = {e.reference: e.content for e in page.exhibits if isinstance(e.content, Figure)}
    assert set(figures) - {""} == {f"Figure {number}" for number in range(1, 19)}
    assert len(figures["Figure 9"].panels) == 1
    assert sum(not exhibit.appendix for exhibit in page.exhibits) <= 7
    (lead,) = page.headlines
    assert (lead.basis, lead.welfare.value) == ("published", approx(0.048, abs=1e-3))
    assert lead.growth.low < lead.paper_growth_gain < lead.growth.high
    assert not re.search(r"x_max|preset|\brho\b", str([s.blocks for s in page.sections[2:]]))

    scores = {score.name: score for score in page.scores}
    verdicts = {name: score.verdict for name, score in scores.items()}
    assert verdicts["planner_growth"] == verdicts["equilibrium_output"] == "reproduced"
    assert verdicts["equilibrium_growth"] == verdicts["kappa_0.015_growth"] == "fitted"
    assert verdicts["symmetric_planner_growth"] == "differs"
    assert scores["fatter_tail_gamma"].claim == scores["fatter_tail_growth"].claim
    assert "on a finer grid too" in scores["planner_growth"].reason


def test_a_real_census_leads_and_says_whom_it_lacks(folder):
    page = page_of(folder, "real")
    (lead,) = page.headlines
    planted = headline(PLANTED, QUICK.transition)["welfare_gain"]
    assert lead.basis == "real"
    assert lead.welfare.value == approx(planted, rel=0.03)
    for gains in load(Uncertainty, folder / "uncertainty.json").by_measure.values():
        assert (
            lead.welfare.low <= gains.get("welfare_gain", lead.welfare.value) <= lead.welfare.high
        )
    assert "The census has only white and black people." in lead.caveats
    subsidy = next(exhibit for exhibit in page.exhibits if exhibit.reference == "Figure 9")
    assert [panel.title for panel in subsidy.content.panels] == ["Paper's parameters", "Calibrated"]


@pytest.mark.parametrize(
    ("earners", "states", "shortfall"),
    [(900, 50, "only 900 earners"), (10**5, 1, "only 1 of the states"), (10**5, 0, "")],
)
def test_a_small_or_local_census_does_not_lead(earners, states, shortfall):
    year = YearDispersion(earners=earners, states=states, values={}, errors={})
    at_hand = Census(Dispersion(years={2010: year}), 2010, "real", SampleSettings())
    own = SimpleNamespace(calibration=SimpleNamespace(provenance="real"))
    assert shortfall in at_hand.shortfall
    assert (leading(own, None, at_hand) is own) == (not shortfall)


def test_a_calibration_without_an_optimum_gets_a_page_but_no_headline_number(folder):
    (lead,) = page_of(folder, "synthetic", parameters={"rho": 0.03}).headlines
    assert (lead.welfare, lead.growth, lead.trust) == (None, None, "low")
    assert "the planner has no optimum" in lead.caveats[0]


def test_the_panel_is_defined_column_by_column(folder):
    defined = read_data(Path(dispersion.__file__).with_name("panels.yaml"))
    assert list(defined) == list(STUDY.panels)
    assert (
        list(defined["earners"]["columns"]) == pl.read_parquet(folder / "earners.parquet").columns
    )


def test_every_moment_has_a_label():
    assert set(solve_preset().moments) <= set(LABELS)


def test_values_and_balanced_paths_agree_with_an_independent_solution(folder):
    paper = load(Analysis, folder / "paper.json")
    ginis = [paper.cases[case].moments["value_gini"] for case in ("equilibrium", "planner")]
    assert ginis == approx([0.238, 0.261], abs=1e-3)
    curves = [paper.cases[case] for case in ("symmetric planner", "symmetric")]
    shares = [np.interp([0.6, 0.99], case.poorest, case.value_lorenz) for case in curves]
    assert np.array(shares) == approx(np.array([[0.524, 0.891], [0.450, 0.927]]), abs=3e-3)
    held = [paper.adoption.gains[name] for name in ("balanced_paths", "equal_mean", "equal_median")]
    assert held == approx([0.0434, 0.0642, 0.0737], abs=1e-4)

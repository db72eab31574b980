import numpy as np
import pytest
from pytest import approx

from inventorlab.calibration.engine import calibrate, run_start
from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load
from inventorlab.studies.search.data.careers import build_careers
from inventorlab.studies.search.data.pairs import MatchedPairs
from inventorlab.studies.search.model.calibration import FLUID, panel_size, problem, with_values
from inventorlab.studies.search.model.inventors import inventor_of
from inventorlab.studies.search.model.panel import PanelSize
from inventorlab.studies.search.model.parameters import PRESETS
from inventorlab.studies.search.model.policies import outcomes
from inventorlab.studies.search.model.quality_range import across_ranges
from inventorlab.studies.search.model.simulation import simulate_panel
from inventorlab.studies.search.model.solver import solve
from inventorlab.studies.search.settings import SearchCalibration, SearchModel
from inventorlab.studies.search.study import STUDY

GAIN = "pair_gain_not_yet_moved"
PLANTED = {
    "q_mid": 0.5,
    "lambda": 0.4,
    "nu": 0.004,
    "delta_m": 0.2,
    "delta_i": 0.09,
    "alpha": 0.02,
    "chi": 0.4,
    "iota": 0.018,
    "M": 20,
    "s_r": 0.03,
}
# The gain after a move responds to the ladder only where matches are also slow to form.
STEEP = PLANTED | {"q_ratio": 2.5, "q_mid": 0.65, "delta_m": 0.1, "alpha": 0.004, "M": 16}


def test_planted_parameters_come_back_from_a_distant_start():
    """The preset has 470 times the planted α."""
    plan = SearchCalibration(free=tuple(PLANTED), weights={GAIN: 0}, starts=1).plan()
    exact = problem(SearchModel(preset="printed"), plan.weights)
    targets = MomentFile.estimated("search", "synthetic", exact.evaluate(PLANTED, 99), None)
    assert calibrate(exact, plan, targets, seed=1).values == approx(PLANTED, rel=0.01)


@pytest.mark.slow
def test_the_gain_after_a_move_recovers_a_planted_range_of_match_quality():
    """The targets are simulated with other draws, and the search starts from a ratio of 1.24."""
    plan = SearchCalibration(starts=1, simulation_draws=5, jacobian_draws=1).plan()
    simulated = problem(SearchModel(), plan.weights)
    targets = MomentFile.estimated("search", "synthetic", simulated.evaluate(STEEP, 99), None)
    assert calibrate(simulated, plan, targets, seed=1).values["q_ratio"] == approx(2.5, rel=0.2)


def test_the_gain_is_that_of_a_sample_of_the_datas_size():
    chain = inventor_of(solve(with_values(PRESETS.get("refit"), STEEP)))
    samples = [build_careers(simulate_panel(chain, 600, 30, seed)) for seed in range(60)]
    gains = [MatchedPairs(sample.years, "not_yet_moved").gain() for sample in samples]
    sizes = {"inventors": np.mean([sample.inventors for sample in samples]), "years": 30}
    small = [problem(SearchModel(), [GAIN], sizes).evaluate(STEEP, seed)[GAIN] for seed in range(5)]
    large = problem(SearchModel(), [GAIN], {"years": 30}).evaluate(STEEP, 1)[GAIN]
    margin = 3 * np.std(gains) / np.sqrt(len(gains))
    assert np.mean(small) == approx(np.mean(gains), abs=np.sqrt(2) * margin)
    assert large > np.mean(gains) + margin


def test_panels_follow_the_data_unless_the_settings_say_otherwise():
    big = panel_size(SearchModel(), {"inventors": 1.4e6, "years": 46}, 30_000)
    assert (big.inventors, big.copies, big.years) == (1.4e6, 1, 46)
    assert panel_size(SearchModel(years=20), {"years": 46}, 100) == PanelSize(20, 100)
    assert panel_size(SearchModel(), {}, 100).years == 40


def test_slopes_in_the_inventors_rates_predict_a_change_of_parameters():
    simulated = problem(SearchModel(slots=20_000), [GAIN, "tenure_years"])
    near = simulated.near(STEEP, 1)
    ends = [STEEP | {"q_ratio": 2.5 * x, "alpha": 0.004 / x, "M": 16 / x} for x in (0.7, 1.4)]
    (low, high), (true_low, true_high) = (
        [moments(end) for end in ends] for moments in (near, lambda v: simulated.evaluate(v, 1))
    )
    assert high["tenure_years"] == true_high["tenure_years"]
    assert true_high[GAIN] - true_low[GAIN] > 0.05
    assert high[GAIN] - low[GAIN] == approx(true_high[GAIN] - true_low[GAIN], rel=0.25)


def test_refits_across_ranges_find_the_planted_one_best():
    truth = STEEP | {"q_ratio": 2}
    plan = SearchCalibration(weights={GAIN: 0}, starts=1).plan()
    planted = with_values(PRESETS.get("refit"), truth)
    exact = problem(SearchModel(parameters=planted.model_dump()), plan.weights)
    targets = MomentFile.estimated("search", "user", exact.evaluate(truth, 1), None)
    fitted = calibrate(exact, plan, targets, seed=1)
    rows = across_ranges(fitted, plan, targets, PanelSize(40, 5000), seed=1)
    best = min(rows, key=lambda row: row["largest_miss"])
    expected = outcomes(planted.model_dump())["frictionless_growth_gain"]
    assert (best["ratio"], best["growth_gain"]) == approx((2, expected), rel=1e-3)
    assert [row["ratio"] for row in rows] == [1, 1.25, 2, 3.5, 6]


def test_the_papers_targets_have_a_second_fit_with_almost_no_frictions():
    plan, targets = SearchCalibration().plan(), load(MomentFile, STUDY.published_targets)
    exact = problem(SearchModel(), [name for name in plan.weights if name in targets.moments])
    best, fluid = (run_start(exact, plan, targets, 1, index) for index in (0, 1))
    gains = [outcomes(exact.complete(s.values))["frictionless_growth_gain"] for s in (best, fluid)]
    assert (best.objective, gains[0]) == approx((0.0240, 0.011), rel=0.02)
    assert fluid.label == FLUID and fluid.objective < 2 * best.objective and gains[1] < 0.001

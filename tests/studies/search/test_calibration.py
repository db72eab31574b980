from pytest import approx

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.studies.search.model.calibration import problem
from inventorlab.studies.search.settings import SearchCalibration, SearchModel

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


def test_planted_parameters_come_back_from_a_distant_start():
    """The preset has 470 times the planted α. The targets are simulated with other draws."""
    plan = SearchCalibration(free=tuple(PLANTED), starts=3, simulation_draws=10).plan()
    truth = problem(SearchModel(preset="printed"), plan.weights).evaluate(PLANTED, 99)
    targets = MomentFile.estimated("search", "synthetic", truth, None)

    result = calibrate(
        problem(SearchModel(preset="printed", slots=10_000), plan.weights), plan, targets, seed=1
    )

    assert {name: e.value for name, e in result.estimates.items()} == approx(PLANTED, rel=0.1)
    for name in ("nu", "delta_m", "delta_i", "alpha", "M"):
        estimate = result.estimates[name]
        assert abs(estimate.value - PLANTED[name]) < 4 * estimate.se

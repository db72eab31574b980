import json

import numpy as np
import pytest
from scipy.integrate import quad

from benchmarks.baselines.diffusion_dense import dense_sums
from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.studies.diffusion.data.names import rank_names
from inventorlab.studies.diffusion.model import solver
from inventorlab.studies.diffusion.model.calibration import problem
from inventorlab.studies.diffusion.model.experiments import policy
from inventorlab.studies.diffusion.model.grid import Grid
from inventorlab.studies.diffusion.model.implicit import solve_backward, solve_forward
from inventorlab.studies.diffusion.model.parameters import PRESETS
from inventorlab.studies.diffusion.model.refinement import ladder, limit
from inventorlab.studies.diffusion.model.solver import solve, solve_preset
from inventorlab.studies.diffusion.model.transition import transition, welfare_gain
from inventorlab.studies.diffusion.settings import DiffusionCalibration, DiffusionModel
from tests.support import inventorlab

COARSE = {"z_nodes": 17, "n_nodes": 14}


@pytest.fixture(scope="module")
def main():
    return solve_preset()


@pytest.fixture(scope="module")
def subsidy(main):
    return transition(main, solve(main.parameters.replace(subsidy=0.1), main))


# Reference values in this file are from an independent solution of the model, on 65 × 51 nodes
# unless a test names its grid.
def test_main_matches_the_independent_solution(main):
    m = main.moments
    assert m.growth == pytest.approx(0.00170, rel=0.03)
    assert m.ee_rate == pytest.approx(0.0111, rel=0.03)
    shares = [m[name] for name in (*rank_names("inventors"), *rank_names("hires"))]
    reference = [0.048, 0.010, 0.029, 0.096, 0.817, 0.124, 0.024, 0.046, 0.122, 0.684]
    assert shares == pytest.approx(reference, abs=0.01)
    assert 0.002 < m.h_share_coefficient < 0.0035


@pytest.mark.parametrize(
    ("preset", "growth", "ee_rate"), [("in_range", 0.00171, 0.0021), ("few_h", 0.00173, 0.0054)]
)
def test_the_other_presets_match_it_on_its_grid(preset, growth, ee_rate):
    m = solve_preset(preset, z_nodes=65, n_nodes=51).moments
    assert (m.growth, m.ee_rate) == pytest.approx((growth, ee_rate), rel=0.03)


def test_inventors_are_conserved_and_every_hire_is_a_quit(main):
    market = main.market
    assert market.firms.sum() == pytest.approx(1)
    assert np.sum(market.firms * market.economy.grid.n) == pytest.approx(4.9, rel=1e-6)
    hires, quits = np.sum(market.firms * market.hires), np.sum(market.firms * market.quits)
    assert hires == pytest.approx(quits, rel=1e-6)


def test_output_grows_as_fast_as_the_frontier(main):
    market, eta = main.market, main.parameters.eta
    drift = np.sum(market.own_growth * market.economy.grid.z * market.firms)
    identity = drift + eta * (1 - market.output)
    assert main.moments.growth * market.output == pytest.approx(identity, rel=1e-3)


def test_poaching_sums_equal_the_dense_ones(main):
    market = main.market
    vacancies = market.meetings * market.firms
    wins, losses = dense_sums(market.auction, market.inventors, vacancies)
    for name, total in vars(wins).items():
        np.testing.assert_allclose(getattr(market.won, name), total, rtol=0, atol=1e-13)
    np.testing.assert_allclose(market.auction.losses(vacancies), losses, rtol=0, atol=1e-13)


def test_the_two_implicit_steps_are_adjoint():
    rng = np.random.default_rng(0)
    grid = Grid.of(PRESETS.get(**COARSE))
    drift, hiring, payoff, mass = rng.random((4, 2, len(grid.z), len(grid.n)))
    jumps = grid.jumps((drift - 0.5) * grid.z, hiring, np.array([0.3, 0.7])[:, None, None])
    backward, forward = solve_backward(jumps, 0.1, payoff), solve_forward(jumps, 0.1, mass)
    assert np.sum(backward * mass) == pytest.approx(np.sum(forward * payoff))
    assert 0.1 * forward.sum() == pytest.approx(mass.sum())


def test_easier_matching_raises_mobility_and_growth_and_narrows_productivity():
    low, high = (solve_preset(A=A, z_nodes=49, n_nodes=36).moments for A in (0.3, 1.8))
    assert (low.ee_rate, high.ee_rate) == pytest.approx((0.0026, 0.0189), rel=0.03)
    assert (low.growth, high.growth) == pytest.approx((0.00164, 0.00173), rel=0.03)
    assert (
        low.growth < high.growth and low.vacancies < high.vacancies and low.sd_log_z > high.sd_log_z
    )


def test_a_transition_without_a_change_stays_flat(main):
    path = transition(main, solve(main.parameters))
    assert path.sweeps == 1  # the balanced path already solves the time-dependent equations
    assert np.abs([*path.output, *path.consumption, path.welfare]).max() < 1e-7


def test_the_subsidy_costs_output_for_decades_and_then_pays(subsidy):
    assert 30 < subsidy.years_of_lower_output < 60
    assert -0.002 < subsidy.welfare < 0
    assert subsidy.growth[-1] == pytest.approx(0.00178, rel=0.01)
    assert subsidy.tax[[0, -1]] == pytest.approx([0.086, 0.062], abs=0.002)
    assert subsidy.inventors == pytest.approx(4.9, rel=1e-4)


def test_welfare_is_the_discounted_consumption_gap(main, subsidy):
    rho, months = main.parameters.rho, subsidy.months

    def flow(month):
        return rho * np.exp(-rho * month) * np.interp(month, months, subsidy.consumption)

    integral, _ = quad(flow, 0, months[-1], points=months[1:-1], limit=200)
    assert subsidy.welfare == pytest.approx(np.expm1(integral), rel=1e-6)


def test_extrapolation_removes_an_error_of_first_order():
    assert limit([3 + 0.8, 3 + 0.4, 3 + 0.2]) == pytest.approx((3, 0.2))
    value, error = limit([3.8, 3.2, 3.19])  # an uneven approach widens the error
    assert value - error <= 2.6 + 1e-12
    assert limit([3.8, 3.4]) == pytest.approx((3, 0.8))
    assert limit([3.8]) == (3.8, 0)


def test_coarse_grids_foretell_the_independent_solution_on_a_fine_one():
    """On 129 productivities its H-Share coefficient is 0.0025, which the default grid misses."""
    paths = ladder(PRESETS.get(), halvings=1)
    assert [(p.parameters.z_nodes, p.parameters.n_nodes) for p in paths] == [(33, 26), (65, 51)]
    coefficients = [path.moments.h_share_coefficient for path in paths]
    value, error = limit(coefficients)
    assert abs(value - 0.0025) < min(error, (coefficients[0] - 0.0025) / 2)


@pytest.mark.slow
@pytest.mark.parametrize(("preset", "sign"), [("main", 1), ("in_range", -1)])
def test_the_subsidys_sign_depends_on_the_preset_and_not_on_the_grids(preset, sign):
    ours, other = (
        policy(ladder(PRESETS.get(preset, **nodes), halvings=1), 24, subsidy=0.1).effects
        for nodes in ({}, {"z_nodes": 25, "n_nodes": 20})
    )
    for name, expected in (("growth_gain", sign), ("welfare", -1)):
        low, high = ours.span(name)
        assert low < other.values[name] < high
        assert np.sign(low) == np.sign(high) == expected


def test_the_budget_balances():
    market = solve_preset(subsidy=0.1, **COARSE).market
    assert np.sum(market.revenue * market.firms) == pytest.approx(market.output)
    assert np.sum(market.subsidised * market.inventors) == pytest.approx(0.5, abs=0.03)


def test_a_grid_that_is_too_narrow_is_widened_and_welfare_still_compares():
    base, narrow = solve_preset(**COARSE), solve_preset(log_z_min=-3, **COARSE)
    assert narrow.parameters.log_z_min < -3
    assert narrow.moments.growth == pytest.approx(base.moments.growth, rel=0.01)
    assert welfare_gain(base, narrow) == pytest.approx(0, abs=1e-5)


def test_calibration_recovers_planted_parameters_whatever_was_solved_before():
    truth = {"A": 0.7, "gamma_h": 0.0005, "eta": 0.00018}
    moments = solve_preset(**COARSE, **truth).moments
    plan = DiffusionCalibration(free=tuple(truth), starts=1).plan()
    targets = MomentFile.estimated("diffusion", "user", moments, None)
    fresh, used = (problem(DiffusionModel(parameters=COARSE), plan.weights) for _ in range(2))
    fitted = calibrate(used, plan, targets, seed=0)
    assert {name: fitted.parameters[name] for name in truth} == pytest.approx(truth, rel=0.01)
    assert used.evaluate(truth, 0) == pytest.approx(fresh.evaluate(truth, 0), rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"z_nodes": 10**6}, SettingError, "z_nodes"),
        ({"N": 1000}, SettingError, "between n_min and n_max"),
        ({"gamma_l": 0.01}, SettingError, "below gamma_h"),
        ({"lamda_h": 1}, SettingError, "lambda_h"),
        ({"alpha_bar": 0, **COARSE}, NoSolutionError, "pile up"),
    ],
)
def test_impossible_parameters_are_refused_by_name(changes, error, message):
    with pytest.raises(error, match=message):
        solve_preset(**changes)


def test_an_unconverged_path_is_never_returned(monkeypatch):
    monkeypatch.setattr(solver, "QUICK", solver.Scheme(3000, 0.5, 1, 0, 3))
    monkeypatch.setattr(solver, "PATIENT", ())
    with pytest.raises(ConvergenceError, match="last residual"):
        solve_preset()


def test_the_command_line_prints_strict_json():
    done = inventorlab("solve", "diffusion", "--set", "A=0.3", "--json")
    printed = json.loads(done.stdout, parse_constant=pytest.fail)
    assert printed["parameters"]["A"] == 0.3
    assert printed["moments"] == pytest.approx(solve_preset(A=0.3).moments)

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import inventorlab
from inventorlab.errors import NoSolutionError, SettingError
from inventorlab.studies.learning.model.adoption import adopt
from inventorlab.studies.learning.model.balanced import distribution
from inventorlab.studies.learning.model.parameters import PRESETS, TransitionGrid
from inventorlab.studies.learning.model.solver import solve_preset, welfare_gain
from inventorlab.studies.learning.model.transition import keep_policy


def exponential(share):
    return -20 * np.log1p(-share)


@pytest.mark.parametrize(
    "changes", [{}, {"planner": True}, {"beta": 0.5}, {"beta": 0.3, "planner": True}]
)
def test_a_transition_that_starts_on_the_balanced_path_stays_there(changes):
    solution = solve_preset(**changes)
    m, path = solution.moments, solution.transition_from(solution.cost_quantile)
    bulk = (path.shares > 1e-4) & (path.shares < 1 - 1e-4)
    detrended = path.log_cost[:, bulk] + m.gamma * path.years[:, None]

    assert abs(detrended - np.log(solution.cost_quantile(path.shares[bulk]))).max() < 0.01
    assert (
        abs(path.search - np.interp(path.shares, solution.cdf, solution.search))[:, bulk].max()
        < 5e-3
    )
    assert path.output == approx(m.output * np.exp(m.growth * path.years), rel=3e-3)
    assert path.welfare == approx(m.present_value, rel=1e-3)


@pytest.mark.parametrize("beta", [0, 0.5])
def test_constant_effort_follows_the_logistic_law_from_any_start(beta):
    """With a constant α, the odds F/(1 − F) at every cost grow at the rate (1 + β)α."""
    base = solve_preset(beta=beta).path
    constant = replace(base, population=distribution(base.parameters)(0.03 + 0 * base.gain))
    path = keep_policy(constant, exponential)
    bulk = (path.shares > 1e-4) & (path.shares < 1 - 1e-4)
    for year in (0, 10, 100):
        odds = np.expm1(np.exp(path.log_cost[year, bulk]) / 20) * np.exp((1 + beta) * 0.03 * year)
        assert odds / (1 + odds) == approx(path.shares[bulk], abs=1e-4)


def test_people_who_follow_the_policy_reach_the_solved_distribution():
    """A simulated population, started off the balanced path."""
    solution = solve_preset()
    p, path = solution.parameters, solution.transition_from(exponential)
    rng, people, step = np.random.default_rng(1), 200_000, 0.2
    log_cost = np.log(exponential((np.arange(people) + 0.5) / people))
    for year in range(40):
        for _ in range(5):
            middle = path.log_cost[year : year + 2].mean(0), path.search[year : year + 2].mean(0)
            chance = np.flatnonzero(rng.random(people) < p.k * step)
            seekers = chance[
                rng.random(len(chance)) < np.interp(log_cost[chance], *middle) ** p.eta
            ]
            met = log_cost[rng.integers(people, size=len(seekers))]
            log_cost[seekers] = np.minimum(log_cost[seekers], met)
    counted = np.searchsorted(np.sort(log_cost), path.log_cost[40]) / people
    assert counted == approx(path.shares, abs=0.008)


def test_an_exponential_start_reaches_the_balanced_path():
    solution = solve_preset()
    path = solution.transition_from(exponential)
    assert abs(path.growth[0] / solution.moments.growth - 1) > 0.05
    assert path.growth[-1] == approx(solution.moments.growth, rel=1e-3)


@pytest.mark.parametrize("beta", [0, 0.3])
def test_the_planners_marginal_values_are_the_derivative_of_welfare(beta):
    """Raise productivity a little in the middle ranks, solve again, and compare with (21)."""
    plan = solve_preset(planner=True, beta=beta)

    def bump(share):
        return 0.02 * np.exp(-(np.log(share / (1 - share)) ** 2) / 2)

    low, path, high = (
        plan.transition_from(lambda q, s=sign: exponential(q) * np.exp(-s * bump(q) / 0.5))
        for sign in (-1, 0, 1)
    )
    productivity = np.exp(-0.5 * path.log_cost[0])
    predicted = np.gradient(path.shares) @ (path.worth[0] * productivity * bump(path.shares))
    assert (high.welfare - low.welfare) / 2 == approx(predicted, rel=3e-3)


def test_no_other_policy_beats_the_planner():
    market, plan = solve_preset(), solve_preset(planner=True)
    best = plan.transition_from(market.cost_quantile).welfare
    rivals = [
        replace(solve_preset(planner=True, rho=rho).path, parameters=plan.parameters)
        for rho in (0.055, 0.06, 0.065)
    ]
    welfare = [keep_policy(rival, market.cost_quantile).welfare for rival in rivals]
    assert market.moments.present_value < min(welfare)
    assert 0.999 * best < max(welfare) < best


def test_the_gain_does_not_depend_on_the_grid():
    grid = TransitionGrid()
    gains, finer = (adopt(PRESETS.get(), g).gains for g in (grid, grid.refined()))
    assert gains == approx(finer, rel=1e-3)
    assert gains["transition"] > gains["fixed_rule"] > gains["balanced_paths"] > 0


def test_growth_dies_out_without_a_pareto_tail():
    market = solve_preset()
    two_kinds = market.transition_from(
        lambda q: np.where(q < 0.1, 4.0, 25.0), steps=150, points=151
    )
    assert two_kinds.output[-1] == approx(4**-0.5, rel=1e-3)
    alike = market.transition_from(lambda q: np.full_like(q, 9.0), steps=50, points=101)
    assert alike.welfare == approx(9**-0.5 / 0.06)


def test_scenarios_count_the_transition_unless_costs_are_bounded():
    market, plan = solve_preset(), solve_preset(planner=True)
    assert welfare_gain(market, market) == 0
    assert welfare_gain(market, plan) == approx(
        adopt(PRESETS.get(), TransitionGrid()).gains["transition"]
    )
    limited = solve_preset("limits")
    ratio = limited.moments.present_value / market.moments.present_value
    assert welfare_gain(market, limited) == approx(ratio - 1)


@pytest.mark.parametrize(
    ("changes", "initial", "grid", "error", "words"),
    [
        ({"x_max": 120}, exponential, {}, SettingError, "no x_max"),
        ({}, lambda q: 1 - q, {}, SettingError, "quantile function"),
        ({}, lambda q: 0 * q, {}, SettingError, "positive"),
        ({}, lambda q: q**3, {}, NoSolutionError, "Initial output is infinite"),
        ({"planner": True}, lambda q: q**1.8, {}, NoSolutionError, "welfare is unbounded"),
        ({}, exponential, {"steps": 10**8}, SettingError, "steps"),
    ],
)
def test_impossible_transitions_are_refused(changes, initial, grid, error, words):
    with pytest.raises(error, match=words):
        solve_preset(**changes).transition_from(initial, **grid)


def test_long_steps_with_symmetric_meetings_draw_a_warning(caplog):
    market = inventorlab.solve("learning", "symmetric")
    market.transition_from(market.cost_quantile, horizon=20, steps=20, points=101)
    assert not caplog.records
    market.transition_from(market.cost_quantile, horizon=50, steps=10, points=101)
    assert "steps of 5.0 years" in caplog.text

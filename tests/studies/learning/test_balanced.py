import json
import math

import numpy as np
import pytest
from pytest import approx

import inventorlab
from benchmarks.baselines.learning_dense import solve_dense
from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.studies.learning.model.balanced import BalancedPath, balanced_path, distribution
from inventorlab.studies.learning.model.incomes import marginal_value, present_value
from inventorlab.studies.learning.model.inequality import Earners, lorenz
from inventorlab.studies.learning.model.parameters import PRESETS
from inventorlab.studies.learning.model.simulation import simulate
from inventorlab.studies.learning.model.solver import solve_preset
from inventorlab.studies.learning.settings import LearningCalibration
from tests import support

LIMITS = {"kappa": 0.01, "x_max": 120}
TECHNOLOGIES = [{}, {"beta": 0.3}, LIMITS, LIMITS | {"beta": 0.3}]


@pytest.mark.parametrize(
    ("changes", "growth", "output"),
    [
        ({}, 0.02000, 0.3673),
        ({"planner": True}, 0.02722, 0.3140),
        ({"theta": 0.7}, 0.03846, 0.3223),
        ({"beta": 0.5}, 0.01736, 0.4915),
        ({"beta": 1}, 0.01536, 0.6486),
        ({"x_max": 120}, 0.01995, 0.3676),
        (LIMITS, 0.01348, 0.3586),
        ({"kappa": 0.015, "x_max": 120}, 0.01020, 0.3479),
    ],
)
def test_values_of_an_independent_solution(changes, growth, output):
    moments = inventorlab.solve("learning", **changes).moments
    assert (moments.growth, moments.output) == approx((growth, output), rel=1e-3)


@pytest.mark.parametrize("changes", [{}, {"planner": True}, {"beta": 0.3, "planner": True}])
def test_the_grids_by_rank_and_by_cost_agree(changes):
    by_rank, by_cost = (solve_preset(**changes, x_max=bound).moments for bound in (None, 5000))
    for name in ("growth", "output", "earnings_p90_p50", "earnings_gini"):
        assert by_cost[name] == approx(by_rank[name], rel=1e-3)


def test_the_papers_scheme_approaches_the_solution():
    exact = solve_preset()
    coarse, fine = (solve_dense(exact.parameters, n, spacing=3, nested=False) for n in (200, 800))
    goal = np.array([exact.moments.growth, exact.moments.output])
    assert fine == approx(goal, rel=0.02)
    assert (abs(fine - goal) < abs(coarse - goal) / 2).all()


@pytest.mark.parametrize("x_max", [None, 1e6])
@pytest.mark.parametrize("beta", [0, 0.5])
def test_constant_effort_gives_the_log_logistic_distribution(x_max, beta):
    p = PRESETS.get(x_max=x_max, beta=beta, points=4001)
    people = distribution(p)(np.full(p.points, 0.03))
    odds = p.lambda_ * np.exp(people.log_cost)
    assert people.gamma == approx(0.03 * (1 + beta), rel=2e-4)
    assert people.cdf == approx(odds / (1 + odds), abs=2e-4)


def test_inequality_at_constant_effort_matches_its_closed_forms():
    p = PRESETS.get(theta=0.4)
    level = np.ones(p.points)
    path = BalancedPath(p, distribution(p)(0.03 * level), worth=level, gain=20 * level)
    earners = Earners(path)
    assert earners.quantile(0.9) / earners.quantile(0.5) == approx(9**0.4, rel=1e-4)
    assert earners.log_variance == approx((0.4 * math.pi) ** 2 / 3, rel=1e-3)
    assert lorenz(path, level).gini == approx(0.4, rel=1e-3)


@pytest.mark.parametrize("planner", [False, True])
@pytest.mark.parametrize("changes", TECHNOLOGIES)
def test_the_bellman_equation_holds_by_brute_force(changes, planner):
    """The solver works with its derivative. Here it is summed in levels over all pairs of people."""
    path = solve_preset(**changes, planner=planner, points=2001).path
    p, people, a = path.parameters, path.population, path.productivity
    x, alpha, slope = np.exp(people.log_cost), people.contacts.meetings, p.theta * path.worth * a
    steps = (slope[1:] + slope[:-1]) / 2 * np.diff(people.log_cost)
    value = np.append(np.cumsum(steps[::-1])[::-1], 0)  # up to a constant
    mass = people.density * np.gradient(people.log_cost)
    mass[-1] = mass[-1] / 2 + people.at_bound

    here = np.flatnonzero((x > 0.2) & (x < 121))
    lead = (value - value[here, None]) * mass * np.exp(-p.kappa * abs(x - x[here, None]))
    learned, taught = lead.clip(min=0), planner * (-lead).clip(min=0)
    gain = learned.sum(axis=1) + p.beta * taught.sum(axis=1)
    flow = ((1 - path.search) * a)[here] + alpha[here] * gain + (p.beta * learned + taught) @ alpha
    residual = (p.rho - path.growth) * value[here] + people.gamma * slope[here] - flow

    assert gain / a[here] == approx(path.gain[here], rel=1e-3)
    assert abs(residual - residual[-1]) / a[here] == approx(0, abs=2e-3)


@pytest.mark.parametrize("planner", [False, True])
@pytest.mark.parametrize("changes", TECHNOLOGIES)
def test_present_values_add_up_to_that_of_output(changes, planner):
    path = solve_preset(**changes, planner=planner).path
    total = path.population.amounts(present_value(path), path.parameters.theta).sum()
    assert total == approx(path.welfare, rel=3e-4)


@pytest.mark.parametrize("changes", TECHNOLOGIES)
def test_in_equilibrium_the_value_from_its_slope_is_the_present_value(changes):
    path = solve_preset(**changes).path
    assert marginal_value(path) == approx(present_value(path), rel=2e-3)


def test_the_planners_values_add_up_to_what_more_people_would_be_worth():
    """Scaling the density scales output, and the rate of meetings as k does."""
    plan = solve_preset(planner=True)
    p, step = plan.parameters, 1e-3
    more, fewer = (
        solve_preset(planner=True, k=p.k * (1 + move)).transition_from(plan.cost_quantile).welfare
        for move in (step, -step)
    )
    total = plan.path.population.amounts(marginal_value(plan.path), p.theta).sum()
    assert total == approx(plan.path.welfare + (more - fewer) / (2 * step), rel=3e-3)


@pytest.mark.parametrize("changes", [*TECHNOLOGIES, {"eta": 0.9}])
def test_people_who_face_the_taxes_choose_the_plan(changes):
    plan, market = (solve_preset(**changes, planner=planner) for planner in (True, False))
    taxes = plan.taxes()
    taxed, _ = balanced_path(market.parameters, taxes.wedge)

    assert abs(market.search - plan.search).max() > 0.1
    assert taxed.search == approx(plan.search, abs=1e-3)
    assert (taxed.growth, taxed.output) == approx((plan.path.growth, plan.path.output), rel=5e-4)
    subsidy = (1 - taxes.wedge(taxed.population.log_cost)) * taxed.search
    paid = taxed.population.amounts(subsidy, taxed.parameters.theta).sum()
    assert taxes.flat_tax * (taxed.output + paid) == approx(paid, rel=1e-3)


@pytest.mark.parametrize("changes", [*TECHNOLOGIES, {"planner": True}])
def test_a_simulated_population_keeps_the_solved_distribution(changes):
    path = solve_preset(**changes).path
    run = simulate(path, people=400_000, years=50, seed=1)
    assert run.distance < 0.006
    assert run.growth == approx(path.growth, rel=0.01)


def test_a_simulation_under_another_technology_drifts_away():
    path = solve_preset().path
    wrong = BalancedPath(PRESETS.get(beta=0.1), path.population, path.worth, path.gain)
    assert simulate(wrong, people=100_000, years=50, seed=1).distance > 0.02


def test_lambda_only_sets_units():
    base, scaled = solve_preset().moments, solve_preset(lambda_=0.2).moments
    assert (scaled.growth, scaled.output) == approx((base.growth, 2 * base.output))


def test_growth_falls_towards_zero_as_the_bound_widens():
    growth = [solve_preset("limits", x_max=bound).moments.growth for bound in (200, 350, 1000)]
    assert growth == approx([0.0116, 0.0067, 0.0003], abs=6e-5)


def test_an_equilibrium_can_exist_where_the_planner_has_no_optimum():
    solution = solve_preset(rho=0.03)
    assert solution.moments.growth < 0.03
    assert not solution.diagnostics["welfare_bounded_under_any_policy"]


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"kappa": 0.01}, NoSolutionError, "Set x_max"),
        ({"beta": 1, "planner": True}, NoSolutionError, "welfare is unbounded"),
        ({"beta": 0.53, "planner": True}, NoSolutionError, "welfare is unbounded"),
        ({"rho": 0.03, "planner": True}, NoSolutionError, "Raise rho above 0.0394"),
        ({"rho": 0.02}, NoSolutionError, "rho = 0.02 is too low"),
        ({"kappa": 0.02, "x_max": 1000, "eta": 0.13}, ConvergenceError, "Raise points"),
        ({"beta": 0.5, "eta": 0.01}, ConvergenceError, "most productive"),
        ({"kappa": 1, "x_max": 120}, SettingError, "kappa × x_max"),
        ({"theta": 1}, SettingError, "theta"),
        ({"points": 10**9}, SettingError, "points"),
    ],
)
def test_no_number_is_given_where_there_is_none(changes, error, words):
    with pytest.raises(error, match=words):
        solve_preset(**changes)


def test_taxes_need_a_plan():
    with pytest.raises(SettingError, match="planner=True"):
        solve_preset().taxes()


def test_random_draws_within_the_bounds_solve_or_have_no_solution():
    rng, solved = np.random.default_rng(1), 0
    for draw in range(60):
        values = {name: rng.uniform(*b) for name, b in LearningCalibration.default_bounds.items()}
        try:
            solution = solve_preset(**values | {"k": values["k"] ** 3 + 0.01}, planner=draw % 2)
        except NoSolutionError:
            continue
        assert np.isfinite(list(solution.moments.values())).all()
        solved += 1
    assert solved > 20


def test_the_command_line_gives_strict_json():
    done = support.inventorlab("solve", "learning", "--set", "planner=true", "--json")
    result = json.loads(done.stdout, parse_constant=pytest.fail)
    assert result["moments"]["growth"] == approx(0.0272, rel=5e-3)

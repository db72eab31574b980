"""The closed forms against simulated people, and the equilibrium against its definition."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize

from inventorlab.errors import SettingError
from inventorlab.studies.occupations.data.cells import REFERENCE, YOUNG
from inventorlab.studies.occupations.model import (
    accounting,
    counterfactuals,
    equations,
    equilibrium,
)
from inventorlab.studies.occupations.model.estimation import estimate
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.model.solver import solve, welfare_gain

W = np.array([1.0, 2.4, 1.3, 3.0])
PHI = np.array([0.8, 1.9, 1.2, 2.4])
Z = np.array([1.0, 1.3, 0.8, 1.6])
KEPT = np.array([1.0, 0.7, 1.1, 0.8])
COST = np.array([1.0, 3.0, 0.5, 1.5])
LIFETIME = np.array(4.2)


def best_plan(k, i, talent):
    """Utility, schooling and spending, by searching over the budget of section 2."""

    def loss(x):
        s, e = 1 / (1 + np.exp(-x[0])), np.exp(x[1])
        consumed = KEPT[i] * W[i] * talent * LIFETIME * s ** PHI[i] * e**k.eta - COST[i] * e
        return -(k.b * np.log(consumed / 3) + np.log((1 - s) * Z[i])) if consumed > 0 else np.inf

    found = minimize(loss, [0, -4], method="Nelder-Mead", options={"xatol": 1e-8, "fatol": 1e-14})
    return -found.fun, 1 / (1 + np.exp(-found.x[0])), np.exp(found.x[1])


@pytest.mark.parametrize("delta", [0, 0.4, 1])
def test_propositions_1_to_3_agree_with_simulated_choices(delta):
    k, n = PRESETS.get(theta=3.5, delta=delta), 400_000
    rng = np.random.default_rng(1)
    # Utility and log spending are linear in log talent, so two searches give them for everyone.
    at_one, at_e = (np.array([best_plan(k, i, x) for i in range(4)]).T for x in (1, np.e))
    s = at_one[1]
    by_taste = rng.random((n, 1)) < delta
    log_talent = np.where(
        by_taste, (1 - k.eta) * np.log(k.mean_factor), rng.gumbel(size=(n, 4)) / k.theta
    )
    log_taste = by_taste * rng.gumbel(size=(n, 4)) * k.b / (k.theta * (1 - k.eta))
    choice = (at_one[0] + (at_e[0] - at_one[0]) * log_talent + log_taste).argmax(axis=1)
    spending = at_one[2] * (at_e[2] / at_one[2]) ** log_talent
    quality = s**PHI * spending**k.eta * np.exp(log_talent)

    assert equations.schooling_elasticity(k, s) == pytest.approx(PHI, rel=1e-5)
    p, m = equations.shares(
        k, equations.appeal(k, W, s, Z, equations.composite(k, KEPT, COST), LIFETIME)
    )
    capital = s**PHI * equations.investment(k, W, s, KEPT, COST, LIFETIME)
    geometric, mean = (
        capital * equations.geometric_talent(k, p),
        capital * equations.mean_talent(k, p),
    )
    assert KEPT * W * geometric == pytest.approx(equations.young_earnings(k, p, m, s, Z, LIFETIME))
    for i in range(4):
        chosen = quality[choice == i, i]
        for sample, expected in (
            (choice == i, p[i]),
            (np.log(chosen), np.log(geometric[i])),
            (chosen, mean[i]),
        ):
            error = sample.std() / np.sqrt(len(sample))
            assert sample.mean() == pytest.approx(expected, abs=4 * error + 1e-6)


@pytest.mark.parametrize("delta", [0, 0.5, 1])
@pytest.mark.parametrize("preset", PRESETS.names)
def test_markets_clear_under_the_papers_production_function(synthetic_cells, preset, delta):
    k = PRESETS.get(preset, delta=delta)
    e = estimate(k, synthetic_cells)
    solved = equilibrium.solve_equilibrium(e, counterfactuals.held(e.barriers, ["kept", "cost"]))
    observed, supply = e.efficiency.sum(axis=(1, 2)), solved.efficiency.sum(axis=(1, 2))
    income = (e.prices.w * observed).sum(axis=1, keepdims=True)
    technology = (e.prices.w**k.sigma * observed / income) ** (1 / (k.sigma - 1))
    rho = 1 - 1 / k.sigma
    output = ((technology * supply) ** rho).sum(axis=1) ** (1 / rho)
    demand = (technology**rho / solved.w) ** k.sigma * output[:, None]
    assert supply == pytest.approx(demand, rel=1e-9)

    outcomes = accounting.outcomes(solved)
    assert outcomes["gdp_with_home"] == pytest.approx(output)
    assert outcomes["market_gdp"] == pytest.approx(
        ((technology * supply)[:, 1:] ** rho).sum(axis=1) ** (1 / rho)
    )


@pytest.mark.parametrize("delta", [0, 0.5, 1])
def test_the_solved_models_young_reveal_its_frictions(synthetic_cells, delta):
    k = PRESETS.get(delta=delta)
    solved = solve(k, synthetic_cells).equilibrium
    e, barriers, p = solved.estimates, solved.barriers, solved.p[:, YOUNG]
    mean = (
        barriers.kept * solved.w[:, None] * solved.efficiency[:, YOUNG] / (e.cells.q[:, YOUNG] * p)
    )
    geometric = mean * equations.geometric_talent(k, p) / equations.mean_talent(k, p)
    revealed = equations.revealed_friction(
        k, p / p[:, [REFERENCE]], geometric / geometric[:, [REFERENCE]]
    )
    assert revealed == pytest.approx(
        equations.composite(k, barriers.kept, barriers.cost), rel=1e-10
    )


def test_newtons_derivative_is_exact(synthetic_cells):
    e = estimate(PRESETS.get(delta=0.3), synthetic_cells)
    older, x = e.efficiency[2, 1:].sum(axis=(0, 1)), np.log(e.prices.w[2])
    step = 1e-6 * np.random.default_rng(0).standard_normal(len(x))
    (below, _), (_, slope), (above, _) = (
        equilibrium._wage_gap(e, e.barriers, 2, older, x + sign * step) for sign in (-1, 0, 1)
    )
    assert slope @ step == pytest.approx((above - below) / 2, abs=1e-12)


def test_revenue_and_elasticities_follow_from_choices(synthetic_cells):
    e = estimate(PRESETS.get(kappa=1), synthetic_cells)
    k, barriers, s = e.parameters, e.barriers, e.prices.s[:, None]
    solved = equilibrium.solve_equilibrium(e, barriers)
    w, p = solved.w[:, None], solved.p[:, YOUNG]
    in_model = replace(e, efficiency=solved.efficiency, prices=replace(e.prices, w=solved.w))
    revenue, gdp = accounting.revenue(in_model), accounting.outcomes(solved)["gdp_with_home"]

    goods = equations.investment(k, w, s, barriers.kept, barriers.cost, e.lifetime) ** (1 / k.eta)
    bought = e.cells.q[:, YOUNG] * p * goods * equations.mean_talent(k, p)
    assert revenue["tau_h"] * gdp == pytest.approx(((barriers.cost - 1) * bought).sum(axis=(1, 2)))
    paid = (barriers.kept * w * solved.efficiency.sum(axis=1)).sum(axis=(1, 2))
    assert revenue["tau_w"] * gdp == pytest.approx(gdp - paid)

    appeals = e.cells.p[:, YOUNG] ** (1 / k.theta)
    raised, _ = equations.shares(k, appeals * np.where(np.arange(67) > 0, 1 + 1e-7, 1))
    response = np.log((1 - raised[..., 0]) / (1 - e.cells.p[:, YOUNG, :, 0])) / 1e-7
    assert accounting.supply_elasticities(e)[:, YOUNG] == pytest.approx(response, rel=1e-5)


def test_a_scenario_without_frictions_realises_the_gains_left(synthetic_cells):
    base = solve(PRESETS.get(), synthetic_cells)
    free = solve(PRESETS.get(tau_h_scale=0, tau_w_scale=0), synthetic_cells)
    assert welfare_gain(base, free) == pytest.approx(base.moments.welfare_gain_left)
    assert free.moments.market_gdp_2010 / base.moments.market_gdp_2010 - 1 == pytest.approx(
        base.moments.gdp_gain_left
    )
    assert base.moments.gdp_gain_left > 0.05
    assert free.moments.share_both == free.moments.gdp_gain_left == 0


def test_random_parameters_give_finite_results(synthetic_cells):
    rng = np.random.default_rng(2)
    for _ in range(15):
        eta = rng.uniform(0.02, 0.4)
        k = PRESETS.get(
            rng.choice(PRESETS.names),
            eta=eta,
            theta=rng.uniform(1.05, 6) / (1 - eta),
            sigma=rng.uniform(1.05, 12),
            delta=rng.random(),
            alpha=rng.random(),
        )
        solution = solve(k, synthetic_cells)
        assert np.isfinite(list(solution.moments.values())).all()
        assert solution.diagnostics["residual"] < 1e-10


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"theta": 1.1}, r"theta·\(1 − eta\) is 0.9867 and must exceed 1"),
        ({"eta": 0.5}, "must exceed 1"),
        ({"sigma": 1}, "sigma"),
        ({"delta": 1.2}, "delta"),
        ({"tau_h_floor": -1}, "tau_h_floor"),
        ({"selection": "late"}, "late_entrants"),
    ],
)
def test_impossible_parameters_are_refused_by_name(changes, named):
    with pytest.raises(SettingError, match=named):
        PRESETS.get(**changes)

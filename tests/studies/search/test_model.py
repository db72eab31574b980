import json

import numpy as np
import pytest
from pytest import approx

import inventorlab
from benchmarks.baselines.search_grid import solve_on_grid
from inventorlab.studies.search.model import experiments, firms, solver
from inventorlab.studies.search.model.panel import panel_moments
from inventorlab.studies.search.model.simulation import inventor_rates
from tests import support

# From an independent solution of the corrected model.
REFERENCE = {
    "steady_state": {
        "growth": 0.0200,
        "creative_destruction": 0.1395,
        "startup_share": 0.0140,
        "matched_share": 0.640,
        "mean_quality": 1.561,
        "top_rung_share": 0.236,
        "innovation_spending_share": 0.180,
        "inventor_pay_share": 0.614,
        "patent_rate": 2.779,
    },
    "printed": {
        "growth": 0.0259,
        "creative_destruction": 0.181,
        "matched_share": 0.926,
        "mean_quality": 1.69,
        "top_rung_share": 0.603,
        "innovation_spending_share": 0.206,
    },
    "refit": {
        "growth": 0.0200,
        "startup_share": 0.0140,
        "matched_share": 0.498,
        "mean_quality": 0.456,
        "top_rung_share": 0.183,
        "inventor_pay_share": 0.600,
        "subsidy_share": 0.0025,
    },
}
PANEL_REFERENCE = {
    "career_years": (6.36, 5.74),
    "patents_per_inventor": (21.2, 5.77),
    "assignees_per_inventor": (6.59, 1.77),
    "tenure_years": (0.341, 1.75),
    "share_poached": (0.623, 0.187),
    "share_new": (0.223, 0.541),
    "patenting_share": (0.00173, 0.0014),
}


@pytest.fixture(scope="module")
def base():
    return inventorlab.solve("search")


@pytest.mark.parametrize("preset", REFERENCE)
def test_presets_give_the_reference_steady_state(preset):
    moments = inventorlab.solve("search", preset).moments
    assert {name: moments[name] for name in REFERENCE[preset]} == approx(
        REFERENCE[preset], rel=0.005
    )


def test_reduced_solver_agrees_with_the_papers_grid_algorithm():
    p = inventorlab.solve("search", tau=0.2, eta=0.45, theta=0.6, gamma=0.4, rungs=5).parameters
    on_grid, scale = solve_on_grid(p, growth=0.02, points_per_step=3)
    scaled = p.replace(q_low=scale * p.q_low, q_high=scale * p.q_high, iota=scale * p.iota)
    reduced = solver.solve(scaled).moments
    assert reduced.growth == approx(0.02, rel=1e-5)
    assert {name: reduced[name] for name in on_grid} == approx(on_grid, rel=1e-5)


def test_inventors_and_divisions_see_the_same_stationary_matches(base):
    p = base.parameters
    shares, moves, _ = inventor_rates(base)
    moves[1:, 0] += p.delta_i
    assert shares @ moves == approx(shares * moves.sum(axis=1))

    division = firms.with_search(base)
    division.moves[1:, 0] += division.destruction
    masses = np.append(1 - p.inventors * shares[1:].sum(), p.inventors * shares[1:])
    assert masses @ division.moves == approx(masses * division.moves.sum(axis=1))


@pytest.mark.parametrize(("column", "preset"), [(0, "steady_state"), (1, "refit")])
def test_simulated_panel_agrees_with_the_steady_state_and_the_reference(column, preset):
    solution = inventorlab.solve("search", preset)
    panel = panel_moments(solution)
    assert panel["simulated_patent_rate"] == approx(solution.moments.patent_rate, rel=0.005)
    expected = {name: values[column] for name, values in PANEL_REFERENCE.items()}
    assert {name: panel[name] for name in expected} == approx(expected, rel=0.015)
    assert panel["pair_gain_any_employer"] == approx((2.30, 0.22)[column], abs=(0.1, 0.03)[column])


def test_the_pair_gain_survives_without_a_ladder_but_not_a_fair_placebo():
    panel = panel_moments(inventorlab.solve("search", q_low=1.56, q_high=1.56), slots=10_000)
    assert panel["pair_gain_any_employer"] > 2
    assert abs(panel["pair_gain_not_yet_moved"]) < 0.05


def test_experiments_give_the_reference_values(base):
    assert experiments.frictionless(base)["growth"] == approx(0.02656, abs=5e-6)
    wedges = [experiments.counterfactual(base, tau=tau) for tau in (-0.5, 0.25, 0.5)]
    assert [w["growth"] for w in wedges] == approx([0.01977, 0.02011, 0.02017], abs=1e-5)
    assert [w["welfare"] for w in wedges] == approx([0.005, -0.008, -0.026], abs=5e-4)
    assert experiments.counterfactual(base, s_r=0.5)["growth"] == approx(0.0285, abs=5e-5)


def test_offspring_match_the_reference_and_add_up_to_incumbent_innovation(base):
    moments = firms.offspring_moments(firms.with_search(base))
    assert list(moments.values()) == approx([0.115, 8.08, 71.6], rel=0.002)
    incumbents = 1 - base.economy.entry / base.economy.aggregates.destruction
    assert moments["ever_innovates"] * moments["innovations_mean"] == approx(incumbents)


def test_firms_without_search_have_the_mean_of_a_birth_and_death_process(base):
    division = firms.without_search(base)
    patents = firms.simulate_firms(division, kappa=0.35, seed=3, firms=100_000)
    births = division.innovation[0]
    decline = division.destruction - births
    mean = 0.35 * births / decline * (1 - (1 - np.exp(-decline * 30)) / (decline * 30))
    assert patents.mean() == approx(mean, abs=4 * patents.std() / np.sqrt(len(patents)))


def test_a_missed_tolerance_raises_with_the_residual(monkeypatch):
    monkeypatch.setattr(solver, "TOLERANCE", 0.0)
    with pytest.raises(inventorlab.ConvergenceError, match="last residual"):
        inventorlab.solve("search")


def test_solve_command_prints_json_or_one_error(base):
    done = support.inventorlab("solve", "search", "--set", "lambda=0.5", "--json")
    result = json.loads(done.stdout)
    assert result["parameters"]["lambda"] == 0.5
    assert result["moments"] == inventorlab.solve("search", lambda_=0.5).moments != base.moments

    failed = support.inventorlab("solve", "search", "--set", "alpah=1")
    assert failed.returncode == 1
    assert "nearest valid one is 'alpha'" in failed.stderr
    assert "Traceback" not in failed.stderr

import json

import numpy as np
import pytest
from pytest import approx

import inventorlab
from benchmarks.baselines.search_grid import solve_on_grid
from inventorlab.econometrics.resampling import resample
from inventorlab.studies.search.data.careers import build_careers
from inventorlab.studies.search.model import firms, policies, solver
from inventorlab.studies.search.model.inventors import (
    career_moments,
    inventor_of,
    inventors_per_slot,
)
from inventorlab.studies.search.model.panel import PanelSize, panel_moments
from inventorlab.studies.search.model.simulation import simulate_panel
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
    shares, moves, *_ = inventor_of(base)
    moves[1:, 0] += p.delta_i
    assert shares @ moves == approx(shares * moves.sum(axis=1))

    division = firms.with_search(base)
    division.moves[1:, 0] += division.destruction
    masses = np.append(1 - p.inventors * shares[1:].sum(), p.inventors * shares[1:])
    assert masses @ division.moves == approx(masses * division.moves.sum(axis=1))


@pytest.mark.parametrize(("column", "preset"), [(0, "steady_state"), (1, "refit")])
def test_careers_and_the_pair_gain_agree_with_the_reference(column, preset):
    solution = inventorlab.solve("search", preset)
    exact = career_moments(solution, 40)
    expected = {name: values[column] for name, values in PANEL_REFERENCE.items()}
    assert {name: exact[name] for name in expected} == approx(expected, rel=0.005)
    name = "pair_gain_any_employer"
    gain = panel_moments(inventor_of(solution), PanelSize(40, 30_000), 1, [name])[name]
    assert gain == approx((2.30, 0.22)[column], abs=(0.1, 0.03)[column])


@pytest.mark.parametrize(
    ("changes", "years"),
    [
        ({"q_low": 0.2, "q_high": 1.1, "alpha": 0.3, "delta_m": 0.5, "rungs": 4}, 5),
        ({"nu": 0.002, "delta_i": 0.4, "gamma": 0.3}, 12),
        ({"q_low": 0.45, "q_high": 0.45, "delta_m": 0}, 2),
    ],
)
def test_exact_career_moments_equal_those_measured_on_a_simulated_panel(changes, years):
    solution, slots = inventorlab.solve("search", "refit", **changes), 600_000 // years
    chain = inventor_of(solution)
    filings = simulate_panel(chain, slots, years, seed=2)
    careers = build_careers(filings)
    measured, exact = careers.moments(np.ones(careers.inventors)), career_moments(solution, years)
    draws = resample(lambda w: np.array([*careers.moments(w).values()]), careers.inventors, 30, 1)
    for (name, value), se in zip(measured.items(), draws.std(axis=0), strict=True):
        assert exact[name] == approx(value, abs=4 * se), name
    patenting = solution.parameters.nu * careers.years.height / (slots * years)
    assert exact["patenting_share"] == approx(patenting, rel=0.01)
    assert careers.inventors == approx(slots * inventors_per_slot(chain, years), rel=0.01)
    assert len(filings.year) == approx(slots * years * solution.moments.patent_rate, rel=0.005)


def test_career_moments_refuse_rates_that_they_cannot_count():
    with pytest.raises(inventorlab.NoSolutionError, match="over the limits"):
        career_moments(inventorlab.solve("search", alpha=1e6), 40)


def test_the_pair_gain_survives_without_a_ladder_but_not_a_fair_placebo():
    flat = inventor_of(inventorlab.solve("search", q_low=1.56, q_high=1.56))
    panel = panel_moments(flat, PanelSize(40, 10_000), seed=1)
    assert panel["pair_gain_any_employer"] > 2
    assert abs(panel["pair_gain_not_yet_moved"]) < 0.05


def test_growth_costs_more_through_search_than_through_research(base):
    """An independent solution buys 0.011 points for 0.9% of GDP, or 0.079 for 1.0% in research."""
    found = policies.equal_growth(base, tau=0.25)
    assert (found["growth_gain"], found["search_cost"]) == approx((0.00011, 0.009), rel=0.1)
    assert found["growth_gain"] / found["research_cost"] == approx(0.079, rel=0.05)
    research = policies.counterfactual(base, s_r=found["s_r"])
    assert research["growth"] - base.moments.growth == approx(found["growth_gain"], rel=1e-5)
    assert "cost_ratio" not in policies.equal_growth(base, tau=0.9)


def test_experiments_give_the_reference_values(base):
    assert policies.frictionless(base)["growth"] == approx(0.02656, abs=5e-6)
    wedges = [policies.counterfactual(base, tau=tau) for tau in (-0.5, 0.25, 0.5)]
    assert [w["growth"] for w in wedges] == approx([0.01977, 0.02011, 0.02017], abs=1e-5)
    assert [w["welfare"] for w in wedges] == approx([0.005, -0.008, -0.026], abs=5e-4)
    assert policies.counterfactual(base, s_r=0.5)["growth"] == approx(0.0285, abs=5e-5)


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

import json
from functools import cache

import numpy as np
import polars as pl
import pytest
from scipy import optimize
from scipy.special import ndtr

from inventorlab import ConvergenceError, NoSolutionError, SettingError
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.studies.tournament.model import grids, solver, technology
from inventorlab.studies.tournament.model.calibration import problem
from inventorlab.studies.tournament.model.normalisations import with_education_unit, with_nu
from inventorlab.studies.tournament.model.parameters import PRESETS
from inventorlab.studies.tournament.model.solver import solve, solve_preset
from inventorlab.studies.tournament.model.tangent import Tangent
from inventorlab.studies.tournament.settings import (
    COEFFICIENTS,
    TournamentCalibration,
    TournamentModel,
)
from tests.support import inventorlab

at = cache(solve_preset)
tangent_at = cache(lambda preset: Tangent(at(preset)))

# An independent solution of the same equations, on grids of 21, 48, 24, 36 and 160 points.
INDEPENDENT = """
                         literal near_paper funded
interest_rate            0.0707  0.0401     0.0403
productivity_growth      0.0116  0.0200     0.0201
skilled_labor            0.132   0.484      0.385
unskilled_labor          0.857   1.42       1.14
education_share          0.0055  0.0664     0.0355
credentialing_share      0.0000  0.0328     0.0311
inventor_ability         1.18    2.55       2.43
inventor_education       0.09    1.62       0.87
inventor_parental_wealth 0.25    0.92       0.78
inventor_bequest         0.12    0.37       0.40
gini                     0.50    0.47       0.52
log_90_50                0.51    0.48       0.52
log_50_10                0.86    0.39       0.41
earnings_correlation     0.50    0.72       0.66
wealth_correlation       0.89    0.95       0.96
entry_income             0.01    0.17       0.13
entry_education          0.00    0.02       0.04
quality_income           0.24    0.51       0.46
quality_education        0.12    -0.09      -0.04
excess_demand            0.00    0.18       0.00
"""
PRESET_NAMES, *ROWS = (line.split() for line in INDEPENDENT.strip().splitlines())


def misses(preset, moments):
    printed = {row[0]: row[1 + PRESET_NAMES.index(preset)] for row in ROWS}
    return {
        name
        for name, text in printed.items()
        if moments[name]
        != pytest.approx(float(text), rel=0.02, abs=0.5 * 10 ** -len(text.split(".")[1]))
    }


@pytest.mark.parametrize("preset", ["near_paper", "funded"])
def test_presets_give_the_independent_solution(preset):
    assert misses(preset, at(preset).moments) == set()


def test_literal_gives_it_too_apart_from_its_floor_on_education(monkeypatch):
    """That solution keeps h above 0.005. The floor binds for the poorest, and log h notices."""
    assert misses("literal", at("literal").moments) <= {"quality_education"}
    monkeypatch.setattr(grids, "LEAST_SCHOOLING", 0.04 * 0.005**1.3)
    assert misses("literal", solve_preset("literal").moments) == set()


def test_as_printed_inventors_earn_less_and_nobody_buys_credentials():
    assert at("literal").moments.wage_ratio < 0.12
    assert at("literal").moments.credentialing_share == 0


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"nu": 0},
        {"tau_s": 0.3, "tau_p": 0.2, "s_h": 0.1},
        {"omega": 1.5, "epsilon": 1},
        {"pay": "multiple", "wage_multiple": 30},
    ],
)
def test_funded_clears_the_goods_market_by_walras_law(changes):
    assert abs(at("funded", **changes).moments.excess_demand) < 1e-5


def test_the_goods_market_shows_what_is_unpaid():
    assert at("funded", pay="unfunded").moments.excess_demand > 0.1
    assert abs(at("funded", assets="capital").moments.excess_demand) > 0.01


def test_a_firm_hires_the_equilibrium_inventors_and_is_worth_its_dividends():
    p, firms = at("literal").parameters, at("literal").economy.firms
    profit, loss_of_ground = p.zeta * firms.output, firms.G / (1 + firms.g_z)
    worth = sum(profit * (loss_of_ground / firms.R) ** t for t in range(1, 200))
    best = optimize.minimize_scalar(
        lambda l: firms.w_s * l - p.Gamma * l**p.xi * worth, bounds=(0, 5), options={"xatol": 1e-9}
    )
    assert best.x == pytest.approx(firms.L_s, rel=1e-5)
    dividend = profit - firms.w_s * firms.L_s
    assert firms.value == pytest.approx(dividend / (1 - firms.G / firms.R))


def brute_force(p, f, g):
    """Value iteration that tries every choice on a fine list. Values are kept as −1/V."""
    y, h = np.geomspace(2e-3, 200, 80), np.geomspace(0.01, 60, 70)
    b, mouths = np.append(0, np.geomspace(3e-3, 200, 50)), 1 + np.sqrt(p.alpha)
    n, share = np.linspace(0, 5, 51), np.linspace(0, 0.99, 100)
    l = technology.productivity(p, h, g.ability[:, None])
    outlay = share * y[:, None]
    gift = np.minimum(outlay, (1 - p.tau_s) * outlay ** (1 - p.tau_p))
    means = np.maximum(y[:, None] - f.tuition * p.kappa_h * h**p.xi_h, 1e-9)[..., None]

    def value(grid, stored, x):
        return -1 / np.interp(x, np.append(0, grid), np.append(0, stored), left=0).clip(1e-12)

    v_y = np.tile(y / 8, (len(l), 1))
    for _ in range(8):
        v_o, credentials, outlays = [], [], []
        for a, own in enumerate(l[..., None, None]):
            left = b[:, None] + f.transfer - p.kappa_n * n**p.xi_n
            wins = ndtr(((1 - p.nu) * own + p.nu * n - f.cutoff) / p.sigma_j)
            v_c = wins * value(y, v_y[a], f.pay_s * own + left)
            v_c += (1 - wins) * value(y, v_y[a], f.pay_u * own + left)
            heirs = np.array([-1 / np.interp(gift, b, -1 / row) for row in v_c.max(axis=-1)])
            old = -1 / (y[:, None] - outlay) + p.alpha * heirs
            v_o.append(old.max(axis=-1))
            credentials.append(n[v_c.argmax(axis=-1)])
            outlays.append(share[old.argmax(axis=-1)] * y)
        schooling, consumption = [], []
        for a, expected in enumerate(np.tensordot(g.transition, v_o, 1)):
            saved = f.gross_return * means * share
            later = [value(y, -1 / row, saved[:, j]) for j, row in enumerate(expected)]
            young = -(mouths**2) / (means * (1 - share)) + f.discount * np.stack(later, axis=1)
            j, k = np.unravel_index(young.reshape(len(y), -1).argmax(axis=1), young.shape[1:])
            v_y[a] = -1 / young.max(axis=(1, 2))
            schooling.append(h[j])
            consumption.append(means[np.arange(len(y)), j, 0] * (1 - share[k]) / mouths)
    return (y, h, b), (v_y, schooling, consumption, outlays, credentials)


@pytest.mark.parametrize("changes", [{"tau_s": 0.2, "tau_p": 0.2}, {"nu": 0, "premium": 3}])
def test_policies_agree_with_brute_force_search(changes):
    from scipy.interpolate import RegularGridInterpolator

    economy = solve_preset(ability_points=5, **changes).economy
    p, lives, g = economy.p, economy.lives, grids.make_grids(economy.p)
    (y, h, b), (v_y, school, c_y, outlay, n) = brute_force(p, economy.household, g)

    def by_state(table):
        return np.array([np.interp(g.histogram, y, row) for row in table])[..., None, None]

    def by_child(table, grid, level):
        points = np.broadcast_arrays(lives.h.clip(h[0], h[-1]), level.clip(grid[0], grid[-1]))
        columns = [
            RegularGridInterpolator((h, grid), table[a])((points[0][:, :, k], points[1][:, :, k]))
            for a in range(len(table))
            for k in [min(a, level.shape[2] - 1)]
        ]
        return np.stack(columns, axis=2)

    def gap(ours, theirs):
        return economy.mean(np.abs(ours - theirs)) / economy.mean(theirs)

    # Each bound is about the step between the choices that brute force tries.
    ours = [np.interp(g.histogram, g.wealth, row) for row in economy.policies.young[..., 0]]
    assert gap(np.array(ours)[..., None, None], by_state(v_y)) < 0.01
    assert gap(lives.c_y, by_state(c_y)) < 0.025
    assert gap(lives.h, by_state(school)) < 0.13
    assert gap(lives.outlay, by_child(outlay, y, lives.y_o)) < 0.05
    bought = (lives.credential_cost / p.kappa_n) ** (1 / p.xi_n)
    assert economy.mean(np.abs(bought - by_child(n, b, lives.bequest))) < 0.05


@pytest.mark.parametrize("preset", ["funded", "credentials"])
def test_exact_moments_agree_with_simulated_dynasties(preset):
    solution, rng, size = at(preset), np.random.default_rng(1), 300_000
    economy, lives = solution.economy, solution.economy.lives
    shape = economy.mass.shape
    l, h, y_o, arrival, upper = (
        np.broadcast_to(x, shape).ravel()
        for x in (lives.l, lives.h, lives.y_o, lives.arrival, lives.upper_share)
    )
    options = shape[2] * shape[3]
    ladder = np.cumsum(lives.chance)  # each state's chances add up to one
    line = [rng.choice(l.size, size, p=economy.mass.ravel())]
    for _ in range(3):
        state = arrival[line[-1]] + (rng.random(size) < upper[line[-1]])
        line.append(np.searchsorted(ladder, state + rng.random(size)).clip(state * options))
    pay = [np.where(life % 2, economy.firms.w_s, economy.firms.w_u) * l[life] for life in line]
    income = {"wage": pay[0], "wealth": y_o[line[0]]}[solution.parameters.ancestor_income]
    frame = pl.LazyFrame({"pay": income, "h": h[line[0]], "job": line[3] % 2, "l": l[line[3]]})
    designs = {
        "entry": {"outcome": "job", "regressors": ["pay", "h"]},
        "quality": {"outcome": "ln(l)", "regressors": ["ln(pay)", "ln(h)"], "sample": "job = 1"},
    }
    for margin, design in designs.items():
        found = fit(frame, Specification(**design, standardise=True)).coefficients.values()
        for cause, c in zip(("income", "education"), found, strict=False):
            assert solution.moments[f"{margin}_{cause}"] == pytest.approx(c.value, abs=3 * c.se)
    persistence = np.corrcoef(pay[0], pay[1])[0, 1]
    assert solution.moments.earnings_correlation == pytest.approx(persistence, abs=0.01)
    ranks = (np.arange(size) + 0.5) / size
    gini = 2 * np.mean(np.sort(pay[0]) * ranks) / pay[0].mean() - 1
    assert solution.moments.gini == pytest.approx(gini, abs=0.003)


@pytest.mark.parametrize(
    ("move", "value", "error"), [(with_nu, 0.5, 1e-4), (with_education_unit, 2, 0.01)]
)
def test_no_target_moves_along_the_two_ridges(move, value, error):
    """A new unit of education shifts wealth against its grid, hence the larger error."""
    base = at("credentials")
    other = solve(move(base.parameters, value)).moments
    for name in TournamentCalibration().plan().weights:
        floor = error / 2 if name in COEFFICIENTS else 0
        assert other[name] == pytest.approx(base.moments[name], rel=error, abs=floor), name
    assert not {"nu", "kappa_h"} & set(TournamentCalibration().free)


def test_the_reading_of_income_changes_only_the_regressions():
    wealth, wage = (at("credentials", ancestor_income=r).moments for r in ("wealth", "wage"))
    assert {name for name in wealth if wealth[name] != wage[name]} == set(COEFFICIENTS)


def test_settling_finds_the_equilibrium_that_broyden_s_method_does(monkeypatch):
    quick = at("credentials")
    monkeypatch.setattr(solver, "CLOSE", 0.0)
    plain = solve_preset("credentials")
    assert quick.moments == pytest.approx(plain.moments, rel=1e-4, abs=2e-5)
    assert quick.diagnostics["sweeps"] < plain.diagnostics["sweeps"] / 2


@pytest.mark.parametrize("name", ["beta", "psi", "sigma_j"])
def test_the_tangent_agrees_with_full_solves(name):
    """To 3%, or to 0.01 in an elasticity: the moments have kinks on about that scale."""
    base = at("credentials")
    moved = base.parameters.replace(**{name: 1.003 * getattr(base.parameters, name)})
    quick, full = tangent_at("credentials").moments(moved), solve(moved, base).moments
    for moment in TournamentCalibration().plan().weights:
        change, size = full[moment] - base.moments[moment], max(base.moments[moment], 0.1)
        assert quick[moment] - base.moments[moment] == pytest.approx(
            change, rel=0.03, abs=0.01 * 0.003 * size
        )


def test_education_with_two_peaks_still_clears_the_markets():
    solution = solve_preset("near_paper", nu=0, premium=3)
    jumps = np.diff(np.log(solution.economy.policies.schooling), axis=1)
    assert jumps.max() > 1.5 and solution.diagnostics["residual"] < solver.TOLERANCE


@pytest.mark.slow
def test_an_equilibrium_that_falls_between_two_steps_of_the_scan_is_found():
    names = ("beta", "Gamma", "rho", "kappa_n", "xi_n", "psi", "epsilon", "sigma_j", "premium")
    values = (0.768144, 1.02601, 0.241719, 0.0043348, 2.44798, 0.402014, 1.85973, 1.51868, 2.83909)
    solution = solve_preset("credentials", **dict(zip(names, values, strict=True)))
    assert solution.diagnostics["scan"] == solver.FINER_SCAN
    assert abs(solution.moments.excess_demand) < 1e-5


def test_earlier_evaluations_matter_only_within_the_tolerance():
    model = TournamentModel(preset="funded")
    first, second = problem(model).rough, problem(model).rough
    second({"nu": 0.2}, 1)
    assert first({"rho": 0.6}, 1) == pytest.approx(second({"rho": 0.6}, 1), rel=1e-4, abs=1e-5)


def test_a_subsidy_that_the_tax_cannot_pay_for_has_no_solution():
    with pytest.raises(NoSolutionError, match="Lower s_h"):
        solve_preset(s_h=0.2)


def test_a_search_that_runs_out_of_steps_raises(monkeypatch):
    monkeypatch.setattr(solver, "MAX_STEPS", 1)
    with pytest.raises(ConvergenceError) as failure:
        solve_preset()
    assert failure.value.residual > solver.TOLERANCE


@pytest.mark.parametrize(
    "change", [{"nu": 1.5}, {"omega": 1}, {"wealth_points": 10**9}, {"kappa": 0.5}, {"pay": "fair"}]
)
def test_bad_parameters_are_refused_by_name(change):
    with pytest.raises(SettingError, match=next(iter(change))):
        PRESETS.get(**change)


def test_the_command_line_gives_strict_json():
    done = inventorlab("solve", "tournament", "--set", "nu=0", "--json")
    result = json.loads(done.stdout, parse_constant=pytest.fail)
    assert result["moments"]["skilled_labor"] == pytest.approx(0.504, rel=0.02)

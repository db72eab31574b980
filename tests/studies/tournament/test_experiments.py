import pytest

from inventorlab import SettingError
from inventorlab.calibration.engine import calibrate, run_start
from inventorlab.calibration.moments import Moment, MomentFile
from inventorlab.core.storage import load
from inventorlab.studies.tournament.model import experiments, headlines
from inventorlab.studies.tournament.model.calibration import problem
from inventorlab.studies.tournament.model.counterfactuals import (
    REFORMS,
    other_pay,
    outcome,
    welfare_gain,
)
from inventorlab.studies.tournament.model.parameters import PRESETS
from inventorlab.studies.tournament.model.solver import solve, solve_preset
from inventorlab.studies.tournament.settings import (
    COEFFICIENTS,
    ROUGH_GRID,
    ExperimentSettings,
    TournamentCalibration,
    TournamentModel,
    TournamentSettings,
)
from inventorlab.studies.tournament.study import STUDY

COARSE = TournamentSettings.tiny["model"]["parameters"]


@pytest.fixture(scope="module")
def funded():
    settings = ExperimentSettings(policy_precision=0.02, nu_points=3)
    return experiments.analyse(PRESETS.get(**COARSE), settings)


@pytest.mark.parametrize(
    ("preset", "growth", "labor", "welfare", "tax_welfare"),
    [("near_paper", 0.0230, 0.692, 0.025, 0.065), ("funded", 0.0224, 0.504, -0.172, 0.204)],
)
def test_experiments_give_the_independent_solution(preset, growth, labor, welfare, tax_welfare):
    base = solve_preset(preset)
    fair = outcome(base, {"nu": 0})[0].moments
    taxed = outcome(base, {"tau_s": 0.125, "tau_p": 0.171})[0].moments
    assert (fair["productivity_growth"], fair["skilled_labor"]) == pytest.approx(
        (growth, labor), rel=0.02
    )
    assert (fair["welfare"], taxed["welfare"]) == pytest.approx((welfare, tax_welfare), abs=0.005)


def test_welfare_is_the_scaling_of_consumption_that_makes_two_economies_equal():
    base, other = (solve_preset(omega=3, nu=nu, **COARSE) for nu in (0.89, 0.5))

    def welfare(solution, scale):
        e = solution.economy
        child, old = 0.5 ** (1 / 3) * e.lives.c_y, e.lives.y_o - e.lives.outlay
        flow = sum(e.mean((scale * c) ** -2 / -2) for c in (child, e.lives.c_y, old))
        return sum(flow * (e.p.beta * e.firms.G**-2) ** t for t in range(300))

    gain = welfare_gain(base, other)
    assert welfare(base, 1 + gain) == pytest.approx(welfare(other, 1))
    with pytest.raises(SettingError, match="omega"):
        welfare_gain(base, solve_preset(**COARSE))


def test_the_best_policy_beats_its_neighbours_and_balances_the_budget(funded):
    base, best = solve(PRESETS.get(**funded.parameters)), funded.outcomes["best_tax"]
    for name, rate in best.changes.items():
        for moved in (max(rate - 0.08, 0), min(rate + 0.08, 0.95)):
            rival = outcome(base, best.changes | {name: moved})[0]
            assert rival.moments["welfare"] < best.moments["welfare"] + 1e-3
    economy = solve(base.parameters.replace(**best.changes)).economy
    revenue = economy.mean(economy.lives.outlay - economy.lives.bequest)
    assert economy.household.transfer == pytest.approx(revenue, abs=1e-6) and revenue > 0.001
    assert funded.outcomes["best_package"].moments["welfare"] >= best.moments["welfare"]


def test_the_set_tax_is_progressive(funded):
    m = funded.outcomes["bequest_tax"].moments
    assert m["tax_rate_top_1"] > m["tax_rate_top_5"] > m["tax_rate_top_10"] > 0


def test_free_entry_keeps_the_cutoff_and_frees_the_share(funded):
    base, free = (funded.outcomes[name].moments for name in ("baseline", "free_entry"))
    assert (
        free["cutoff"] == base["cutoff"] and free["inventor_share"] > 1.5 * base["inventor_share"]
    )
    same = solve(PRESETS.get(**funded.parameters | {"cutoff": base["cutoff"], "eta": 0.5}))
    assert same.moments.inventor_share == pytest.approx(0.116, abs=1e-5)


def test_a_ban_is_a_score_that_ignores_credentials_but_keeps_productivity_s_weight(funded):
    p = PRESETS.get(**funded.parameters)
    same = solve(p.replace(nu=0, sigma_j=p.sigma_j / (1 - p.nu))).moments
    banned = funded.outcomes["credentials_banned"].moments
    assert banned["credentialing_share"] < 1e-9
    assert banned["skilled_labor"] == pytest.approx(same.skilled_labor, rel=1e-4)


def test_an_experiment_without_a_solution_says_why(funded):
    result, _ = outcome(solve(PRESETS.get(**funded.parameters)), {"s_h": 0.5})
    assert "costs more than the bequest tax raises" in result.failure and not result.moments


def test_both_rules_of_pay_give_the_same_baseline_and_other_welfare(funded):
    base = solve(PRESETS.get(**funded.parameters))
    other = solve(base.parameters.replace(**other_pay(base.parameters, base.moments)))
    assert other.moments == pytest.approx(base.moments, rel=1e-4, abs=1e-5)
    assert other_pay(other.parameters, other.moments)["premium"] == pytest.approx(2.1, rel=1e-5)
    own, tied = (funded.outcomes[f"no_credentialing{rule}"].moments for rule in ("", "_other_pay"))
    assert own["wage_ratio"] == pytest.approx(2.1) and tied["wage_ratio"] < 2
    assert tied["welfare"] > own["welfare"]


def test_the_headlines_near_a_calibration_agree_with_full_solves():
    p = PRESETS.get("credentials", **COARSE).model_dump()
    moved, local = p | {"psi": 1.003 * p["psi"]}, headlines.near(p)
    before, after = headlines.outcomes(p), headlines.outcomes(moved)
    assert len(before) == 8 and local(p) == before
    for name, value in local(moved).items():
        floor = 0.01 * 0.003 * (0.02 if name.endswith("growth") else 1)  # of an elasticity, 0.01
        assert value - before[name] == pytest.approx(
            after[name] - before[name], rel=0.05, abs=floor
        ), name


def test_with_credentials_bought_a_ban_lowers_growth_and_less_luck_raises_it():
    """The figures are those of the manual."""
    base = solve_preset("credentials")
    coefficients = [base.moments[name] for name in COEFFICIENTS]
    assert coefficients == pytest.approx([0.239, 0.011, 0.002, 0.183], abs=0.001)
    assert base.moments.credentialing_share == pytest.approx(0.058, abs=0.001)
    growth = [
        outcome(base, change)[0].moments["productivity_growth"] for change in REFORMS.values()
    ]
    assert growth == pytest.approx([0.0220, 0.0168], abs=5e-5)


@pytest.mark.slow
def test_from_the_paper_s_values_the_calibration_finds_that_pattern():
    plan, targets = TournamentCalibration().plan(), load(MomentFile, STUDY.published_targets)
    own, from_paper = (run_start(problem(TournamentModel()), plan, targets, 1, i) for i in (0, 1))
    assert from_paper.converged and from_paper.objective < 1.1 * own.objective
    found = solve(PRESETS.get("credentials", **from_paper.values).regridded(ROUGH_GRID)).moments
    assert [found[n] for n in COEFFICIENTS] == pytest.approx([0.239, 0.001, 0.001, 0.175], abs=0.02)
    assert found.credentialing_share > 0.04


def test_calibration_recovers_planted_parameters():
    truth = {"beta": 0.68, "Gamma": 1.2, "rho": 0.6, "nu": 0.8, "premium": 1.8}
    moments = solve_preset(**truth, **COARSE).moments
    plan = TournamentCalibration(free=tuple(truth), starts=1).plan()
    targets = MomentFile(
        study="tournament", moments={n: Moment(value=moments[n]) for n in plan.weights}
    )
    model = TournamentModel(preset="funded", parameters=COARSE)
    estimates = calibrate(problem(model), plan, targets, seed=1).estimates
    assert {name: e.value for name, e in estimates.items()} == pytest.approx(truth, rel=0.005)


def test_the_refit_gets_the_paper_s_pattern_in_entry_but_not_in_quality():
    """These are the figures that the manual gives."""
    refit = solve_preset("refit").moments
    names = ("entry_income", "entry_education", "quality_income", "quality_education")
    assert [refit[name] for name in names] == pytest.approx(
        [0.165, 0.026, 0.094, 0.005], abs=0.0006
    )
    assert refit.credentialing_share < 1e-4

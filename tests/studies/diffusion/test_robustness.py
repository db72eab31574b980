"""The checks of Tables 4 and 5 tell diffusion from what only looks like it."""

import numpy as np
import polars as pl
import pytest
import statsmodels.api as sm

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.sources.iab.files import spell_rows
from inventorlab.sources.iab.inventor_flows import FlowProcess, simulate_flows
from inventorlab.studies.diffusion.data import robustness
from inventorlab.studies.diffusion.data.regressions import attempt, growth_specifications
from inventorlab.studies.diffusion.settings import Disclosure
from tests.studies.diffusion.registers import panels_of

OLS, IV = (growth_specifications()[table][0] for table in ("ols", "iv"))


def world(diffusion):
    """No firm foresees a slump, so least squares is unbiased."""
    rng = np.random.default_rng(0)
    process = FlowProcess(diffusion=diffusion, slump=0, move_rates=(0.3, 0.3))
    made = simulate_flows(6, 25, process, rng)
    panel, moves = panels_of(spell_rows(made.careers, rng), made.establishments, made.patents)
    return panel.lazy(), moves.lazy()


@pytest.fixture(scope="module")
def planted():
    return world(0.004)


def test_a_planted_effect_survives_and_shuffling_weakens_it(planted):
    found = robustness.check_robustness(*planted, OLS, IV, Disclosure(), shuffles=3, seed=0)
    effects = {name: pair[0] for name, pair in found.checks.items()}
    for name in ("paper", "hiring", "flexible", "poisson"):
        assert effects[name].value == pytest.approx(0.004, rel=0.15), name
    assert effects["incumbents"].low > 0
    assert len(set(effects["shuffled"].draws)) == 3
    assert effects["shuffled"].high < effects["paper"].low


def test_no_effect_is_found_where_none_is_planted():
    found = robustness.check_robustness(*world(0), OLS, IV, Disclosure(), shuffles=1, seed=0)
    for name in ("paper", "shuffled", "hiring", "flexible", "poisson"):
        for effect in found.checks[name]:
            assert abs(effect.value) < 3 * effect.se, name


def test_shuffling_keeps_who_hires(planted):
    panel, moves = planted
    before = panel.collect()
    after = robustness.with_shuffled_origins(panel, moves, np.random.default_rng(0)).collect()
    assert after["h_share_3"].is_null().equals(before["h_share_3"].is_null())
    assert after.filter(inflows=0)["h_share_3"].max() == 0
    assert (after["h_share_3"] != before["h_share_3"]).mean() > 0.1


def test_the_control_function_equals_two_stages_done_by_hand():
    rng = np.random.default_rng(0)
    rank, control, confounder = rng.normal(size=(3, 4000))
    h_share = rank + control + confounder
    future = rng.poisson(np.exp(0.3 * h_share + 0.1 * control - 0.4 * confounder))
    data = pl.LazyFrame(
        {
            robustness.H_SHARE: h_share,
            robustness.RANK: rank,
            robustness.FUTURE: future,
            "x": control,
        }
    )
    iv = Specification(
        outcome="y", endogenous=robustness.H_SHARE, instruments=robustness.RANK, controls="x"
    )
    ours = robustness.poisson_with_control_function(lambda spec: fit(data, spec), iv)
    residual = sm.OLS(h_share, sm.add_constant(np.c_[rank, control])).fit().resid
    design = sm.add_constant(np.c_[h_share, control, residual])
    theirs = sm.GLM(future, design, sm.families.Poisson()).fit(cov_type="HC1")
    assert ours.value == pytest.approx(theirs.params[1], rel=1e-6)
    assert ours.low < 0.3 < ours.high
    assert theirs.bse[1] < ours.se < 1.3 * theirs.bse[1]  # theirs takes the first stage as known


def test_a_sample_too_thin_costs_its_column_and_says_so(planted, caplog):
    assert attempt(planted[0].head(3), OLS, Disclosure()) == "not estimable"
    assert "too thin" in caplog.text

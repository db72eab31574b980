"""From simulated registers to estimates: planted effects, pyfixest, and disclosure control."""

import numpy as np
import polars as pl
import pytest

from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load
from inventorlab.econometrics.regression import fit
from inventorlab.sources.iab import workers as siab
from inventorlab.sources.iab.files import spell_rows
from inventorlab.sources.iab.inventor_flows import FlowProcess, simulate_flows
from inventorlab.studies.diffusion.data import workers
from inventorlab.studies.diffusion.data.descriptives import describe_inventors
from inventorlab.studies.diffusion.data.disclosure import coarse
from inventorlab.studies.diffusion.data.names import BINS, DIRECTIONS, flow_cell
from inventorlab.studies.diffusion.data.regressions import (
    estimate,
    growth_specifications,
    worker_specifications,
)
from inventorlab.studies.diffusion.data.targets import measure_targets
from inventorlab.studies.diffusion.settings import Disclosure, EstimateSettings
from inventorlab.studies.diffusion.steps import moments
from tests.studies.diffusion.registers import SAMPLE, panels_of, years_of

OLS, IV = (growth_specifications()[table][0] for table in ("ols", "iv"))


def simulated(seed, process=None):
    rng = np.random.default_rng(seed)
    world = simulate_flows(6, 25, process or FlowProcess(), rng)
    spells = spell_rows(world.careers, rng)
    return world, spells, *panels_of(spells, world.establishments, world.patents)


@pytest.fixture(scope="module")
def inventors():
    return simulated(0)


def test_the_panel_finds_exactly_the_simulated_jobs_and_moves(inventors):
    world, spells, _, moves = inventors
    key = ["person", "year", "establishment"]
    assert years_of(spells)[0].select(key).rows() == world.careers.select(key).sort(key).rows()
    direct = world.careers.filter(
        pl.col("origin").is_not_null(), ~pl.col("jobless"), pl.col("year") > 1980
    )
    assert moves.select(*key, "origin").rows() == direct.select(*key, "origin").sort(key).rows()


@pytest.mark.slow
def test_iv_covers_the_planted_effect_where_least_squares_does_not():
    # Frequent moves make the instrument strong enough for a small sample to tell the two apart.
    process = FlowProcess(move_rates=(0.6, 0.6), slump=0.25)
    panels = [simulated(seed, process)[2].lazy() for seed in range(50)]
    ols, iv = ([fit(panel, spec) for panel in panels] for spec in (OLS, IV))

    def coverage(fits, value):
        return np.mean(
            [
                f.coefficients["h_share_3"].low < value < f.coefficients["h_share_3"].high
                for f in fits
            ]
        )

    # At a true rate of 95%, fewer than 43 of 50 would occur three times in a thousand.
    assert coverage(iv, process.diffusion) >= 0.86
    assert (
        sum(
            low < process.diffusion < high
            for f in iv
            for low, high in f.identification.anderson_rubin
        )
        >= 43
    )
    assert coverage(ols, process.diffusion) < 0.1
    assert coverage(iv, np.mean([f.coefficients["h_share_3"].value for f in ols])) < 0.5


@pytest.mark.filterwarnings("ignore:.*(singleton|inplace keyword)")
def test_estimates_equal_pyfixests_on_the_synthetic_panel(inventors):
    import pyfixest

    # Every fifth row or so, which leaves singletons and unbalanced effects.
    panel = inventors[2].filter(
        pl.Series(np.random.default_rng(0).random(inventors[2].height) < 0.2)
    )
    data = panel.with_columns(
        pl.col("size", "inventors", "mean_wage").log().name.prefix("ln_")
    ).to_pandas()
    data = data.dropna(subset=[IV.outcome, "h_share_3", "log_z_3_lag", "regional_rank_3_lag"])
    panel = pl.from_pandas(data).lazy()
    controls, effects = (
        "ln_size + ln_inventors + ln_mean_wage + log_z_3",
        "establishment + year + year^industry",
    )

    def peer(formula):
        return pyfixest.feols(
            formula,
            data,
            vcov={"CRV1": "establishment+year"},
            demeaner=pyfixest.MapDemeaner(fixef_tol=1e-12),
        )

    iv = fit(panel, IV)
    pairs = [
        (fit(panel, OLS), "h_share_3", peer(f"{OLS.outcome} ~ h_share_3 + {controls} | {effects}")),
        (
            iv,
            "h_share_3",
            peer(
                f"{IV.outcome} ~ {controls} + log_z_3_lag | {effects} | h_share_3 ~ regional_rank_3_lag"
            ),
        ),
    ]
    for ours, name, theirs in pairs:
        assert ours.dropped["singleton"] > 0 and ours.rows == theirs._N
        assert ours.coefficients[name].value == pytest.approx(theirs.coef()[name], rel=1e-7)
        assert ours.coefficients[name].se == pytest.approx(theirs.se()[name], rel=1e-6)
        assert ours.coefficients[name].p_value == pytest.approx(theirs.pvalue()[name], rel=1e-4)
    stage = peer(f"h_share_3 ~ regional_rank_3_lag + {controls} + log_z_3_lag | {effects}")
    assert iv.identification.kleibergen_paap == pytest.approx(
        stage.tstat()["regional_rank_3_lag"] ** 2, rel=1e-6
    )


def test_the_workers_planted_effects_are_recovered():
    rng = np.random.default_rng(0)
    process = siab.WorkerProcess(inventors_move_down=0.3, wage_effects=(0.03, -0.08, 0.05))
    register = siab.simulate_establishments(300, rng)
    sizes = register["size"].to_numpy().reshape(-1, 300)
    years = years_of(spell_rows(pl.concat(siab.simulate_workers(4000, sizes, process, rng)), rng))[
        0
    ]
    moves = workers.job_to_job(years.lazy()).frame
    moves = (
        workers.with_direction(moves, workers.employers(register.lazy(), SAMPLE)).collect().lazy()
    )
    specs = worker_specifications()
    probit, linear = (fit(moves, specs[table][0]) for table in ("probit", "linear"))
    wages = fit(moves.filter(pl.col("wage") < 130), specs["wages"][0])  # clear of the ceiling
    found = [probit.coefficients["inventor_occupation"], *list(wages.coefficients.values())[:3]]
    for coefficient, planted in zip(found, (0.3, *process.wage_effects), strict=True):
        assert abs(coefficient.value - planted) < 3 * coefficient.se < abs(planted)
    assert linear.coefficients["inventor_occupation"].low > 0


def test_the_moment_file_holds_the_targets_and_their_covariance(inventors, tmp_path):
    world, _, panel, moves = inventors
    panel.write_parquet(tmp_path / "panel")
    moves.write_parquet(tmp_path / "moves")
    moments.run(
        tmp_path / "panel",
        tmp_path / "moves",
        "synthetic",
        EstimateSettings(),
        Disclosure(),
        0.024,
        0,
        tmp_path / "m.json",
    )
    file = load(MomentFile, tmp_path / "m.json")
    values, later = file.values, world.careers.filter(pl.col("year") > 1980)
    assert values["growth"] == 0.002 and file.moments["growth"].se is None
    assert values["ee_rate"] == pytest.approx(moves.height / later.height / 12)
    assert values["N"] == pytest.approx(
        world.careers.group_by("establishment", "year").len()["len"].mean()
    )
    shares = [f"hires_rank_{number}" for number in BINS]
    assert sum(values[name] for name in shares) == pytest.approx(1)
    assert file.covariance_of(shares).sum() == pytest.approx(0, abs=1e-12)
    assert all(file.moments[name].se > 0 for name in (*shares, "lambda_h", "lambda_l"))


def test_small_cells_are_withheld_and_cannot_be_worked_out_from_a_total(inventors):
    _, spells, panel, moves = inventors
    rule = Disclosure(min_people=20, min_establishments=15)
    shown = describe_inventors(
        panel.lazy(), years_of(spells)[0].lazy(), moves.lazy(), 3, (1998, 2014), rule
    )
    counts = moves.group_by("origin_rank_size", "destination_rank_size").agg(
        pl.col("person", "origin", "establishment").n_unique()
    )
    small = {
        flow_cell("flows", "size", o, d)
        for o, d, people, *ends in counts.drop_nulls().iter_rows()
        if people < 20 or min(ends) < 15
    }
    assert small and small <= set(shown.suppressed) and not small & set(shown.values)
    assert "flows_size_5_to_5" in shown.values
    for cells in (*DIRECTIONS.values(), *([(o, d) for o in BINS] for d in BINS)):
        assert sum(flow_cell("flows", "size", *cell) in shown.suppressed for cell in cells) != 1


def test_regressions_targets_and_counts_are_withheld_too(inventors):
    *_, panel, moves = inventors
    tables = {"iv": [IV]}
    labs = fit(panel.lazy(), IV).clusters["establishment"]
    assert estimate(panel.lazy(), tables, Disclosure(min_establishments=labs)).tables["iv"] != [
        "suppressed"
    ]
    assert estimate(panel.lazy(), tables, Disclosure(min_people=labs + 1)).tables["iv"] == [
        "suppressed"
    ]
    targets = measure_targets(
        panel.lazy(), moves.lazy(), EstimateSettings(), Disclosure(min_establishments=100), 0
    )
    assert "lambda_h" in targets.suppressed and "lambda_h" not in targets.covariance.names
    assert "ee_rate" in targets.values
    assert [coarse(n, Disclosure(min_people=20)) for n in (7, 12_345)] == [0, 12_000]

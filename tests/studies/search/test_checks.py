import numpy as np
import polars as pl
import pytest
from pytest import approx

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.studies.search.data import checks, panels
from inventorlab.studies.search.data.event_study import event_study
from inventorlab.studies.search.data.observed import observed_careers
from inventorlab.studies.search.data.pairs import MatchedPairs
from inventorlab.studies.search.data.persistence import Persistence
from inventorlab.studies.search.settings import EstimateSettings
from tests.studies.search.samples import sample_of, simulated


def study_of(careers, resamples=50):
    return event_study(
        MatchedPairs(careers.years, "not_yet_moved"), careers.inventors, resamples, 1
    )


def test_the_event_study_is_the_poisson_regression_on_the_stacked_panel():
    sample = simulated(2500, seed=3)
    found = study_of(observed_careers(sample))
    dummies = {f"at{i}": pl.col("mover") & (pl.col("lag") == i - 5) for i in range(11)}
    stacked = panels.move_events(panels.inventor_years(sample), 5).with_columns(
        **dummies, treated=pl.col("mover") & pl.col("after")
    )

    def poisson(regressors):
        specification = Specification(
            model="poisson",
            outcome="patents",
            regressors=regressors,
            effects="cell^lag",
            weights="weight",
            clusters=["inventor", "cell"],
        )
        return fit(stacked, specification).coefficients

    by_lag, pooled = poisson(list(dummies)), poisson(["mover", "treated"])["treated"]
    expected = [by_lag[name].value for name in dummies]
    assert [found.lags[lag].value for lag in range(-5, 6)] == approx(expected, abs=1e-6)
    assert found.effect.value == approx(pooled.value, abs=1e-6)


def test_the_poisson_error_matches_the_spread_over_fresh_samples():
    effects = [study_of(observed_careers(simulated(2500, seed)), 20).effect for seed in range(40)]
    spread = np.std([effect.value for effect in effects], ddof=1)
    assert np.mean([effect.se for effect in effects]) == approx(spread, rel=0.35)


def test_pre_trends_are_found_where_planted_and_seldom_elsewhere():
    def p_value(seed, trend):
        """Careers of seven years. With a trend, movers shift patents to the years before moving."""
        rng = np.random.default_rng(seed)
        mover = np.arange(600) < 200
        rates = np.where(trend * mover[:, None], [1, 0.6, 0.8, 1.2, 1.4, 1, 1], 1)
        counts = rng.poisson(rates) + np.isin(np.arange(7), [0, 6])
        inventor, year = (
            np.repeat(index.ravel(), counts.ravel()) for index in np.indices((600, 7))
        )
        sample = pl.LazyFrame({"inventor_id": inventor, "year": year}).with_columns(
            firm_id=(pl.col("inventor_id") < 200) & (pl.col("year") == 6),
            filing_date=pl.date(2000 + pl.col("year"), 1, 1),
        )
        test = study_of(observed_careers(sample)).pre_trends
        assert test.degrees == 4
        return test.p_value

    assert p_value(0, trend=True) < 0.001
    unplanted = np.array([p_value(seed, trend=False) for seed in range(40)])
    assert np.mean(unplanted < 0.05) <= 0.1 and 0.35 < unplanted.mean() < 0.7


def test_pauses_alone_make_a_pre_trend_unless_they_are_matched():
    """Nothing is planted, but a move is likelier to show after years without a patent."""
    careers = observed_careers(simulated(40_000, seed=1, move_gain=0))
    plain, same_pause = (
        checks.move_case(careers, EstimateSettings(resamples=30), 1, also).study
        for also in ((), ("years_since_last",))
    )
    assert plain.pre_trends.p_value < 0.001 and plain.lags[-2].value < 0
    assert same_pause.pre_trends.p_value > 0.05
    assert same_pause.effect.value == approx(0, abs=3 * same_pause.effect.se)


def test_shuffled_moves_fool_placebos_who_never_move_and_no_others():
    careers = observed_careers(simulated(15_000, seed=1, move_gain=1))
    dealt = checks.shuffled_moves(careers, window=5, draws=4, seed=1)
    assert MatchedPairs(careers.years, "not_yet_moved").gain() > 0.15
    assert np.mean(dealt["pair_gain_not_yet_moved"]) == approx(0, abs=0.03)
    assert np.mean(dealt["pair_gain_any_employer"]) > 0.15


@pytest.mark.parametrize("among", ["year", "inventor"])
def test_a_shuffle_keeps_patents_and_the_number_of_moves(among):
    years = observed_careers(simulated(500, seed=1)).years
    dealt = checks._deal(years, among, np.random.default_rng(0))
    before, after = (
        y.group_by(among).agg(pl.sum("moved", "patents")).sort(among) for y in (years, dealt)
    )
    assert before.equals(after) and not dealt["moved"].equals(years["moved"])
    assert not dealt.filter(continues=False)["moved"].any()


def test_the_persistence_gap_is_a_difference_of_two_correlations():
    careers = observed_careers(simulated(2000, seed=1, patent_rate=2))
    correlation = pl.corr(pl.col("patents").log(), pl.col("patents_last_year").log())
    pairs = careers.years.filter(years_since_last=1)
    stay, move = (pairs.filter(moved=m).select(correlation).item() for m in (False, True))
    assert Persistence(careers.years).gap(np.ones(careers.inventors)) == approx(stay - move)


def test_the_real_extract_gives_an_independent_poisson_estimate(reference_data):
    sample, _ = sample_of(reference_data / "raw/patentsview")
    careers, settings = observed_careers(sample), EstimateSettings()
    effect = checks.move_case(careers, settings, 1).study.effect
    assert (effect.value, effect.se) == (approx(0.275, abs=5e-4), approx(0.087, rel=0.1))
    same_gap = checks.move_case(careers, settings, 1, also=("years_since_last",))
    assert same_gap.study.effect.value == approx(0.20, abs=5e-3)
    assert observed_careers(sample, count_returns=False).years["moved"].sum() == 3862 - 636

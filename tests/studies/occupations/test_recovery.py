"""Frictions planted in simulated people come back from their census records."""

import numpy as np
import polars as pl
import pytest

from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load
from inventorlab.errors import InputError
from inventorlab.sources.census_1960_2010.generator import draw_people
from inventorlab.sources.census_1960_2010.roy_economy import EXPERIENCE, plant
from inventorlab.sources.census_1960_2010.us_states import STATE_NAMES
from inventorlab.studies.occupations.data import resampling, sample
from inventorlab.studies.occupations.data.cells import MARKET, Cells, shape
from inventorlab.studies.occupations.data.scheme import Scheme
from inventorlab.studies.occupations.exhibits.fit import with_planted
from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.estimation import estimate
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.settings import CellSettings, SampleSettings
from inventorlab.studies.occupations.steps.results import Intervals, States


def test_planted_composite_frictions_come_back_within_sampling_error(census):
    compared = with_planted(pl.read_parquet(census["frictions"]), census["seed"])
    assert compared.height > 1_150
    assert 0.90 < (compared["gap"].abs() < 1.96).mean() < 0.98
    # Where a cell holds some 25 people or more, its error is close to normal.
    gaps = compared.filter(pl.col("share") > 0.004)["gap"]
    assert abs(gaps.mean()) < 0.2
    assert gaps.std() == pytest.approx(1, abs=0.12)


def test_they_come_back_when_half_sort_on_taste(monkeypatch):
    # Those who follow their taste into a small occupation earn less than the sample's floor.
    monkeypatch.setattr(sample, "FULL_YEAR_EARNER", sample.FULL_TIME & (pl.col("wkswork2") >= 5))
    economy = plant(3)
    people = pl.concat(draw_people(economy, 400_000, 3, delta=0.5), how="vertical_relaxed")
    people = people.lazy().filter(pl.col("incwage") < 999_998)
    scheme = Scheme.of(people, SampleSettings(), CellSettings())
    kept = sample.select_sample(people, scheme, 1, 3).frame
    tallies = sample.tally(kept, ["year", "block", "age", "group"], SampleSettings())
    cells = Cells.of(sample.cell_file(tallies, scheme))

    def error(delta):
        gaps = np.log(estimate(PRESETS.get(delta=delta), cells).tau / economy.tau[2:])
        return np.nanmedian(gaps[:, 1:, MARKET])

    assert abs(error(0.5)) < 0.025
    assert abs(error(0)) > 0.05


def population_cells(design, economy, k):
    """The cells of an infinite sample."""
    people, mean, geometric, school = np.empty((4, *shape(design)))
    lifetime = np.array(EXPERIENCE.sum())
    for t, age in np.ndindex(shape(design)[:2]):
        now, c = t + 2, t + 2 - age
        w, s, kept = economy.w[c], economy.s[c], 1 - economy.tau_w
        p, _ = equations.shares(
            k, equations.appeal(k, w, s, economy.z[c], economy.tau[c], lifetime)
        )
        bought = equations.investment(k, w, s, kept[c], 1 + economy.tau_h[c], lifetime)
        pay = kept[now] * economy.w[now] * EXPERIENCE[age] * s ** economy.phi[now] * bought
        people[t, age], school[t, age] = p, 25 * s
        mean[t, age], geometric[t, age] = (
            pay * equations.mean_talent(k, p),
            pay * equations.geometric_talent(k, p),
        )
    mean[..., 0] = geometric[..., 0] = np.nan
    return Cells(design, people, mean, geometric, school)


@pytest.mark.parametrize("delta", [0, 0.5, 1])
@pytest.mark.parametrize("preset", PRESETS.names)
def test_an_infinite_sample_gives_back_every_primitive(synthetic_cells, preset, delta):
    # With taste sorting the planted economy breaks the home anchor, on which only τ does not rest.
    economy, k = plant(3), PRESETS.get(preset, delta=delta, selection="none")
    e = estimate(k, population_cells(synthetic_cells.design, economy, k))
    assert e.tau == pytest.approx(economy.tau[2:], rel=1e-9)
    if delta == 0:
        assert e.prices.w == pytest.approx(economy.w[2:], rel=1e-9)
        assert e.barriers.z == pytest.approx(economy.z[2:], rel=1e-9)
        assert 1 - e.barriers.kept == pytest.approx(economy.tau_w[2:], abs=1e-9)
        assert e.barriers.cost == pytest.approx(1 + economy.tau_h[2:], rel=1e-7)
        assert e.experience[3, :, 0] == pytest.approx(EXPERIENCE)
        assert e.kappa == pytest.approx(1)


def test_planted_prejudice_comes_back_by_state(census):
    states = load(States, census["states"])
    prejudice = dict(zip(STATE_NAMES, plant(census["seed"]).prejudice, strict=True))
    planted, found = np.array([(prejudice[s.statefip], np.log(s.tau)) for s in states.rows]).T
    (slope, _), covariance = np.polyfit(planted, found, 1, cov=True)
    assert len(found) == 51
    assert slope == pytest.approx(1, abs=3 * np.sqrt(covariance[0, 0]))
    assert covariance[0, 0] < 0.15**2

    tau, index, men = np.array([(s.tau, s.index, s.black_men) for s in states.rows]).T
    weighted = np.polyfit(index, tau, 1, w=np.sqrt(men))[0]
    assert states.regressions["tau"].coefficients["index"].value == pytest.approx(weighted)


def test_the_moment_file_carries_sampling_error(census):
    moments, intervals = load(MomentFile, census["moments"]), load(Intervals, census["intervals"])
    assert moments.provenance == "synthetic"
    assert moments.covariance.names == list(moments.moments)
    headline, bounds = moments.moments["share_both"], intervals.shares["both"]
    assert bounds.high - bounds.low == pytest.approx(2 * 1.96 * headline.se, rel=0.35)
    assert bounds.low < headline.value - bounds.bias < bounds.high

    # Participation is a mean, so its standard error is known.
    rate = moments.moments["participation_white_women_1960"]
    people = pl.read_parquet(census["blocks"]).filter(year=1960, group=2)["records"].sum()
    assert rate.se == pytest.approx(np.sqrt(rate.value * (1 - rate.value) / people), rel=0.3)


def test_resamples_depend_on_the_seed_alone_and_fail_aloud(census, synthetic_cells):
    design = synthetic_cells.design
    blocks, k = sample.by_block(pl.read_parquet(census["blocks"]), design), PRESETS.get()
    first, second, other = (
        resampling.resample(k, design, blocks, 2, seed).statistics for seed in (1, 1, 2)
    )
    assert (first == second).all() and (first != other).any()
    blocks[0, :, 0, 0, 15] = 0
    with pytest.raises(InputError, match=r"2 of 2 resamples.*Lawyers"):
        resampling.resample(k, design, blocks, 2, 1)

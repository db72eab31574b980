"""People of the planted Roy economy, written as an IPUMS USA extract for 1960-2010."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.core.scale import Scale
from inventorlab.sources.census_1960_2010.earnings import PCE, YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import (
    GROUPS,
    HOME,
    OCCUPATIONS,
    SCHOOL_YEARS,
)
from inventorlab.sources.census_1960_2010.roy_economy import DECADES, Economy, careers, plant
from inventorlab.sources.census_1960_2010.us_states import STATE_NAMES
from inventorlab.sources.ipums.generator import Field, write_extract

RECORDS: dict[Scale, int] = {
    "tiny": 180_000,
    "demo": 1_200_000,
    "tenth": 1_800_000,
    "paper": 18_000_000,
}
_BLOCK = 100_000

_POPULATION = dict(zip(YEARS, (66e6, 70e6, 85e6, 102e6, 112e6, 112e6), strict=True))
_GROUP_SHARE = (0.43, 0.45, 0.055, 0.065)
# Small groups are over-sampled, and so are white men, on whom every estimate rests.
_SAMPLED_SHARE = (0.40, 0.24, 0.18, 0.18)

FIELDS = (
    Field("year", 4),
    Field("statefip", 2),
    Field("perwt", 10, decimals=2),
    Field("sex", 1),
    Field("age", 3),
    Field("race", 1),
    Field("hispan", 1),
    Field("educ", 2),
    Field("empstat", 1),
    Field("empstatd", 2),
    Field("occ1990", 3),
    Field("wkswork2", 1),
    Field("hrswork2", 1),
    Field("uhrswork", 2),
    Field("incwage", 6),
    Field("incbusfm", 5),
    Field("incbus", 6),
    Field("incbus00", 6),
    Field("incfarm", 6),
)


def write_census(folder: Path, scale: Scale, seed: int) -> None:
    folder.mkdir()
    write_extract(folder, "usa_synthetic", FIELDS, draw_people(plant(seed), RECORDS[scale], seed))


def write_index(folder: Path, seed: int) -> None:
    """A survey's noisy measure of each state's planted prejudice."""
    prejudice = plant(seed).prejudice
    noise = np.random.default_rng([seed, 1977]).standard_normal(len(prejudice))
    index = {"state": list(STATE_NAMES.values()), "index": prejudice + 0.06 * noise}
    folder.mkdir()
    pl.DataFrame(index).write_csv(folder / "index.csv", float_precision=3)


def draw_people(
    economy: Economy, records: int, seed: int, delta: float = 0
) -> Iterator[pl.DataFrame]:
    """Blocks of census records, as IPUMS codes them."""
    for year, age, group in product(YEARS, range(3), range(len(GROUPS))):
        rng = np.random.default_rng([seed, year, age, group])
        count = round(records / len(YEARS) / 3 * _SAMPLED_SHARE[group])
        weight = _POPULATION[year] / 3 * _GROUP_SHARE[group] / count
        for start in range(0, count, _BLOCK):
            n, cohort = min(_BLOCK, count - start), DECADES.index(year) - age
            states = rng.integers(len(STATE_NAMES), size=n)
            choice, earnings = careers(economy, cohort, age, group, states, delta, rng)
            hours = _hours(choice, rng)
            school = 25 * economy.s[cohort, choice] + 1.5 * rng.standard_normal(n)
            people = pl.DataFrame(
                {
                    "year": year + rng.integers(3, size=n) * (year == 2010),
                    "statefip": np.array(list(STATE_NAMES))[states],
                    "perwt": np.maximum(1, np.rint(weight * rng.uniform(0.7, 1.3, n))),
                    "sex": np.full(n, 1 + group % 2),
                    "age": 25 + 10 * age + rng.integers(10, size=n),
                    "race": np.full(n, 1 + group // 2),
                    "educ": np.searchsorted(np.convolve(SCHOOL_YEARS, [0.5, 0.5], "valid"), school),
                    "occ1990": _occ1990(choice, rng),
                    "hours": hours,
                    "earnings": earnings * PCE[year] / PCE[YEARS[-1]],
                    "luck": rng.random(n),
                    "fault": rng.random(n),
                }
            )
            yield _with_outsiders(_as_reported(people, year))


def _hours(choice: NDArray[np.intp], rng: np.random.Generator) -> NDArray[np.int64]:
    """Some workers share their job with someone from home, whose `choice` becomes theirs.

    Part-timers count half in each sector, so the sharing leaves every sector's size as chosen.
    """
    hours = np.where(choice == HOME, 0, rng.choice([30, 35, 40, 40, 40, 45, 60], len(choice)))
    home, workers = np.flatnonzero(choice == HOME), np.flatnonzero(choice != HOME)
    pairs = min(len(home), len(workers)) // 10
    choice[home[:pairs]] = choice[workers[:pairs]]
    hours[[*home[:pairs], *workers[:pairs]]] = rng.integers(15, 30, 2 * pairs)
    return hours


def _occ1990(choice: NDArray[np.intp], rng: np.random.Generator) -> NDArray[np.int64]:
    codes = [entry.codes or (999,) for entry in OCCUPATIONS]
    counts = np.array([len(own) for own in codes])
    return np.concatenate(codes)[(counts.cumsum() - counts)[choice] + rng.integers(counts[choice])]


def _as_reported(people: pl.DataFrame, year: int) -> pl.DataFrame:
    """Hours, weeks and income in the variables that the year's census has."""
    hours, luck = pl.col("hours"), pl.col("luck")
    working, part_year, self_employed = hours > 0, luck < 0.12, luck > 0.93
    worked = pl.when(hours < 30).then(hours / 40).when(part_year).then(0.6).otherwise(1)
    # The tail is cut only where the field ends: lower top codes would bias the planted frictions.
    income = (pl.col("earnings") * worked).round().clip(0, 990_000)
    business = pl.when(self_employed).then(((luck - 0.94) * 15 * income).round()).otherwise(0)
    business = business.clip(-7_000, 99_000)
    band = pl.sum_horizontal(hours >= least for least in (1, 15, 30, 35, 40, 41, 49, 60))
    asked = {
        "hrswork2": (band, year <= 1990),
        "uhrswork": (hours, year >= 1980),
        "incbusfm": (business, year == 1960),
        "incbus": (business - business // 4, 1970 <= year <= 1990),
        "incfarm": (business // 4, 1970 <= year <= 1990),
        "incbus00": (business, year >= 2000),
    }
    return people.with_columns(
        empstatd=pl.when(working).then(10).otherwise(30),
        wkswork2=pl.when(~working).then(0).when(part_year).then(3).otherwise(6),
        incwage=income - business,
        **{name: value if held else pl.lit(None) for name, (value, held) in asked.items()},
    )


def _with_outsiders(people: pl.DataFrame) -> pl.DataFrame:
    """Turn a few people, at random, into those whom a study must leave out."""

    def among(low: float, high: float, **codes: int) -> dict[str, pl.Expr]:
        hit = pl.col("fault").is_between(low, high)
        return {name: pl.when(hit).then(code).otherwise(name) for name, code in codes.items()}

    changed = (
        people.lazy()
        .with_columns(**among(0, 0.01, age=12, empstatd=0, occ1990=999, incwage=999_999))
        .with_columns(**among(0.01, 0.02, age=67))
        .with_columns(**among(0.02, 0.03, race=6))
        .with_columns(**among(0.03, 0.035, empstatd=14, occ1990=905))
        .with_columns(**among(0.035, 0.055, empstatd=21))
        .with_columns(**among(0.055, 0.058, empstatd=10, occ1990=999))
        .with_columns(**among(0.058, 0.06, incwage=999_998))
    )
    # Hispanic origin is dealt at random too, so it comes with no friction of its own.
    hispanic = (pl.col("fault") > 0.85).cast(pl.Int64)
    return changed.with_columns(empstat=pl.col("empstatd") // 10, hispan=hispanic).collect()

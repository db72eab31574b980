"""Families on the real surname list: their ancestors of 1880 and 1930, and what is planted.

A surname's chance of inventing is linear in the mean income score that it has in the drawn 1930
sample, and the log quality of its inventors is linear in the log of its mean education score.
The other two effects are zero, as Celik (2022) finds them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.core.scale import Scale
from inventorlab.sources.census_surnames.reader import RACES
from inventorlab.sources.ipums.generator import Field, write_extract
from inventorlab.surnames.lists import census_list

EVERY: dict[Scale, int] = {"tiny": 80, "demo": 8, "tenth": 10, "paper": 1}
"""Smaller scales keep one surname in so many, each with all of its people."""
FIRST: dict[Scale, int] = {"tiny": 72, "demo": 0, "tenth": 0, "paper": 0}
"""The rank of the first one kept. At `tiny`, Smith alone would be nearly half of the people."""
BLOCK = 500_000

INVENTOR_SHARE = 0.0036
ENTRY_PER_INCOME_POINT = 0.065
"""The planted rise in the chance of inventing, as a share of INVENTOR_SHARE."""
QUALITY_PER_LOG_EDUCATION = 0.24
"""The planted elasticity of an inventor's citations."""
UNCLASSIFIED = 0.003
"""The share of workers in occupation 979, who have no scores."""

_ENTRY_BY_RACE = dict(zip(RACES, (1.1, 1.0, 2.6, 1.0, 1.0, 1.0), strict=True))
_SHARE_HERE_BY_1930 = dict(zip(RACES, (1.15, 1.1, 0.1, 1.0, 0.5, 0.15), strict=True))
# OCC1950, and round figures like its OCCSCORE, EDSCOR50 and ERSCOR50, with its share of workers.
_OCCUPATIONS = np.array(
    [
        (820, 9, 3.0, 4.0, 0.09),  # farm labourers
        (720, 6, 3.0, 3.0, 0.05),  # domestic servants
        (100, 14, 6.0, 10.0, 0.13),  # farmers
        (970, 20, 4.0, 28.0, 0.14),  # labourers
        (690, 23, 4.0, 48.0, 0.20),  # operatives
        (510, 24, 6.0, 50.0, 0.10),  # carpenters
        (390, 25, 22.0, 53.0, 0.10),  # clerks
        (544, 32, 7.0, 80.0, 0.06),  # machinists
        (93, 27, 88.0, 55.0, 0.03),  # teachers
        (9, 24, 78.0, 35.0, 0.01),  # clergy
        (290, 42, 28.0, 90.0, 0.07),  # proprietors
        (0, 38, 62.0, 91.0, 0.02),  # accountants
    ]
)
_PERSON = [Field("year", 4), Field("perwt", 10, decimals=2), Field("namelast", 16, text=True)]
_BACKGROUND = [
    *(Field("sex", 1), Field("famsize", 2), Field("nativity", 1), Field("lit", 1)),
    *(Field("occ1950", 3), Field("occscore", 2)),
    *(Field("erscor50", 4, decimals=1), Field("edscor50", 4, decimals=1)),
]

Vector = NDArray[np.float64]


@dataclass(frozen=True)
class Families:
    """One entry per surname."""

    names: pl.Series
    inventors: Vector
    """How many are expected."""
    talent: Vector
    """Their mean log citations, relative to others'."""


def write_ancestors(
    census_1930: Path, census_1880: Path, scale: Scale, rng: np.random.Generator
) -> Families:
    listed = census_list().gather_every(EVERY[scale], offset=FIRST[scale])
    names, count, size = listed["surname"], listed["count"].to_numpy(), listed.height
    race = listed.select(f"percent_{r}" for r in RACES).fill_null(0).to_numpy().argmax(axis=1)
    here = np.array(list(_SHARE_HERE_BY_1930.values()))[race] * _shock(rng, 0.5, size)
    settled = rng.beta(1.2, 1.0, size)  # the share whose parents were born in the country

    totals = np.zeros((3, size))
    people = rng.poisson(0.025 * here * count)
    write_extract(
        census_1930,
        "usa_1930",
        [*_PERSON, *_BACKGROUND],
        _of_1930(names, people, settled, totals, rng),
    )
    earlier = _bearers(names, rng.poisson(0.004 * settled * here * count), rng)
    blocks = (frame.with_columns(year=1880, perwt=100.0) for _, frame, _ in earlier)
    write_extract(census_1880, "usa_1880", _PERSON, blocks)

    workers, income, education = totals
    income, education = (
        np.where(workers > 0, total / np.maximum(workers, 1), total.sum() / workers.sum())
        for total in (income, education)
    )
    entry = np.array(list(_ENTRY_BY_RACE.values()))[race] + ENTRY_PER_INCOME_POINT * (income - 22)
    inventors = INVENTOR_SHARE * count * entry.clip(0) * _shock(rng, 0.35, size)
    talent = QUALITY_PER_LOG_EDUCATION * np.log1p(education) + rng.normal(0, 0.35, size)
    return Families(names, inventors, talent - talent.mean())


def _shock(rng: np.random.Generator, spread: float, size: int) -> Vector:
    """Lognormal with mean one."""
    return rng.lognormal(-(spread**2) / 2, spread, size)


def _bearers(
    names: pl.Series, people: NDArray[np.int64], rng: np.random.Generator
) -> Iterator[tuple[NDArray[np.int64], pl.DataFrame, NDArray[np.bool_]]]:
    """Blocks of people: their surname's place, its spelling, and whether that can be linked."""
    everyone = rng.permutation(np.repeat(np.arange(len(names)), people))
    for start in range(0, len(everyone), BLOCK):
        family = everyone[start : start + BLOCK]
        draw, name = pl.Series(rng.random(len(family))), pl.col("namelast")
        written = (
            pl.when(draw < 0.01)
            .then(name.str.head(2) + "?" + name.str.slice(3))
            .when(draw < 0.015)
            .then(pl.lit("!"))
            .when(draw < 0.05)
            .then(name.str.head(4) + "QX")  # misread as a name that nobody has
            .when(draw < 0.5)
            .then(with_particles(name))
            .otherwise(name)
        )
        frame = names.gather(family).to_frame("namelast").select(namelast=written)
        yield family, frame, (draw >= 0.05).to_numpy()


def with_particles(name: pl.Expr) -> pl.Expr:
    """As people write their names: VAN DYKE, MC COY, O'BRIEN."""
    spaced = name.str.replace(r"^(VAN|VON|MC|DE)([A-Z]{3,11})$", "$1 $2")
    return spaced.str.replace(r"^O([BCDMN][A-Z]{3,11})$", "O'$1")


def _of_1930(
    names: pl.Series,
    people: NDArray[np.int64],
    settled: Vector,
    totals: Vector,
    rng: np.random.Generator,
) -> Iterator[pl.DataFrame]:
    """Adds each surname's linkable workers, income and education to `totals` as it goes."""
    code, income, education, earnings, share = _OCCUPATIONS.T
    wealth, learning = rng.standard_normal((2, len(names), 1))
    appeal = share * np.exp(0.025 * income * wealth + 0.012 * education * learning)
    ladder = np.cumsum(appeal / appeal.sum(axis=1, keepdims=True), axis=1)[:, :-1]
    for family, frame, linkable in _bearers(names, people, rng):
        size = len(family)
        male = rng.random(size) < 0.51
        works = rng.random(size) < np.where(male, 0.61, 0.18)
        unclassified = works & (rng.random(size) < UNCLASSIFIED)
        works &= ~unclassified
        job = (rng.random((size, 1)) > ladder[family]).sum(axis=1)
        for total, values in zip(totals, (1, income[job], education[job]), strict=True):
            total += np.bincount(family, (works & linkable) * values, len(names))
        yield frame.with_columns(
            year=1930,
            perwt=20.0,
            sex=np.where(male, 1, 2),
            famsize=1 + rng.poisson(3.5, size),
            nativity=np.where(rng.random(size) < settled[family], 1, rng.integers(2, 6, size)),
            lit=np.where(rng.random(size) < 0.9 + 0.001 * education[job], 4, 1),
            occ1950=np.select(
                [works, unclassified], [code[job], 979], rng.choice([980, 983, 999], size)
            ),
            occscore=np.where(works, income[job], 0),
            erscor50=np.where(works, earnings[job], 999.9),
            edscor50=np.where(works, education[job], 999.9),
        )

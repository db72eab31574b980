"""Inventors who enter, patent, change firms and retire: the people behind synthetic patents."""

from dataclasses import dataclass

import numpy as np
import polars as pl

FIRST_YEAR, LAST_YEAR = 1976, 2020


@dataclass(frozen=True)
class CareerProcess:
    """The planted truth. The defaults give moments near Table 1 of Babalievsky (2022)."""

    exit_chance: float = 0.09
    move_chance: float = 0.11
    patent_rate: float = 0.52
    """Patents a year of an average inventor who has never moved."""
    move_gain: float = 0.25
    """The lasting rise in the patent rate from an inventor's first move on."""
    talent_spread: float = 0.6
    """The standard deviation of an inventor's log patent rate."""
    inventors_per_firm: int = 8


def simulate_careers(people: int, process: CareerProcess, rng: np.random.Generator) -> pl.DataFrame:
    """`inventor`, `year`, `firm` and `patents` for every year in which someone patents."""
    firms = max(people // process.inventors_per_firm, 2)
    founded = np.sort(rng.integers(FIRST_YEAR - 20, LAST_YEAR, firms))
    reach = np.cumsum(rng.pareto(1.05, firms).clip(max=firms) + 0.05)  # a few very large employers

    def hire(count: int, year: int) -> np.ndarray:
        open_firms = max(int(np.searchsorted(founded, year, side="right")), 1)
        return np.searchsorted(reach, reach[open_firms - 1] * rng.random(count))

    entry = rng.integers(FIRST_YEAR, LAST_YEAR + 1, people)
    exit_ = entry + rng.geometric(process.exit_chance, people)
    spread = process.talent_spread
    rate = process.patent_rate * rng.lognormal(-(spread**2) / 2, spread, people)
    firm = np.zeros(people, dtype=np.int64)
    has_moved = np.zeros(people, dtype=bool)
    years = []
    for year in range(FIRST_YEAR, LAST_YEAR + 1):
        active = np.flatnonzero((entry <= year) & (year < exit_))
        new = entry[active] == year
        changing = active[new | (rng.random(len(active)) < process.move_chance)]
        offers = hire(len(changing), year)
        has_moved[changing] |= (entry[changing] < year) & (offers != firm[changing])
        firm[changing] = offers
        patents = rng.poisson(rate[active] * (1 + process.move_gain * has_moved[active]))
        columns = {"inventor": active, "year": year, "firm": firm[active], "patents": patents}
        years.append(pl.DataFrame(columns).filter(pl.col("patents") > 0))
    return pl.concat(years)

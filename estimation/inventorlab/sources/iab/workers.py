"""SIAB's files for simulated workers, some of them in the inventors' occupations."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.core.scale import Scale
from inventorlab.sources.iab.files import establishment_rows, spell_rows, write_stata

YEARS = range(1979, 2020)
# Establishments, blocks of workers (one file each), and workers at a time in a block.
SIZES: dict[Scale, tuple[int, int, int]] = {
    "tiny": (120, 1, 1_200),
    "demo": (1_500, 1, 15_000),
    "tenth": (6_000, 2, 28_000),
    "paper": (60_000, 14, 40_000),
}
INVENTOR_OCCUPATIONS = [251, 261, 262, 263, 271, 411, 412, 413, 414]
OTHER_OCCUPATIONS = [11, 242, 272, 321, 513, 621, 713, 714, 813, 831]


@dataclass(frozen=True)
class WorkerProcess:
    """The planted values are those of the size columns of Koike-Mori et al.'s Table 3."""

    inventor_share: float = 0.135
    move_rate: float = 0.2
    jobless_share: float = 0.2
    """Of moves."""
    absence_rate: float = 0.05
    """A year spent outside the register."""
    inventors_move_down: float = 0.077
    """In the probit index of moving to a smaller establishment."""
    wage_effects: tuple[float, float, float] = (0.017, -0.078, 0.016)
    """On a mover's log wage: of being an inventor, of moving down, and of both."""


def write_siab(folder: Path, scale: Scale, seed: int) -> None:
    count, blocks, workers = SIZES[scale]
    folder.mkdir()
    establishments = simulate_establishments(count, np.random.default_rng([seed, 0]))
    write_stata(establishment_rows(establishments), folder / "siab_bhp_basis.dta")
    sizes = establishments["size"].to_numpy().reshape(len(YEARS), count)
    for block in range(1, blocks + 1):
        rng = np.random.default_rng([seed, block])
        careers = pl.concat(simulate_workers(workers, sizes, WorkerProcess(), rng))
        careers = careers.with_columns(person=pl.col("person") + block * 10_000_000)
        write_stata(spell_rows(careers, rng), folder / f"siab_spells_{block:02}.dta")


def simulate_establishments(count: int, rng: np.random.Generator) -> pl.DataFrame:
    """Larger ones pay more. Rows run by year, then establishment."""
    scale, pay = rng.normal(size=(2, count))
    shape = (len(YEARS), count)
    size = 1 + np.exp(5 + 1.3 * scale + rng.normal(0, 0.1, shape))
    mean_wage = np.exp(4.4 + 0.15 * scale + 0.2 * pay + rng.normal(0, 0.03, shape))
    return pl.DataFrame(
        {
            "establishment": np.tile(np.arange(count), len(YEARS)),
            "year": np.repeat(YEARS, count),
            "size": size.astype(int).ravel(),
            "mean_wage": mean_wage.ravel(),
            "industry": np.tile(
                101 + 30 * rng.integers(min(25, count // 30), size=count), len(YEARS)
            ),
            "state": np.tile(rng.integers(1, 17, count), len(YEARS)),
        }
    )


def simulate_workers(
    workers: int, sizes: NDArray[np.int64], process: WorkerProcess, rng: np.random.Generator
) -> Iterator[pl.DataFrame]:
    """One frame a year. A worker who retires is succeeded by a young one of the same kind."""
    inventor = rng.random(workers) < process.inventor_share
    occupation = np.where(
        inventor, rng.choice(INVENTOR_OCCUPATIONS, workers), rng.choice(OTHER_OCCUPATIONS, workers)
    )
    female = rng.random(workers) < np.where(inventor, 0.15, 0.5)
    education = rng.choice([1, 2, 11, 12], workers, p=[0.15, 0.65, 0.07, 0.13])
    starting_wage = 3.9 + 0.3 * inventor + rng.normal(0, 0.3, workers)
    person, birth_year = np.arange(workers), YEARS[0] - rng.integers(18, 61, workers)
    employer, log_wage = rng.integers(sizes.shape[1], size=workers), starting_wage.copy()
    at_work = np.ones(workers, dtype=bool)

    for year, last_sizes in zip(YEARS[1:], sizes, strict=False):
        new = year - birth_year > 60
        person, birth_year = person + workers * new, np.where(new, year - 18, birth_year)
        worked, at_work = at_work & ~new, rng.random(workers) > process.absence_rate

        index = -0.1 + process.inventors_move_down * inventor + 0.004 * (year - birth_year - 40)
        down = rng.normal(size=workers) < index
        ladder = np.argsort(last_sizes, kind="stable")
        smaller = np.searchsorted(last_sizes[ladder], last_sizes[employer], "left")
        larger = np.searchsorted(last_sizes[ladder], last_sizes[employer], "right")
        # Those at an end of the ladder stay, whichever way they would have gone.
        moves = worked & at_work & (smaller > 0) & (larger < len(ladder))
        moves &= rng.random(workers) < process.move_rate
        low, high = np.where(down, 0, larger)[moves], np.where(down, smaller, len(ladder))[moves]
        origin, employer = employer, employer.copy()
        employer[moves] = ladder[rng.integers(low, high)]

        premium = 0.05 + np.dot(process.wage_effects, [inventor, down, inventor & down])
        change = np.where(
            moves, premium + rng.normal(0, 0.1, workers), rng.normal(0.005, 0.02, workers)
        )
        log_wage = np.where(new, starting_wage, log_wage + change)
        yield pl.DataFrame(
            {
                "person": person,
                "year": year,
                "establishment": employer,
                "origin": pl.Series(origin).set(pl.Series(~moves), None),
                "jobless": rng.random(workers) < process.jobless_share,
                "wage": np.exp(log_wage),
                "female": female,
                "birth_year": birth_year,
                "education": education,
                "occupation": occupation,
            }
        ).filter(at_work)

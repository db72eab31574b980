"""Simulated inventors who carry knowledge between establishments.

Planted: hiring from better-cited establishments raises citations for three years. Those that
expect a slump hire upwards more often, which biases least squares down. So do those that rank low
in their state, and that rank moves at random from year to year as small establishments without
patents come and go, which makes it a valid instrument.
"""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray
from scipy.special import ndtr

Numbers = NDArray[np.float64]
Positions = NDArray[np.int64]
Flags = NDArray[np.bool_]

YEARS = range(1980, 2015)
BURN_IN = 5
RETIREMENT_AGE = 63


@dataclass(frozen=True)
class FlowProcess:
    diffusion: float = 0.004
    """Log citations per point of H-Share, the percentage of hires who come from above."""
    slump: float = 0.15
    """The log citations lost to a standard deviation of bad news, which only the firm sees."""
    rank_response: float = 4.0
    news_response: float = 1.0
    """With `rank_response`, the probit index of hiring from above."""
    move_rates: tuple[float, float] = (0.15, 0.08)
    """Vacancies per inventor in the first year and the last."""
    jobless_share: float = 0.1
    """Of moves. They carry no knowledge."""
    shops_per_lab: float = 1.6
    """A lab patents every year; a shop never does, and employs inventors only in some years."""


@dataclass(frozen=True)
class Simulated:
    careers: pl.DataFrame
    establishments: pl.DataFrame
    patents: pl.DataFrame


def simulate_flows(
    states: int, labs_per_state: int, process: FlowProcess, rng: np.random.Generator
) -> Simulated:
    world = _World(states, labs_per_state, process, rng)
    years = [world.live(year) for year in range(YEARS[0] - BURN_IN, YEARS[-1] + 1)][BURN_IN:]
    careers, establishments, patents = (pl.concat(parts) for parts in zip(*years, strict=True))
    return Simulated(careers, establishments, patents)


class _World:
    def __init__(
        self, states: int, labs_per_state: int, process: FlowProcess, rng: np.random.Generator
    ) -> None:
        self.process, self.rng, self.states = process, rng, states
        self.labs = states * labs_per_state
        self.count = round(self.labs * (1 + process.shops_per_lab))
        self.state = np.arange(self.count) % states
        self.is_lab = np.arange(self.count) < self.labs
        self.quality = np.where(self.is_lab, rng.uniform(np.log(2), np.log(150), self.count), 0)
        self.posts = np.ceil(np.exp(self.quality - 1.7 + rng.normal(0, 0.4, self.count)))
        self.scale = 4.3 + 0.9 * np.log(self.posts) + rng.normal(0, 0.6, self.count)
        self.pay = 4.6 + 0.04 * self.quality + rng.normal(0, 0.15, self.count)
        self.industry = 201 + 30 * rng.integers(min(8, 1 + self.labs // 50), size=self.count)

        self.employer = np.repeat(np.arange(self.count), self.posts.astype(int))
        self.person = np.arange(len(self.employer))
        self.born = YEARS[0] - BURN_IN - rng.integers(27, RETIREMENT_AGE, len(self.person))
        self.ever_hired, self.patents_filed = len(self.person), 0
        self.open = np.ones(self.count, dtype=bool)
        self.citations = [np.exp(self.quality) * self.is_lab] * 3
        self.effects = [np.zeros(self.count)] * 3

    def live(self, year: int) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
        rng, process = self.rng, self.process
        staff = np.bincount(self.employer, minlength=self.count)
        surplus = (staff > self.posts)[self.employer]
        stays = (year - self.born < RETIREMENT_AGE) & (
            rng.random(len(surplus)) > 0.01 + 0.2 * surplus
        )
        self.employer, self.person, self.born = (
            self.employer[stays],
            self.person[stays],
            self.born[stays],
        )

        was_open, activity = self.open, rng.uniform(0.02, 1, self.states)
        self.open = self.is_lab | (rng.random(self.count) < activity[self.state])
        z, news = np.array(self.citations).mean(axis=0).round(9), rng.normal(size=self.count)
        movers, destinations = self._poach(year, z, was_open, news)
        origins, jobless = self.employer[movers], rng.random(len(movers)) < process.jobless_share
        self.employer[movers] = destinations
        self._recruit_graduates(year)

        patents = self._patent(year, np.exp(self.quality + np.sum(self.effects, axis=0)))
        inflows = np.bincount(destinations, ~jobless, self.count)
        from_above = np.bincount(
            destinations, ~jobless & (z[origins] > z[destinations]), self.count
        )
        h_share = 100 * from_above / inflows.clip(1)
        self.effects = [*self.effects[1:], process.diffusion * h_share - process.slump * news]
        return self._careers(year, movers, origins, jobless), self._register(year), patents

    def _poach(
        self, year: int, z: Numbers, was_open: Flags, news: Numbers
    ) -> tuple[Positions, Positions]:
        """Each vacancy looks above or below its own z, and takes an inventor there at random."""
        rng, process = self.rng, self.process
        rate = np.interp(year, (YEARS[0], YEARS[-1]), process.move_rates)
        appetite = np.where(self.is_lab, self.posts + 1, 2.0)
        posted = rng.poisson(rate * appetite * (was_open & self.open))
        vacancies = rng.permutation(np.repeat(np.arange(self.count), posted))

        rank = np.empty(self.count)
        for state in range(self.states):
            here = self.state == state
            rivals = np.sort(z[here & was_open])
            rank[here] = 1 - np.searchsorted(rivals, z[here]) / len(rivals)
        upwards = ndtr(process.rank_response * (rank - 0.3) + process.news_response * news)

        pool = np.flatnonzero(was_open[self.employer])
        pool = pool[np.argsort(z[self.employer[pool]], kind="stable")]
        split = np.searchsorted(z[self.employer[pool]], z[vacancies], "right").clip(1)
        above = (rng.random(len(vacancies)) < upwards[vacancies]) & (split < len(pool))
        chosen = pool[rng.integers(np.where(above, split, 0), np.where(above, len(pool), split))]
        movers, first = np.unique(chosen, return_index=True)
        elsewhere = self.employer[movers] != vacancies[first]
        return movers[elsewhere], vacancies[first][elsewhere]

    def _recruit_graduates(self, year: int) -> None:
        staff = np.bincount(self.employer, minlength=self.count)
        wanted = np.maximum(self.rng.poisson(0.4 * (self.posts - staff).clip(0)), staff == 0)
        hired = np.repeat(np.arange(self.count), wanted * self.open)
        self.employer = np.append(self.employer, hired)
        self.person = np.append(self.person, self.ever_hired + np.arange(len(hired)))
        self.born = np.append(self.born, year - self.rng.integers(27, 45, len(hired)))
        self.ever_hired += len(hired)

    def _patent(self, year: int, expected: Numbers) -> pl.DataFrame:
        """One row per patent and inventor. Some teams span two labs, or have a member abroad."""
        rng = self.rng
        filed = (1 + rng.poisson(np.exp(self.quality) / 8)) * self.is_lab
        lab = np.repeat(np.arange(self.count), filed)
        rate = (expected * rng.lognormal(0, 0.1, self.count) / filed.clip(1))[lab]
        cited = rng.poisson(np.outer([1, 0.35, 0.3], rate)).cumsum(axis=0)

        by_employer = np.argsort(self.employer, kind="stable")
        starts = np.searchsorted(self.employer[by_employer], np.arange(self.count + 1))
        first, second = by_employer[rng.integers(starts[lab], starts[lab + 1], (2, len(lab)))]
        guest = by_employer[rng.integers(starts[self.labs], size=len(lab))]
        second = np.where(rng.random(len(lab)) < 0.02, guest, second)
        paired = np.flatnonzero((second != first) & (rng.random(len(lab)) < 0.6))
        patent = np.append(np.arange(len(lab)), paired)
        inventor = np.append(first, second[paired])
        team_size = (np.bincount(patent) + (rng.random(len(lab)) < 0.1))[patent]

        credit = np.bincount(self.employer[inventor], cited[0, patent] / team_size, self.count)
        self.citations = [*self.citations[1:], credit]
        self.patents_filed += len(lab)
        return pl.DataFrame(
            {
                "appln_id": self.patents_filed - patent,
                "persnr": self.person[inventor],
                "appln_filing_year": year,
                "team_size": team_size,
                **{f"citations_{3 + k}": cited[k, patent] for k in range(3)},
            }
        )

    def _careers(
        self, year: int, movers: Positions, origins: Positions, jobless: Flags
    ) -> pl.DataFrame:
        people = len(self.person)
        age_premium = 0.012 * (year - self.born - 42)
        noise = self.rng.normal(0, 0.12, people)
        return pl.DataFrame(
            {
                "person": self.person,
                "year": year,
                "establishment": self.employer,
                "origin": pl.repeat(None, people, dtype=pl.Int64, eager=True).scatter(
                    movers, origins
                ),
                "jobless": np.isin(np.arange(people), movers[jobless]),
                "wage": np.exp(0.3 + self.pay[self.employer] + age_premium + noise),
                "female": self.person % 17 == 0,
                "birth_year": self.born,
                "education": np.where(self.person % 3, 12, 11),
                "occupation": np.array([251, 263, 271, 413, 713])[self.person % 5],
            }
        ).filter(self.open[self.employer])

    def _register(self, year: int) -> pl.DataFrame:
        size_noise, pay_noise = self.rng.normal(size=(2, self.count))
        return pl.DataFrame(
            {
                "establishment": np.arange(self.count),
                "year": year,
                "size": np.ceil(np.exp(self.scale + 0.1 * size_noise)).astype(int),
                "mean_wage": np.exp(self.pay + 0.03 * pay_noise),
                "industry": self.industry,
                "state": self.state + 1,
            }
        )

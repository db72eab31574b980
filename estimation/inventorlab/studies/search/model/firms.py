"""Firms as families of divisions: each innovation spins off a new, unmatched division."""

from dataclasses import dataclass

import numpy as np
from numba import njit
from numpy.typing import NDArray

from inventorlab.studies.search.model.solver import SearchSolution

Vector = NDArray[np.float64]

FIRMS = 10_000
OLDEST = 30.0
PATENT_CAP = 120_000
"""The paper stops a firm at the largest count in its data."""


@dataclass(frozen=True)
class Division:
    """A division's life as a Markov chain that starts in state 0 and ends at rate Δ."""

    moves: Vector
    innovation: Vector
    destruction: float


def with_search(solution: SearchSolution) -> Division:
    p, economy = solution.parameters, solution.economy
    ladder = economy.ladder
    efforts = [economy.aggregates.unmatched_effort, *(k.effort for k in ladder)]
    hires = [0, *(economy.division_contacts * k.inventors_willing / p.rungs for k in ladder)]
    moves = np.triu(np.outer(efforts, hires), k=1)
    moves[1:, 0] = [p.delta_m + p.delta_i + k.poached for k in ladder]
    innovation = np.array([0, *(k.innovation for k in ladder)])
    return Division(moves, innovation, economy.aggregates.destruction)


def without_search(solution: SearchSolution) -> Division:
    """Klette and Kortum's benchmark: the same total innovation, spread over all divisions."""
    destruction = solution.economy.aggregates.destruction
    return Division(np.zeros((1, 1)), np.array([destruction - solution.economy.entry]), destruction)


def offspring_moments(division: Division) -> dict[str, float]:
    """The chance that a new division ever innovates and, if so, its innovations' mean and variance."""
    rate = division.innovation
    leaving = np.diag(division.destruction + division.moves.sum(axis=1)) - division.moves
    ever = np.linalg.solve(leaving + np.diag(rate), rate)[0]
    mean = np.linalg.solve(leaving, rate)
    square = np.linalg.solve(leaving, rate * (1 + 2 * mean))[0]
    return {
        "ever_innovates": float(ever),
        "innovations_mean": float(mean[0] / ever),
        "innovations_variance": float(square / ever - (mean[0] / ever) ** 2),
    }


def simulate_firms(
    division: Division, kappa: float, seed: int, firms: int = FIRMS
) -> NDArray[np.int64]:
    """The patents so far of entrants whose ages are uniform up to 30 years."""
    ending = np.full(len(division.innovation), division.destruction)
    rates = np.column_stack([division.moves, division.innovation, ending]).cumsum(axis=1)
    return _grow(rates, kappa, firms, np.random.default_rng(seed))


@njit(cache=True)
def _grow(rates: Vector, kappa: float, firms: int, rng: np.random.Generator) -> NDArray[np.int64]:
    """`rates` cumulates, by state, the moves to each state, then innovation, then destruction."""
    states = len(rates)
    patents = np.zeros(firms, dtype=np.int64)
    for firm in range(firms):
        unborn = [OLDEST * rng.random()]  # the years left to each division not yet followed
        while unborn and patents[firm] < PATENT_CAP:
            left, state = unborn.pop(), 0
            while state <= states and patents[firm] < PATENT_CAP:
                left -= rng.standard_exponential() / rates[state, -1]
                event = np.searchsorted(rates[state], rates[state, -1] * rng.random(), side="right")
                if left < 0:
                    break
                if event == states:
                    unborn.append(left)
                    patents[firm] += rng.random() < kappa
                else:
                    state = event
    return patents

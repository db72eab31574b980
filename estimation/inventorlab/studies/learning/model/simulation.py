"""People who meet one another at random. Only the policy and the trend come from the solution."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numba import njit
from numpy.typing import NDArray

from inventorlab.studies.learning.model.balanced import BalancedPath
from inventorlab.studies.learning.model.integration import Array


@dataclass(frozen=True)
class Simulation:
    years: Array
    careers: Array
    """Log cost relative to trend of a few people (columns), by year."""
    log_cost: Array
    """Everyone's, relative to trend, at the end."""
    growth: float
    """Of mean log productivity, over all the years."""
    distance: float
    """The largest gap between the final distribution function and the solved one."""


def simulate(
    path: BalancedPath, people: int, years: int, seed: int, careers: int = 2
) -> Simulation:
    """Starts from the solved distribution, which should then reproduce itself.

    A finite population has a best idea, so its growth fades after about log(people)/γ years.
    """
    p, solved = path.parameters, path.population
    rng = np.random.default_rng(seed)
    first = np.log(solved.cost_quantile((rng.permutation(people) + 0.5) / people))
    states = [first[:careers]]
    for last in _years(path, first.copy(), years, rng):
        states.append(last[:careers].copy())
    costs = np.exp(solved.log_cost) * (1 - 1e-9)  # just short of the people waiting at the bound
    counted = np.searchsorted(np.sort(np.exp(last)), costs) / people
    return Simulation(
        years=np.arange(years + 1.0),
        careers=np.array(states),
        log_cost=last,
        growth=float(path.growth + p.theta * (first.mean() - last.mean()) / years),
        distance=float(np.abs(counted - solved.cdf).max()),
    )


def _years(
    path: BalancedPath, log_cost: Array, years: int, rng: np.random.Generator
) -> Iterator[Array]:
    """Chances to meet arrive at the rate k, and a person takes the share α(σ)/k of them."""
    p, solved, people = path.parameters, path.population, len(log_cost)
    bound = np.inf if p.x_max is None else np.log(p.x_max)
    taken = solved.contacts.meetings / p.k
    for _ in range(years):
        chances = rng.poisson(p.k * people)
        drift = solved.gamma * np.sort(rng.random(chances))
        pairs, luck = rng.integers(people, size=(chances, 2)), rng.random((chances, 2))
        _meet(log_cost, drift, pairs, luck, solved.log_cost, taken, bound, p.beta, p.kappa)
        log_cost = np.minimum(log_cost + solved.gamma, bound)
        yield log_cost


@njit(cache=True)
def _meet(
    log_cost: Array,
    drift: Array,
    pairs: NDArray[np.int64],
    luck: Array,
    nodes: Array,
    taken: Array,
    bound: float,
    beta: float,
    kappa: float,
) -> None:
    """One year's meetings, in order. Costs are relative to the trend at the start of the year."""
    for event in range(len(drift)):
        seeker, met = pairs[event, 0], pairs[event, 1]
        own = min(log_cost[seeker] + drift[event], bound)
        other = min(log_cost[met] + drift[event], bound)
        if luck[event, 0] >= _linear(nodes, taken, own):
            continue
        reach = np.exp(-kappa * abs(np.exp(own) - np.exp(other)))
        if other < own and luck[event, 1] < reach:
            log_cost[seeker] = log_cost[met]
        elif own < other and luck[event, 1] < beta * reach:
            log_cost[met] = log_cost[seeker]


@njit(cache=True)
def _linear(nodes: Array, values: Array, x: float) -> float:
    """`np.interp`, which takes Numba many seconds to compile."""
    low, high = 0, len(nodes) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if nodes[middle] <= x else (low, middle)
    place = min(max((x - nodes[low]) / (nodes[high] - nodes[low]), 0.0), 1.0)
    return (1 - place) * values[low] + place * values[high]

"""Lorenz curves, and the dispersion of earnings as the census measures it."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from inventorlab.studies.learning.model import equations
from inventorlab.studies.learning.model.balanced import BalancedPath
from inventorlab.studies.learning.model.integration import Array, cell_means


@dataclass(frozen=True)
class Lorenz:
    people: Array
    """Cumulative shares, from the poorest."""
    income: Array

    @property
    def gini(self) -> float:
        return float(1 - 2 * cell_means(self.income) @ np.diff(self.people))


def lorenz(path: BalancedPath, per_productivity: Array) -> Lorenz:
    """People are sorted by the income itself, which need not rise with productivity."""
    masses = path.population.masses
    amounts = path.population.amounts(per_productivity, path.parameters.theta)
    order = np.argsort(amounts / np.maximum(masses, 1e-300), kind="stable")
    people, income = (np.append(0, np.cumsum(part[order])) for part in (masses, amounts))
    return Lorenz(people / people[-1], income / income[-1])


class Earners:
    """Those with positive earnings, spread evenly within each cell of the grid.

    Desired search runs past 1, so the cell in which earnings reach zero is split smoothly.
    """

    def __init__(self, path: BalancedPath) -> None:
        ends = (1 - equations.desired_search(path.parameters, path.gain)) * path.productivity
        ends = np.append(ends, ends[-1])
        low, high = np.sort([ends[:-1], ends[1:]], axis=0)
        earning = high > 0
        low, self.high = low[earning], high[earning]
        low = np.minimum(low, (1 - 1e-6) * self.high)  # those at the bound all earn the same
        self.low = np.maximum(low, 1e-300 * self.high)
        masses = path.population.masses[1:][earning] * (self.high - self.low) / (self.high - low)
        self.share = float(masses.sum())
        self.masses = masses / self.share

    def quantile(self, share: float) -> float:
        def excess(log_level: float) -> float:
            below = (np.minimum(math.exp(log_level), self.high) - self.low).clip(0)
            return float(self.masses @ (below / (self.high - self.low))) - share

        return math.exp(brentq(excess, *np.log([self.high.min() * 1e-9, self.high.max()])))

    @property
    def log_variance(self) -> float:
        ratio = self.low / self.high
        gap = np.log(ratio) / (1 - ratio)
        means, within = np.log(self.high) - 1 - ratio * gap, 1 - ratio * gap**2
        return float(self.masses @ (within + (means - self.masses @ means) ** 2))

"""The balanced distribution of costs that a policy sustains, when costs have no bound.

People are indexed by rank, the logit of the share Φ with a lower cost. Given meetings by rank, the
law of motion (3) says how fast an idea falls through the ranks, and (8) becomes a plain integral.
"""

import math
from dataclasses import dataclass

import numpy as np

from inventorlab.studies.learning.model.equations import Contacts
from inventorlab.studies.learning.model.integration import (
    Array,
    cell_changes,
    cell_means,
    from_best,
    from_worst,
    stretched,
)
from inventorlab.studies.learning.model.parameters import Parameters

HIGH_RANK = -80.0
"""So far up because the planner values ideas that almost no one has yet."""


@dataclass(frozen=True)
class Population:
    """A balanced distribution of cost relative to trend, x."""

    gamma: float
    """The rate at which every quantile of cost falls."""
    log_cost: Array
    cdf: Array
    density: Array
    """Of log cost: x·φ(x)."""
    contacts: Contacts
    at_bound: float = 0.0
    """The mass of people at `x_max`."""

    @property
    def masses(self) -> Array:
        """Above the first node, in each cell, and at or beyond the last node."""
        return np.diff(self.cdf, prepend=0, append=1)

    def amounts(self, values: Array, power: float = 0.0) -> Array:
        """∫ values·x^−power·φ over the same pieces."""
        level = values * np.exp(-power * self.log_cost)
        cells = cell_means(level * self.density) * np.diff(self.log_cost)
        best, worst = level[0] * self.cdf[0] / (1 - power), level[-1] * (1 - self.cdf[-1])
        return np.concatenate([[best], cells, [worst]])

    def cost_quantile(self, share: Array) -> Array:
        """The cost below which `share` of people lie."""
        known = self.cdf < 1 - 1e-12
        rank, ranks = logit(share), logit(self.cdf[known])
        inside = np.interp(rank, ranks, self.log_cost[known])
        return np.exp(inside + np.minimum(rank - ranks[0], 0))  # Φ = λx above the first node


def logit(share: Array) -> Array:
    return np.log(share) - np.log1p(-share)


def share_better(rank: Array) -> Array:
    return 1 / (1 + np.exp(-rank))


def top_rank(p: Parameters) -> float:
    """Where the grid starts. With β > 0 growth depends on the search of the very best."""
    return -500.0 if p.beta else HIGH_RANK


class Ranks:
    def __init__(self, points: int, top: float = HIGH_RANK) -> None:
        self.nodes = stretched(top, 20, 3, points)
        self.better, self.worse = share_better(self.nodes), share_better(-self.nodes)
        self._entering, self._leaving = np.diff(np.log(self.better)), -np.diff(np.log(self.worse))

    def contacts(self, meetings: Array) -> Contacts:
        above = from_best(meetings, self._entering, self._entering, meetings[..., 0])
        below = from_worst(meetings, self._leaving, self._leaving, meetings[..., -1])
        return Contacts(meetings, self.better, self.better * above, self.worse, self.worse * below)


def rank_speed(p: Parameters, c: Contacts) -> Array:
    """How fast a given cost falls through the ranks: ∂F/∂t = Fψ + βB(1 − F), over F(1 − F)."""
    return c.worse_meetings / c.worse + p.beta * c.better_meetings / c.better


def unbounded_population(p: Parameters, ranks: Ranks, meetings: Array) -> Population:
    contacts = ranks.contacts(meetings)
    speed = rank_speed(p, contacts)
    gamma = float(speed[0])  # (12), plus the meetings that the very best start
    spread = gamma / speed  # d log x / d rank
    rise = np.cumsum(cell_means(spread) * cell_changes(ranks.nodes))
    log_cost = ranks.nodes[0] - math.log(p.lambda_) + np.append(0, rise)
    return Population(gamma, log_cost, ranks.better, ranks.better * ranks.worse / spread, contacts)

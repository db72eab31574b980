"""Equations (3) and (4), or the planner's (20) and (21), from any initial distribution.

The unknown is the policy by date and rank. Going forward, it says which initial idea holds each
rank; going backward, what each idea is worth. After the horizon the last policy is kept for ever.
"""

import logging
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from inventorlab.errors import NoSolutionError, SettingError
from inventorlab.studies.learning.model import equations
from inventorlab.studies.learning.model.balanced import IDLE, BalancedPath, require_bounded_welfare
from inventorlab.studies.learning.model.equations import Contacts
from inventorlab.studies.learning.model.integration import (
    Array,
    along_paths,
    cell_means,
    from_worst,
    stretched,
)
from inventorlab.studies.learning.model.iteration import fixed_point
from inventorlab.studies.learning.model.parameters import Parameters, TransitionGrid
from inventorlab.studies.learning.model.population import Ranks, logit, rank_speed, share_better

Quantile = Callable[[Array], Array]
"""A distribution of costs, as the cost below which a given share of people lie."""
PER_CELL = 25
"""Points at which it is read, for each point of the grid."""


@dataclass(frozen=True)
class Transition:
    """Arrays have a row for each of `years` and a column for each of `shares`."""

    years: Array
    shares: Array
    """Of people with a lower cost."""
    log_cost: Array
    search: Array
    worth: Array
    """dV/da, or the planner's dw/da."""
    output: Array
    rho: float

    @property
    def growth(self) -> Array:
        return np.gradient(np.log(self.output), self.years, edge_order=2)

    @property
    def welfare(self) -> float:
        """The present value of output at date 0."""
        return float(self.present_values(self.rho).sum())

    def present_values(self, rho: float) -> Array:
        """Of the output in each step and, last, of all later output at the final growth rate."""
        discounted = self.output * np.exp(-rho * self.years)
        step = self.years[1]
        decline = rho * step - np.diff(np.log(self.output))
        if not decline[-1] > 0:
            raise NoSolutionError(
                f"Output still grows faster than rho = {rho:g} at the horizon, so its present "
                "value is not finite. Raise rho, or lengthen the horizon."
            )
        # Exact where output grows at a constant rate within a step.
        within = np.divide(-np.expm1(-decline), decline, np.ones_like(decline), where=decline != 0)
        return step * discounted * np.append(within, 1 / decline[-1])


def solve_transition(
    balanced: BalancedPath, initial: Quantile, grid: TransitionGrid | None = None
) -> Transition:
    """The path under the parameters of `balanced`, whose policy is the first guess."""
    p = balanced.parameters
    grid = grid or TransitionGrid()
    if p.beta > 0 and (step := grid.horizon / grid.steps) > 2:
        logging.getLogger("inventorlab").warning(
            "With beta above zero, a transition in steps of %.1f years may be far off. Raise its "
            "`steps` until one is about a year.",
            step,
        )
    economy = _Economy(p, initial, grid)
    if p.planner:
        require_bounded_welfare(p, economy.tail * p.k * (1 + p.beta))
    with np.errstate(all="ignore"):  # a wild trial overflows, and `fixed_point` starts afresh
        found = fixed_point(
            economy.respond,
            economy.at_all_dates(balanced),
            "The transition of the learning model",
            tolerance=1e-6,
            bounds=(IDLE * p.k, p.k),
            remedy="Shorten its step, or give it more points.",
        )
    return economy.path(found.value)


def keep_policy(
    balanced: BalancedPath, initial: Quantile, grid: TransitionGrid | None = None
) -> Transition:
    """The path on which, from date 0, each rank searches as it does on `balanced`."""
    economy = _Economy(balanced.parameters, initial, grid or TransitionGrid())
    return economy.path(economy.at_all_dates(balanced))


class _Economy:
    def __init__(self, p: Parameters, initial: Quantile, grid: TransitionGrid) -> None:
        if p.x_max is not None:
            raise SettingError(
                "Transitions need kappa = 0 and no x_max, as both are defined relative to the trend "
                "of a balanced path. Unset them."
            )
        self.p, self.ranks = p, Ranks(grid.points)
        self.years, self.step = np.linspace(0, grid.horizon, grid.steps + 1, retstep=True)
        self.initial_ranks, self.initial_log_cost = _tabulate(initial, grid.points)
        rise = np.diff(self.initial_log_cost[:2]) / np.diff(self.initial_ranks[:2])
        self.slope = float(rise[0])
        self.tail = p.theta * self.slope  # θ, if the density of costs is positive at zero
        if self.tail >= 1:
            raise NoSolutionError(
                f"Initial output is infinite: productivity has a Pareto tail of index "
                f"{1 / self.tail:.3g}. Give a distribution with fewer very low costs, or lower theta."
            )

    def at_all_dates(self, balanced: BalancedPath) -> Array:
        people = balanced.population
        meetings = np.interp(self.ranks.nodes, logit(people.cdf), people.contacts.meetings)
        return np.tile(meetings, (len(self.years), 1))

    def log_cost(self, speed: Array) -> Array:
        """(3): the idea now at a rank is the one that started as much higher as it has fallen."""
        nodes, nothing = self.ranks.nodes, np.zeros(speed.shape)
        origin = nodes - along_paths(nodes, self.step, speed, speed, nothing, nothing[0])
        inside = np.interp(origin, self.initial_ranks, self.initial_log_cost)
        return inside + self.slope * np.minimum(origin - self.initial_ranks[0], 0)

    def worth(self, c: Contacts, speed: Array, work: Array) -> Array:
        """(4) or (21), differentiated in productivity and integrated back from the horizon."""
        discount, nodes = equations.obsolescence(self.p, c), self.ranks.nodes
        years = np.diff(nodes) * cell_means(1 / speed[-1])
        decay = np.diff(nodes) * cell_means(discount[-1] / speed[-1])
        last = from_worst(work[-1], years, decay, work[-1, -1] / discount[-1, -1])
        return along_paths(nodes, self.step, -speed[::-1], work[::-1], discount[::-1], last)[::-1]

    def respond(self, meetings: Array) -> Array:
        p, c = self.p, self.ranks.contacts(meetings)
        speed, work = rank_speed(p, c), 1 - equations.search_time(p, meetings)
        worth = self.worth(c, speed, work)
        best = equations.gain_among_best(p, c, worth, work, self.tail)
        gain = equations.gain_from_meeting(p, self.log_cost(speed), c, worth, best)
        return equations.meeting_rate(p, np.minimum(equations.desired_search(p, gain), 1))

    def path(self, meetings: Array) -> Transition:
        p, ranks, c = self.p, self.ranks, self.ranks.contacts(meetings)
        speed, search = rank_speed(p, c), equations.search_time(p, meetings)
        log_cost = self.log_cost(speed)
        earnings = (1 - search) * np.exp(-p.theta * log_cost)
        weights = ranks.better * ranks.worse * np.gradient(ranks.nodes)
        output = earnings @ weights / weights.sum()
        output += earnings[:, 0] * ranks.better[0] / (1 - self.tail)
        worth = self.worth(c, speed, 1 - search)
        return Transition(self.years, ranks.better, log_cost, search, worth, output, p.rho)


def _tabulate(initial: Quantile, points: int) -> tuple[Array, Array]:
    """Ranks and their log costs. Above the first, log cost is taken to be linear in rank.

    Both are averaged over about a cell of the grid, so that a gap between costs crosses the nodes
    gradually. Otherwise the policy would jump, and could have no fixed point.
    """
    ranks = stretched(-150, 24, 3, PER_CELL * points)
    shares = share_better(ranks)
    costs = np.asarray(initial(shares), dtype=float)
    usable = costs.shape == ranks.shape and np.isfinite(costs).all() and (costs > 0).all()
    if not usable or (np.diff(np.log(costs)) < -1e-9).any():
        raise SettingError(
            "The initial distribution must give a positive, finite cost for each share in an array, "
            f"never falling, for shares from {shares[0]:.0e} up. Pass a quantile function."
        )
    cell = np.cosh(np.linspace(-20, 20, 12 * PER_CELL + 1)) ** -2
    cell /= cell.sum()
    return np.convolve(ranks, cell, "valid"), np.convolve(np.log(costs), cell, "valid")

"""The balanced growth path: the policy that is the best response to the distribution it sustains."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.learning.model import equations
from inventorlab.studies.learning.model.bounded import (
    bounded_population,
    cost_grid,
    require_fine_grid,
)
from inventorlab.studies.learning.model.integration import (
    Array,
    cell_changes,
    cell_means,
    from_worst,
)
from inventorlab.studies.learning.model.iteration import FixedPoint, fixed_point
from inventorlab.studies.learning.model.parameters import Parameters
from inventorlab.studies.learning.model.population import (
    Population,
    Ranks,
    top_rank,
    unbounded_population,
)

IDLE = 1e-14
"""The least meeting rate, as a share of k. It keeps ratios of rates defined."""

Wedge = Callable[[Array], Array]
"""By log cost, the share 1 − τ of the output forgone in search that the searcher bears."""


@dataclass(frozen=True)
class BalancedPath:
    parameters: Parameters
    population: Population
    worth: Array
    """dV/da: private in equilibrium, social for the planner."""
    gain: Array
    """From a meeting, over the cost of a year's search."""

    @property
    def search(self) -> Array:
        """σ(x), at the nodes of `population`."""
        return np.minimum(equations.desired_search(self.parameters, self.gain), 1)

    @property
    def productivity(self) -> Array:
        return np.exp(-self.parameters.theta * self.population.log_cost)

    @property
    def growth(self) -> float:
        return self.parameters.theta * self.population.gamma

    @property
    def output(self) -> float:
        """Y(0) of (11)."""
        return float(self.population.amounts(1 - self.search, self.parameters.theta).sum())

    @property
    def welfare(self) -> float:
        """The present value of output."""
        return self.output / (self.parameters.rho - self.growth)


def distribution(p: Parameters) -> Callable[[Array], Population]:
    """The map from meeting rates at the nodes to the distribution that they sustain."""
    if p.x_max is not None:
        return partial(bounded_population, p, cost_grid(p, p.x_max))
    if p.kappa:
        raise NoSolutionError(
            f"With kappa = {p.kappa:g} and no bound on costs there is no balanced path with growth: "
            "those who fall far behind never catch up. Set x_max (the preset `limits` has 120)."
        )
    return partial(unbounded_population, p, Ranks(p.points, top_rank(p)))


def best_response(p: Parameters, people: Population, wedge: Wedge | None = None) -> BalancedPath:
    """Values under the policy that `people` follow, and the gains from search that they imply."""
    c, log_cost, gamma = people.contacts, people.log_cost, people.gamma
    search, width = equations.search_time(p, c.meetings), cell_changes(log_cost)
    work, borne = 1 - search, np.ones(1)
    if wedge:  # the subsidy τσa rises with productivity, and so adds to its worth
        borne = wedge(log_cost)
        work = work + search * (1 - borne + np.gradient(borne, log_cost) / p.theta)
    discount = equations.obsolescence(p, c)

    def discounted(flow: Array) -> Array:
        last = flow[-1] / discount[-1] if p.x_max is None else 0.0  # v′ = 0 at the bound
        return from_worst(flow, width / gamma, cell_means(discount) * width / gamma, last)

    def best(worth: Array) -> Array:
        return equations.gain_among_best(p, c, worth, work, p.theta)

    worth = discounted(work)
    if p.kappa and worth.any():
        units = 1 / p.rho + worth

        def with_reach(scaled: Array) -> Array:
            guess = scaled * units
            reach = equations.worth_of_reach(p, log_cost, c, guess, best(guess))
            return discounted(work + reach) / units

        worth = units * fixed_point(with_reach, worth / units, "The value function", 1e-12).value
    gain = equations.gain_from_meeting(p, log_cost, c, worth, best(worth))
    return BalancedPath(p, people, worth, gain / borne)


def balanced_path(p: Parameters, wedge: Wedge | None = None) -> tuple[BalancedPath, FixedPoint]:
    sustained = distribution(p)
    if p.planner:
        require_bounded_welfare(p, p.theta * sustained(np.full(p.points, p.k)).gamma)

    def respond(meetings: Array) -> Array:
        return equations.meeting_rate(p, best_response(p, sustained(meetings), wedge).search)

    with np.errstate(all="ignore"):  # a wild trial overflows, and `fixed_point` starts afresh
        found = fixed_point(
            respond,
            np.full(p.points, p.k / 2),
            "The policy of the learning model",
            bounds=(IDLE * p.k, p.k),
            remedy="Lower kappa or x_max." if p.kappa else "Lower eta, or raise points.",
        )
    path = best_response(p, sustained(found.value), wedge)
    if path.growth >= p.rho:
        raise NoSolutionError(
            f"rho = {p.rho:g} is too low: search would make output grow faster than that, so present "
            f"values are infinite. A rho above theta·k·(1 + beta) = {p.theta * p.k * (1 + p.beta):.4g} "
            "is always enough."
        )
    _require_settled_top(p, path.population)
    if p.x_max is not None:
        require_fine_grid(p, path.population)
    return path, found


def _require_settled_top(p: Parameters, people: Population) -> None:
    """γ counts the search of the very best, so that search must have reached its limit."""
    depth = -top_rank(p) / 2
    top, lower = np.interp(
        [0, depth], people.log_cost - people.log_cost[0], people.contacts.meetings
    )
    drift = p.beta * abs(top - lower) / people.gamma * depth  # in log cost, further down
    if drift > 1e-3:
        remedy = "It nears its limit too slowly at this beta and eta. Move either a little."
        raise ConvergenceError("The search of the most productive", drift, remedy)


def require_bounded_welfare(p: Parameters, fastest: float) -> None:
    """`fastest` is growth when everyone searches full time; a little less leaves some output."""
    if fastest >= p.rho:
        raise NoSolutionError(
            "The planner has no optimum: welfare is unbounded, since enough search makes output "
            f"grow faster than rho = {p.rho:g}. Raise rho above {fastest:.4g}, or lower k, theta or beta."
        )

"""Solves the learning model and reports its moments."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from inventorlab.core.display import Displayed
from inventorlab.core.models import Moments
from inventorlab.core.validation import validate
from inventorlab.errors import NoSolutionError
from inventorlab.studies.learning.model.balanced import BalancedPath, balanced_path
from inventorlab.studies.learning.model.incomes import Taxes, pigovian_taxes
from inventorlab.studies.learning.model.inequality import Earners, lorenz
from inventorlab.studies.learning.model.integration import Array
from inventorlab.studies.learning.model.parameters import PRESETS, Parameters, TransitionGrid
from inventorlab.studies.learning.model.transition import Quantile, Transition, solve_transition


@dataclass(frozen=True, repr=False)
class Solution(Displayed):
    """A balanced growth path. Arrays run from the most productive person to the least."""

    path: BalancedPath
    moments: Moments
    diagnostics: dict[str, Any]

    @property
    def parameters(self) -> Parameters:
        return self.path.parameters

    @property
    def cost(self) -> Array:
        """x, relative to trend. Productivity is x^−θ."""
        return np.exp(self.path.population.log_cost)

    @property
    def cdf(self) -> Array:
        return self.path.population.cdf

    @property
    def search(self) -> Array:
        """The share of time spent searching."""
        return self.path.search

    def cost_quantile(self, share: Array) -> Array:
        """The cost below which `share` of people lie."""
        return self.path.population.cost_quantile(share)

    def taxes(self) -> Taxes:
        """The subsidy and flat tax that implement this plan."""
        return pigovian_taxes(self.path)

    def transition_from(self, cost_quantile: Quantile, **grid: float) -> Transition:
        """This economy's path from any distribution of costs, given by its quantile function.

        `grid` may set `horizon`, `steps` and `points`.
        """
        return solve_transition(self.path, cost_quantile, validate(TransitionGrid, grid, "Grid"))


def solve(p: Parameters) -> Solution:
    path, found = balanced_path(p)
    diagnostics = {
        "residual": found.residual,
        "passes": found.passes,
        # (14), with the meetings that others start. An equilibrium can exist without it.
        "welfare_bounded_under_any_policy": p.rho > p.theta * p.k * (1 + p.beta),
    }
    return Solution(path, _moments(path), diagnostics)


def solve_preset(preset: str | None = None, **overrides: Any) -> Solution:
    return solve(PRESETS.get(preset, **overrides))


def _moments(path: BalancedPath) -> Moments:
    p, people, search, earners = path.parameters, path.population, path.search, Earners(path)
    median = people.cost_quantile(np.array(0.5))
    return Moments(
        growth=path.growth,
        output=path.output,
        gamma=people.gamma,
        present_value=path.welfare,
        mean_search=float(people.amounts(search).sum() / people.amounts(search**0).sum()),
        median_search=float(np.interp(np.log(median), people.log_cost, search)),
        full_time_share=max(1 - earners.share, 0.0),
        share_at_bound=float(people.at_bound),
        median_cost=float(median),
        earnings_p90_p50=earners.quantile(0.9) / earners.quantile(0.5),
        log_earnings_variance=earners.log_variance,
        earnings_gini=lorenz(path, 1 - search).gini,
        tail_index=1 / p.theta,
    )


def welfare_gain(base: Solution, other: Solution) -> float:
    """The lasting rise in `base`'s consumption that is worth as much as `other`, at `base`'s ρ.

    `other` starts from `base`'s distribution of costs. If either has a bound on costs there is no
    transition, and balanced paths are compared.
    """
    rho, grid = base.parameters.rho, TransitionGrid()
    if base.parameters.x_max is None and other.parameters.x_max is None:
        stay, move = (solve_transition(s.path, base.cost_quantile, grid) for s in (base, other))
        return float(move.present_values(rho).sum() / stay.welfare - 1)
    if other.path.growth >= rho:
        raise NoSolutionError(f"Growth exceeds the base's rho = {rho:g}. Raise rho in the base.")
    return other.path.output / (rho - other.path.growth) / base.path.welfare - 1

"""What an economy in equilibrium gains by adopting the optimal policy.

Utility is linear, so a consumption equivalent is a ratio of present values of output.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from inventorlab.errors import InventorlabError
from inventorlab.studies.learning.model.balanced import BalancedPath, balanced_path
from inventorlab.studies.learning.model.parameters import PRESETS, Parameters, TransitionGrid
from inventorlab.studies.learning.model.transition import Transition, keep_policy, solve_transition
from inventorlab.studies.learning.steps.results import Adoption


def adopt(p: Parameters, grid: TransitionGrid) -> Adoption:
    market, plan, stay, move = _paths(p, grid)
    years, relative = move.years, move.output / stay.output
    trend = market.output * np.exp(market.growth * years)
    at_once = keep_policy(plan, market.population.cost_quantile, grid)
    return Adoption(
        gains={
            **_gains(market, plan, stay, move),
            "fixed_rule": at_once.welfare / stay.welfare - 1,
            "first_output": relative[0] - 1,
        },
        years=years.tolist(),
        output=relative.tolist(),
        balanced_output=(plan.output * np.exp(plan.growth * years) / trend).tolist(),
        growth=move.growth.tolist(),
        break_even=_break_even(years, np.log(relative)),
        beyond_horizon=move.present_values(p.rho)[-1] / move.welfare,
        drift=np.abs(stay.output / trend - 1).max(),
    )


def gains(p: Parameters, grid: TransitionGrid) -> dict[str, float]:
    return _gains(*_paths(p, grid))


def headline(parameters: Mapping[str, Any], grid: TransitionGrid) -> dict[str, float]:
    """Empty where the planner has no optimum, or the model no transition."""
    with suppress(InventorlabError):
        found = gains(PRESETS.get(**parameters), grid)
        return {"growth_gain": found["growth"], "welfare_gain": found["transition"]}
    return {}


def _paths(
    p: Parameters, grid: TransitionGrid
) -> tuple[BalancedPath, BalancedPath, Transition, Transition]:
    """Staying put is solved as a transition too, so that the errors of the grid cancel."""
    market, plan = (balanced_path(p.replace(planner=planner))[0] for planner in (False, True))
    today = market.population.cost_quantile
    return market, plan, solve_transition(market, today, grid), solve_transition(plan, today, grid)


def _gains(
    market: BalancedPath, plan: BalancedPath, stay: Transition, move: Transition
) -> dict[str, float]:
    """A balanced path can start at any level, so a comparison of two must hold something equal."""
    equal_tail = plan.welfare / market.welfare  # both have the same λ
    return {
        "growth": plan.growth - market.growth,
        "transition": move.welfare / stay.welfare - 1,
        "balanced_paths": equal_tail - 1,
        "equal_mean": equal_tail * _mean_productivity(market) / _mean_productivity(plan) - 1,
        "equal_median": equal_tail * _median_productivity(market) / _median_productivity(plan) - 1,
    }


def _mean_productivity(path: BalancedPath) -> float:
    return float(path.population.amounts(np.ones_like(path.search), path.parameters.theta).sum())


def _median_productivity(path: BalancedPath) -> float:
    return float(path.population.cost_quantile(np.array(0.5)) ** -path.parameters.theta)


def _break_even(years: np.ndarray, lead: np.ndarray) -> float | None:
    behind = np.flatnonzero(lead < 0)
    if behind.size == 0:
        return 0.0
    around = slice(behind[-1], behind[-1] + 2)
    return None if lead[-1] < 0 else float(np.interp(0, lead[around], years[around]))

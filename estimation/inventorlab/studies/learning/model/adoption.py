"""What an economy in equilibrium gains by adopting the optimal policy.

Utility is linear, so a consumption equivalent is a ratio of present values of output.
"""

import numpy as np

from inventorlab.studies.learning.model.balanced import balanced_path
from inventorlab.studies.learning.model.parameters import Parameters, TransitionGrid
from inventorlab.studies.learning.model.transition import keep_policy, solve_transition
from inventorlab.studies.learning.steps.results import Adoption


def adopt(p: Parameters, grid: TransitionGrid) -> Adoption:
    """Staying put is solved as a transition too, so that the errors of the grid cancel."""
    market, plan = (balanced_path(p.replace(planner=planner))[0] for planner in (False, True))
    today = market.population.cost_quantile
    stay, move = solve_transition(market, today, grid), solve_transition(plan, today, grid)
    years, relative = move.years, move.output / stay.output
    trend = market.output * np.exp(market.growth * years)
    return Adoption(
        gains={
            "growth": plan.growth - market.growth,
            "transition": move.welfare / stay.welfare - 1,
            "fixed_rule": keep_policy(plan, today, grid).welfare / stay.welfare - 1,
            "balanced_paths": plan.welfare / market.welfare - 1,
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


def _break_even(years: np.ndarray, lead: np.ndarray) -> float | None:
    behind = np.flatnonzero(lead < 0)
    if behind.size == 0:
        return 0.0
    around = slice(behind[-1], behind[-1] + 2)
    return None if lead[-1] < 0 else float(np.interp(0, lead[around], years[around]))

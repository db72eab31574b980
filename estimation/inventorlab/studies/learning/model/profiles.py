"""Solutions reduced to the curves that the figures show."""

import numpy as np
from numpy.typing import NDArray

from inventorlab.studies.learning.model.balanced import BalancedPath, balanced_path
from inventorlab.studies.learning.model.incomes import marginal_value, present_value
from inventorlab.studies.learning.model.inequality import lorenz
from inventorlab.studies.learning.model.simulation import simulate
from inventorlab.studies.learning.model.solver import Solution
from inventorlab.studies.learning.steps.results import Career, Implementation, Profile, Simulated

CAREER_YEARS = 100
_POOREST = np.sin(np.linspace(0, np.pi / 2, 121))  # dense at the top, where the curves bend most


def _shown(path: BalancedPath) -> NDArray[np.intp]:
    """At most some 600 nodes, without the best billionth of people."""
    nodes = np.flatnonzero(path.population.cdf > 1e-9)[::-1]
    return nodes[:: 1 + len(nodes) // 600]


def profile(solution: Solution) -> Profile:
    path, shown = solution.path, _shown(solution.path)
    earnings, value = lorenz(path, 1 - path.search), lorenz(path, marginal_value(path))
    own = lorenz(path, present_value(path))
    density = path.population.density / (path.parameters.theta * path.productivity)
    return Profile(
        parameters=path.parameters.model_dump(),
        moments=solution.moments | {"value_gini": value.gini, "own_value_gini": own.gini},
        productivity=path.productivity[shown].tolist(),
        search=path.search[shown].tolist(),
        density=density[shown].tolist(),
        poorest=_POOREST.tolist(),
        earnings_lorenz=np.interp(_POOREST, earnings.people, earnings.income).tolist(),
        value_lorenz=np.interp(_POOREST, value.people, value.income).tolist(),
    )


def implementation(plan: Solution) -> Implementation:
    """People are told only the subsidy by cost; the distribution is solved for afresh."""
    taxes = plan.taxes()
    taxed, _ = balanced_path(plan.parameters.replace(planner=False), taxes.wedge)
    return Implementation(
        subsidy=(1 - taxes.borne[_shown(plan.path)]).tolist(),
        median_subsidy=float(1 - taxes.wedge(np.log(plan.moments.median_cost))),
        flat_tax=taxes.flat_tax,
        subsidy_share=taxes.subsidy_share,
        growth=taxed.growth,
        policy_gap=float(np.abs(taxed.search - plan.search).max()),
    )


def simulated(path: BalancedPath, people: int, seed: int) -> Simulated:
    run = simulate(path, people, CAREER_YEARS, seed)
    careers = []
    for log_cost in run.careers.T:
        relative = np.exp(-path.parameters.theta * log_cost)
        productivity = relative * np.exp(path.growth * run.years)
        search = np.interp(log_cost, path.population.log_cost, path.search)
        careers.append(
            Career(
                productivity=productivity.tolist(),
                relative_productivity=relative.tolist(),
                search=search.tolist(),
                earnings=((1 - search) * productivity).tolist(),
            )
        )
    return Simulated(
        people=people,
        years=run.years.tolist(),
        careers=careers,
        growth=run.growth,
        distance=run.distance,
    )

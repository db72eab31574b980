"""The counterfactuals of section 4. Welfare compares balanced paths, without the transition."""

import math

from inventorlab.studies.search.data.sizes import size_distribution
from inventorlab.studies.search.model import firms
from inventorlab.studies.search.model.panel import panel_moments
from inventorlab.studies.search.model.parameters import Parameters
from inventorlab.studies.search.model.solver import SearchSolution, solve
from inventorlab.studies.search.steps.results import Analysis

FRICTIONLESS = 1e12
"""A multiple of alpha beyond which growth no longer moves in its sixth digit."""
ALPHA_MULTIPLES = [10 ** (step / 2) for step in range(-2, 11)]
WEDGES = [-1.0, -0.75, -0.5, -0.25, 0.0, 0.25, 0.5, 0.75]
SUBSIDIES = [step / 20 for step in range(14)]


def welfare_gain(base: SearchSolution, other: SearchSolution) -> float:
    """The consumption equivalent under log utility, from the same level of technology."""
    level = other.economy.aggregates.production / base.economy.aggregates.production
    return level * math.exp((other.moments.growth - base.moments.growth) / base.parameters.rho) - 1


def counterfactual(base: SearchSolution, **changes: float) -> dict[str, float]:
    other = solve(base.parameters.replace(**changes))
    return other.moments | {"welfare": welfare_gain(base, other)}


def frictionless(base: SearchSolution) -> dict[str, float]:
    return counterfactual(base, alpha=base.parameters.alpha * FRICTIONLESS)


def headline(p: Parameters) -> dict[str, float]:
    base = solve(p)
    limit = frictionless(base)
    return {
        "growth": base.moments.growth,
        "frictionless_growth_gain": limit["growth"] - base.moments.growth,
        "frictionless_welfare": limit["welfare"],
        "search_subsidy_welfare": counterfactual(base, tau=0.5)["welfare"],
        "research_subsidy_welfare": counterfactual(base, s_r=0.5)["welfare"],
    }


def all_moments(solution: SearchSolution, slots: int, years: int, seed: int) -> dict[str, float]:
    offspring = firms.offspring_moments(firms.with_search(solution))
    return solution.moments | offspring | panel_moments(solution, slots, years, seed)


def analyse(p: Parameters, slots: int, years: int, seed: int) -> Analysis:
    base = solve(p)
    mean_quality = base.moments.mean_quality
    flat = solve(p.replace(q_low=mean_quality, q_high=mean_quality))
    matched = sum(rung.mass for rung in base.economy.ladder)
    grids = {"alpha": [p.alpha * m for m in ALPHA_MULTIPLES], "tau": WEDGES, "s_r": SUBSIDIES}
    return Analysis(
        parameters=p.model_dump(),
        moments=all_moments(base, slots, years, seed),
        ladder=[rung.mass / matched for rung in base.economy.ladder],
        flat_ladder=all_moments(flat, slots, years, seed),
        frictionless=frictionless(base),
        flat_frictionless=frictionless(flat),
        sweeps={
            name: [{"value": value} | counterfactual(base, **{name: value}) for value in values]
            for name, values in grids.items()
        },
        firms=size_distribution(firms.simulate_firms(firms.with_search(base), p.kappa, seed)),
        firms_without_search=size_distribution(
            firms.simulate_firms(firms.without_search(base), p.kappa, seed)
        ),
    )

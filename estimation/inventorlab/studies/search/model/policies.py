"""Counterfactuals and their cost. Welfare compares balanced paths, without the transition."""

import math
from collections.abc import Mapping
from typing import Any

from scipy import optimize

from inventorlab.studies.search.model.parameters import PRESETS
from inventorlab.studies.search.model.solver import SearchSolution, solve

FRICTIONLESS = 1e12
"""A multiple of alpha beyond which growth no longer moves in its sixth digit."""
HIGHEST_SUBSIDY = 0.95


def welfare_gain(base: SearchSolution, other: SearchSolution) -> float:
    """The consumption equivalent under log utility, from the same level of technology."""
    level = other.economy.aggregates.production / base.economy.aggregates.production
    return level * math.exp((other.moments.growth - base.moments.growth) / base.parameters.rho) - 1


def counterfactual(base: SearchSolution, **changes: float) -> dict[str, float]:
    other = solve(base.parameters.replace(**changes), None if "alpha" in changes else base)
    return other.moments | {"welfare": welfare_gain(base, other)}


def frictionless(base: SearchSolution) -> dict[str, float]:
    return counterfactual(base, alpha=base.parameters.alpha * FRICTIONLESS)


def equal_growth(base: SearchSolution, tau: float) -> dict[str, float]:
    """A subsidy to search against the further subsidy to research that adds as much growth.

    A cost is the rise in all subsidies over GDP. Where subsidising search adds no growth, or more
    than subsidising research can, only its own entries are there.
    """

    def outlay(moments: Mapping[str, float]) -> float:
        return moments["subsidy_share"] + moments["search_subsidy_share"]

    def shortfall(s_r: float) -> float:
        return search["growth"] - counterfactual(base, s_r=s_r)["growth"]

    search, start = counterfactual(base, tau=tau), base.parameters.s_r
    found = {
        "tau": tau,
        "growth_gain": search["growth"] - base.moments.growth,
        "search_cost": outlay(search) - outlay(base.moments),
        "search_welfare": search["welfare"],
    }
    if found["growth_gain"] <= 0 or shortfall(HIGHEST_SUBSIDY) > 0:
        return found
    s_r = optimize.brentq(shortfall, start, HIGHEST_SUBSIDY, xtol=1e-9)
    research = counterfactual(base, s_r=s_r)
    cost = outlay(research) - outlay(base.moments)
    return found | {
        "s_r": s_r,
        "research_cost": cost,
        "research_welfare": research["welfare"],
        "cost_ratio": found["search_cost"] / cost,
    }


def outcomes(parameters: Mapping[str, Any]) -> dict[str, float]:
    """The results whose range over calibrations the report gives."""
    base = solve(PRESETS.get(**parameters))
    limit, subsidy = frictionless(base), equal_growth(base, tau=0.5)
    found = {
        "growth": base.moments.growth,
        "frictionless_growth_gain": limit["growth"] - base.moments.growth,
        "frictionless_welfare": limit["welfare"],
        "search_subsidy_welfare": subsidy["search_welfare"],
        "research_subsidy_welfare": counterfactual(base, s_r=0.5)["welfare"],
    }
    return found | {name: subsidy[name] for name in ("cost_ratio",) if name in subsidy}

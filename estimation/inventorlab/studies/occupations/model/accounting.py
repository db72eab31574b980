"""What an equilibrium produces, and how much of its growth is due to falling barriers."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from inventorlab.errors import NoSolutionError
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, HOME
from inventorlab.studies.occupations.data.cells import MARKET, WHITE_MEN, YOUNG
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.equilibrium import Equilibrium, solve_equilibrium
from inventorlab.studies.occupations.model.estimation import Barriers, Estimates

Outcomes = dict[str, Array]
"""Paths over the years, by name."""

AGGREGATES = ("market_gdp", "earnings", "gdp_per_worker", "participation", "gdp_with_home")
FRICTIONS = {"both": ("cost", "kept"), "tau_h": ("cost",), "tau_w": ("kept",)}
"""The parts of `Barriers` behind each column of Table G3."""
GROUP_KEYS = tuple(group.replace(" ", "_") for group in GROUPS)
SPAN = YEARS[-1] - YEARS[0]


def outcomes(eq: Equilibrium) -> Outcomes:
    """Per person. `welfare` is that of the young, in units proportional to their consumption."""
    e = eq.estimates
    young = e.cells.q[:, YOUNG, :, 0]
    log_welfare = e.parameters.mu * np.average(np.log(eq.m), weights=young, axis=1)
    return _measure(e, eq.barriers, eq.w, eq.p, eq.efficiency) | {"welfare": np.exp(log_welfare)}


def observed(e: Estimates) -> Outcomes:
    """The same measures of the cells, valued at the estimated wages and frictions."""
    return _measure(e, e.barriers, e.prices.w, e.cells.p, e.efficiency)


def _measure(e: Estimates, barriers: Barriers, w: Array, p: Array, efficiency: Array) -> Outcomes:
    sigma, q = e.parameters.sigma, e.cells.q[..., 0]
    product = w[:, None] * efficiency.sum(axis=1)
    gdp = product.sum(axis=(1, 2))
    # The CES sum without the home sector, which is not the market's wage bill.
    market_gdp = gdp * (product[..., MARKET].sum(axis=(1, 2)) / gdp) ** (sigma / (sigma - 1))
    workers = (q * (1 - p[..., HOME])).sum(axis=1)
    earnings = (barriers.kept * product)[..., MARKET].sum(axis=-1)
    pay = earnings / workers
    measures = {
        "market_gdp": market_gdp,
        "earnings": earnings.sum(axis=1),
        "gdp_per_worker": market_gdp / workers.sum(axis=1),
        "participation": workers.sum(axis=1),
        "gdp_with_home": gdp,
    }
    for g, group in enumerate(GROUP_KEYS):
        measures[f"participation_{group}"] = workers[:, g] / q[:, :, g].sum(axis=1)
        measures[f"earnings_{group}"] = earnings[:, g]
        if g != WHITE_MEN:
            measures[f"relative_pay_{group}"] = pay[:, g] / pay[:, WHITE_MEN]
    return measures


def held_at_1960(
    barriers: Barriers, parts: Collection[str], groups: Sequence[int] = ()
) -> Barriers:
    """Some parts stay as in 1960, for some groups or for all."""
    chosen = list(groups) or slice(None)
    changed = {part: getattr(barriers, part).copy() for part in parts}
    for values in changed.values():
        values[:, chosen] = values[:1, chosen]
    return replace(barriers, **changed)


def removed(barriers: Barriers, parts: Collection[str], groups: Sequence[int] = ()) -> Barriers:
    """Some frictions never existed, so that every cohort alive in 2010 chose without them."""
    changed = {part: getattr(barriers, part).copy() for part in parts}
    for values in changed.values():
        values[:, list(groups) or slice(None)] = 1
    return replace(barriers, **changed)


def outcomes_with(e: Estimates, barriers: Barriers) -> Outcomes:
    return outcomes(solve_equilibrium(e, barriers))


def gains(actual: Outcomes, other: Outcomes) -> dict[str, float]:
    """By how much `other` exceeds `actual` in 2010."""
    return {name: float(other[name][-1] / path[-1] - 1) for name, path in actual.items()}


def growth_share(actual: Outcomes, held: Outcomes, name: str) -> float:
    """The part of log growth from 1960 to 2010 that is lost in the counterfactual."""
    growth = np.log(actual[name][-1] / actual[name][0])
    if abs(growth) < 1e-9:
        raise NoSolutionError(f"{name} is the same in 1960 and 2010, so its growth has no shares.")
    return float(np.log(actual[name][-1] / held[name][-1]) / growth)


def revenue(e: Estimates) -> dict[str, Array]:
    """Figure G1: what each friction collects, as a share of GDP with the home sector."""
    kept, cost, w = e.barriers.kept, e.barriers.cost, e.prices.w[:, None]
    product = w * e.efficiency.sum(axis=1)
    # The young spend the share η of lifetime income on human capital, friction included.
    spending = e.parameters.eta * e.lifetime * kept * w * e.efficiency[:, YOUNG]
    collected = {"tau_w": (1 - kept) * product, "tau_h": (1 - 1 / cost) * spending}
    gdp = product.sum(axis=(1, 2))
    return {name: values.sum(axis=(1, 2)) / gdp for name, values in collected.items()}


def supply_elasticities(e: Estimates) -> Array:
    """Appendix H.1: how participation answers to all market wages, by year, age and group."""
    return e.parameters.theta * e.cells.p[..., HOME]

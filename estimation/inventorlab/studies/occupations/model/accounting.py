"""What an equilibrium produces, and how much of its growth is due to falling barriers."""

import numpy as np

from inventorlab.core.validation import Record
from inventorlab.errors import NoSolutionError
from inventorlab.sources.census_1960_2010.occupation_codes import HOME
from inventorlab.studies.occupations.data.cells import MARKET, REFERENCE, YOUNG
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.equilibrium import Equilibrium
from inventorlab.studies.occupations.model.estimation import Barriers, Estimates

Outcomes = dict[str, Array]
"""Paths over the years, by name."""

AGGREGATES = ("market_gdp", "earnings", "gdp_per_worker", "participation", "gdp_with_home")


class Account(Record):
    """What the change in some frictions did for market GDP per person over a window of years."""

    share: float
    """The part of log growth that is lost with the frictions held as in the window's first year."""
    growth: float
    """Yearly growth, with the frictions as estimated."""
    contribution: float
    """The yearly growth that is due to their change: `share` times `growth`."""
    welfare: float
    """What the change is worth to the young of the last year, as a share of consumption."""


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
    for g, group in enumerate(e.cells.design.group_keys):
        measures[f"participation_{group}"] = workers[:, g] / q[:, :, g].sum(axis=1)
        measures[f"earnings_{group}"] = earnings[:, g]
        if g != REFERENCE:
            measures[f"relative_pay_{group}"] = pay[:, g] / pay[:, REFERENCE]
    return measures


def gains(actual: Outcomes, other: Outcomes, last: int = -1) -> dict[str, float]:
    """By how much `other` exceeds `actual` in a year."""
    return {name: float(other[name][last] / path[last] - 1) for name, path in actual.items()}


def growth_share(actual: Array, held: Array, first: int = 0, last: int = -1) -> float | None:
    """The part of a path's log growth that is lost in the counterfactual; None without growth."""
    growth = np.log(actual[last] / actual[first])
    return float(np.log(actual[last] / held[last]) / growth) if abs(growth) > 1e-9 else None


def account(design: Design, actual: Outcomes, held: Outcomes, first: int, last: int) -> Account:
    """For market GDP per person, between the years at these positions."""
    years, gdp = design.years[last] - design.years[first], actual["market_gdp"]
    share = growth_share(gdp, held["market_gdp"], first, last)
    if share is None:
        raise NoSolutionError(
            f"Market GDP is the same in {design.years[first]} and {design.years[last]}, so its "
            "growth has no shares. Choose other years."
        )
    growth = float(np.log(gdp[last] / gdp[first]) / years)
    welfare = gains(held, actual, last)["welfare"]
    return Account(share=share, growth=growth, contribution=share * growth, welfare=welfare)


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

"""The moments of Tables 8 to 11, as exact sums over the stationary distribution."""

import numpy as np

from inventorlab.studies.tournament.model.economy import INVENTOR, Economy
from inventorlab.studies.tournament.model.parameters import YEARS
from inventorlab.studies.tournament.model.technology import Array

GENERATIONS = 3
"""Between the people of 1930 and today's inventors."""
TOP_GROUPS = (1, 5, 10)


def moments(e: Economy) -> dict[str, float]:
    return aggregates(e) | inventors(e) | inequality(e) | surname_regressions(e) | taxes(e)


def aggregates(e: Economy) -> dict[str, float]:
    p, firms, lives = e.p, e.firms, e.lives
    c_c, c_o = p.alpha ** (1 / p.omega) * lives.c_y, lives.y_o - lives.outlay
    consumption = e.mean(c_c + lives.c_y + c_o)
    education, credentials = e.mean(lives.schooling), e.mean(lives.credential_cost)
    investment = (firms.G - 1 + p.delta) * firms.capital
    demand = consumption + education + credentials + investment  # (26)
    utility = sum(e.mean(c ** (1 - p.omega)) for c in (c_c, lives.c_y, c_o)) / (1 - p.omega)
    return {
        "interest_rate": firms.R ** (1 / YEARS) - 1,
        "productivity_growth": (1 + firms.g_z) ** (1 / YEARS) - 1,
        "output_growth": firms.G ** (1 / YEARS) - 1,
        "output": firms.output,
        "consumption": consumption,
        "skilled_labor": firms.L_s,
        "unskilled_labor": firms.L_u,
        "wage_ratio": firms.w_s / firms.w_u,
        "market_wage_ratio": firms.market_w_s * firms.L_u / (p.lambda_ * firms.output),
        "education_share": education / firms.output,
        "credentialing_share": credentials / firms.output,
        "excess_demand": demand / firms.output - 1,
        "social_welfare": utility / (1 - e.household.discount),  # (28)
    }


def inventors(e: Economy) -> dict[str, float]:
    share, lives = e.mean(INVENTOR), e.lives
    traits = {
        "ability": lives.a,
        "education": lives.h,
        "parental_wealth": lives.y_o,
        "bequest": lives.bequest,
    }
    means = {f"inventor_{name}": e.mean(INVENTOR * x) / share for name, x in traits.items()}
    return {"inventor_share": share, "cutoff": e.household.cutoff} | means


def _earnings(e: Economy) -> Array:
    return np.array([e.firms.w_u, e.firms.w_s]) * e.lives.l


def inequality(e: Economy) -> dict[str, float]:
    """Ratios are base-10 logs, as the paper's must be to fit its Gini index."""
    earnings, y_o = _earnings(e), e.lives.y_o
    values, ranks = _ranked(earnings, e.mass)
    lorenz = np.append(0, np.cumsum(values * np.diff(ranks))) / e.mean(earnings)
    low, middle, high = (_log_earnings_quantiles(e, [0.1, 0.5, 0.9]) / np.log(10)).tolist()

    def persistence(x: Array) -> float:
        deviation = x - e.mean(x)
        return e.mean(deviation * e.lives.expected(deviation)) / e.mean(deviation**2)

    return {
        "gini": 1 - 2 * float(np.trapezoid(lorenz, ranks)),
        "log_90_10": high - low,
        "log_90_50": high - middle,
        "log_50_10": middle - low,
        "earnings_correlation": persistence(earnings),
        "wealth_correlation": persistence(y_o),
    }


def _log_earnings_quantiles(e: Economy, shares: list[float]) -> Array:
    """Each level of ability is spread evenly over its cell, or quantiles would move in steps.

    Spreading adds variance, which is taken back by drawing the levels towards their mean.
    """
    p, lives, log_a = e.p, e.lives, np.log(e.lives.a)
    step, deviation = np.ptp(log_a) / (len(log_a) - 1), log_a - log_a.mean()
    shrink = (1 + step**2 / 12 / e.mean(deviation**2)) ** -0.5
    elasticity = (1 - p.psi) * (lives.a / lives.l) ** (1 - 1 / p.epsilon)
    centre = np.log(_earnings(e)) + elasticity * (shrink - 1) * deviation
    width = np.maximum(elasticity * shrink * step, 1e-6)
    edges = np.append(centre - width / 2, centre + width / 2)
    order = np.argsort(edges)
    density = np.cumsum(np.append(e.mass / width, -e.mass / width)[order])
    below = np.append(0, np.cumsum(density[:-1] * np.diff(edges[order])))
    return np.interp(shares, below, edges[order])


def surname_regressions(e: Economy) -> dict[str, float]:
    """Tables 2 and 3 with a dynasty for a surname: a descendant on its ancestor's income and h.

    The paper does not say which income. Its footnote 10 gives a person's state as (a, h, y_o).
    """
    lives = e.lives
    income = lives.y_o if e.p.ancestor_income == "wealth" else _earnings(e)
    invents, log_l, log_l_squared = (
        lives.expected(INVENTOR * np.log(lives.l) ** power, GENERATIONS) for power in range(3)
    )
    entry = _standardised_slopes(e.mass, e.mass * invents, e.mean(invents), income, lives.h)
    quality = _standardised_slopes(
        e.mass * invents, e.mass * log_l, e.mean(log_l_squared), np.log(income), np.log(lives.h)
    )
    names = ("entry_income", "entry_education", "quality_income", "quality_education")
    return dict(zip(names, [*entry, *quality], strict=True))


def _standardised_slopes(
    mass: Array, outcome: Array, outcome_squared: float, *regressors: Array
) -> list[float]:
    """`outcome` is summed within each life, and its square over all of them."""
    total, weights = mass.sum(), mass.ravel() / mass.sum()
    x = np.array([np.broadcast_to(regressor, mass.shape).ravel() for regressor in regressors])
    x -= (x @ weights)[:, None]
    x /= np.sqrt(x**2 @ weights)[:, None]
    spread = np.sqrt(outcome_squared / total - (outcome.sum() / total) ** 2)
    slopes = np.linalg.lstsq((x * weights) @ x.T, x @ outcome.ravel() / total)[0]
    return list((slopes / spread).tolist())


def taxes(e: Economy) -> dict[str, float]:
    """Mean tax rates among the richest of the old, and the share who pay more than they get."""
    if not e.p.has_government:
        names = [*(f"tax_rate_top_{n}" for n in TOP_GROUPS), "net_payers", "transfer_share"]
        return dict.fromkeys(names, 0.0)
    tax = e.lives.outlay - e.lives.bequest
    families = e.mass.sum(axis=-1, keepdims=True)
    rates, ranks = _ranked(tax / np.maximum(e.lives.outlay, 1e-300), families, by=e.lives.y_o)
    top = {f"tax_rate_top_{n}": _mean_between(rates, ranks, 1 - n / 100, 1) for n in TOP_GROUPS}
    paid = tax - e.p.s_h * e.lives.schooling
    return top | {
        "net_payers": e.mean(np.where(paid > e.household.transfer, 1.0, 0.0)),
        "transfer_share": e.household.transfer / e.firms.output,
    }


def _ranked(values: Array, mass: Array, by: Array | None = None) -> tuple[Array, Array]:
    """The values in order, and the ranks from 0 to 1 between which each holds."""
    order = np.argsort(np.broadcast_to(values if by is None else by, mass.shape), axis=None)
    ranks = np.append(0, np.cumsum(mass.ravel()[order]))
    return np.broadcast_to(values, mass.shape).ravel()[order], ranks


def _mean_between(values: Array, ranks: Array, low: float, high: float) -> float:
    return float(values @ np.diff(ranks.clip(low, high))) / (high - low)

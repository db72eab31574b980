"""From cells to the model's forcing variables (Appendix D)."""

from dataclasses import dataclass, replace

import numpy as np

from inventorlab.errors import SettingError
from inventorlab.sources.census_1960_2010.occupation_codes import HOME
from inventorlab.studies.occupations.data.cells import MIDDLE, OLD, REFERENCE, YOUNG, Cells
from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.parameters import PAPER_ANCHOR, Parameters
from inventorlab.studies.occupations.model.reference_group import (
    Prices,
    estimate_prices,
    preferences,
)
from inventorlab.studies.occupations.model.split import fill_years, split


@dataclass(frozen=True)
class Barriers:
    """By year, group and occupation. `cost` and `z` are those of the cohort young in the year."""

    kept: Array
    """1 − τʷ."""
    cost: Array
    """1 + τʰ."""
    z: Array


@dataclass(frozen=True)
class Estimates:
    parameters: Parameters
    cells: Cells
    """As the estimation saw them, after any change to wage gaps or geometric means."""
    prices: Prices
    experience: Array
    """γ by cohort, age and group."""
    tau: Array
    """The composite friction by year, group and occupation; NaN where the young have no earnings."""
    barriers: Barriers
    """With such gaps filled."""
    kappa: float
    efficiency: Array
    """H in the data, by year, age, group and occupation. With the wages it fixes technology."""

    @property
    def lifetime(self) -> Array:
        """γ̄ by cohort and group."""
        return self.experience.sum(axis=1)[..., None]


def estimate(k: Parameters, cells: Cells) -> Estimates:
    cells = _prepared(k, cells)
    p = np.where(cells.p > 0, cells.p, np.nan)[:, YOUNG]
    propensity = _over_reference(p)

    # At home there is no friction, so fewer people there means more gifted ones.
    earnings = cells.geometric[:, YOUNG].copy()
    anchor = earnings[:, [REFERENCE], home_anchor(k, cells)]
    earnings[..., HOME] = anchor * propensity[..., HOME] ** (-(1 - k.delta) * k.mu)

    prices, profile = estimate_prices(k, cells, earnings)
    returns = np.where(np.arange(len(cells.design.groups)) == REFERENCE, 1, k.experience_return)
    experience = 1 + returns * (profile[..., None] - 1)
    lifetime = experience.sum(axis=1)[..., None]

    tau = equations.revealed_friction(
        k, propensity, _over_reference(earnings), _over_reference(lifetime)
    )
    _, z = preferences(k, p, earnings, prices.s[:, None], lifetime)
    parts = (*split(k, tau, cells, prices, experience), z)
    barriers = Barriers(*(fill_years(part, cells.design) for part in parts))

    # The ratio of arithmetic to geometric earnings, by year and group.
    markup = np.nansum(cells.omega[:, None] * cells.mean[:, YOUNG] / earnings, axis=-1)
    mean = np.nan_to_num(cells.mean)
    mean[..., HOME] = _home_earnings(markup * earnings[..., HOME], prices, experience)
    unit_pay = barriers.kept * prices.w[:, None]
    return Estimates(
        parameters=k,
        cells=cells,
        prices=prices,
        experience=experience,
        tau=tau,
        barriers=barriers,
        kappa=_fitted_kappa(k, cells, markup) if k.kappa is None else k.kappa,
        efficiency=cells.q * cells.p * mean / unit_pay[:, None],
    )


def home_anchor(k: Parameters, cells: Cells) -> int:
    """The position of the occupation whose pay the reference group's young match at home.

    If none is named, or the paper's is not among the cells, it is the one with the median pay.
    """
    lacking = k.home_anchor == PAPER_ANCHOR and PAPER_ANCHOR not in cells.design.occupation_codes
    if k.home_anchor is None or lacking:
        return cells.by_pay[(len(cells.by_pay) - 1) // 2]
    position = cells.design.occupation(k.home_anchor)
    if position == HOME:
        raise SettingError("home_anchor cannot be the home sector. Name a paid occupation.")
    return position


def _over_reference(values: Array) -> Array:
    return values / values[..., [REFERENCE], :]


def _geometric_over_arithmetic(k: Parameters, p: Array) -> Array:
    """Equation (D5). An empty cell gets its limit."""
    p = np.maximum(p, 1e-100)
    return equations.geometric_talent(k, p) / equations.mean_talent(k, p)


def _prepared(k: Parameters, cells: Cells) -> Cells:
    def narrowed(earnings: Array) -> Array:
        if k.wage_gaps == 1:
            return earnings
        return k.wage_gaps * earnings + (1 - k.wage_gaps) * earnings[..., [REFERENCE], :]

    mean, geometric = narrowed(cells.mean), narrowed(cells.geometric)
    if k.geometric_means == "converted" or not cells.has_geometric_means:
        geometric = mean * _geometric_over_arithmetic(k, cells.p)
    return replace(cells, mean=mean, geometric=geometric)


def _fitted_kappa(k: Parameters, cells: Cells, markup: Array) -> float:
    """The data's ratio of arithmetic to geometric earnings, over the model's.

    Fréchet talent has a thicker tail than earnings do. Without κ the model's cohorts would supply
    more efficiency units than the two oldest, which are taken from the data.
    """
    ratio = _geometric_over_arithmetic(k, cells.p[:, MIDDLE])
    by_group = (cells.omega[:, None] * ratio).sum(axis=-1)
    in_model = (cells.income_shares.sum(axis=(1, 3)) * by_group).sum(axis=1).mean()
    return float(np.median(markup[:, REFERENCE]) * in_model)


def _home_earnings(young: Array, prices: Prices, experience: Array) -> Array:
    """Imputed arithmetic earnings at home, by year, age and group."""
    home = np.empty_like(experience)
    home[:, YOUNG] = young
    for age in (MIDDLE, OLD):
        home[age:, age] = young[:-age] * experience[:-age, age] * prices.growth(age)[:, [HOME]]
    # Cohorts who were young before the first census get the age gap of the following one.
    for t, age in ((1, OLD), (0, MIDDLE), (0, OLD)):
        home[t, age] = home[t, age - 1] * home[t + 1, age] / home[t + 1, age - 1]
    return home

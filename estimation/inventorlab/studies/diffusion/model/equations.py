"""The model's equations at one date, relative to the frontier (Definitions 1 and 2, Appendix C).

`value` is the joint value Ω of a firm and its inventors; `firms` is the mass at each node.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import expit

from inventorlab.studies.diffusion.model.grid import HIGH, Array, Grid
from inventorlab.studies.diffusion.model.implicit import solve_backward, solve_forward
from inventorlab.studies.diffusion.model.parameters import Parameters
from inventorlab.studies.diffusion.model.poaching import Auction, Wins

HIGHEST_TAX = 0.95
"""Keeps revenue positive while the solver searches. No solution at this rate is accepted."""


@dataclass(frozen=True)
class Economy:
    p: Parameters

    @cached_property
    def grid(self) -> Grid:
        return Grid.of(self.p)

    @cached_property
    def gamma(self) -> Array:
        """Growth from in-house research, γ(n, i)."""
        return _by_ability(self.p.gamma_h, self.p.gamma_l) * self.grid.n**self.p.delta

    @cached_property
    def switch(self) -> Array:
        return _by_ability(self.p.lambda_h, self.p.lambda_l)


def _by_ability(high: float, low: float) -> Array:
    return np.array([high, low])[:, None, None]


@dataclass(frozen=True)
class Market:
    """The market for inventors, given values and the distribution of firms."""

    economy: Economy
    value: Array
    firms: Array

    @cached_property
    def output(self) -> float:
        """Z."""
        return float((self.economy.grid.z * self.firms).sum())

    @cached_property
    def inventors(self) -> Array:
        """Their distribution, f_n."""
        employed = self.economy.grid.n * self.firms
        return employed / employed.sum()

    @cached_property
    def absorption(self) -> Array:
        """α(z'/z)·Z, the productivity that a hire adds, per unit of z'^β."""
        p = self.economy.p
        return p.alpha_bar * self.economy.grid.z**-p.beta * self.output

    @cached_property
    def omega_n(self) -> Array:
        """An inventor's marginal value, on either side of each size node."""
        return self.economy.grid.slopes_in_n(self.value, self.economy.p.delta - 1)

    @cached_property
    def auction(self) -> Auction:
        """A poacher bids Ω_n + α(z'/z)·Z·Ω_z against the employer's Ω_n."""
        p, grid, omega_n = self.economy.p, self.economy.grid, self.omega_n
        return Auction(
            own=(omega_n[..., :-1] + omega_n[..., 1:]) / 2,
            learning=self.absorption * grid.slope_in_z(self.value),
            knowledge=grid.z[: grid.frontier + 1, 0] ** p.beta,
            reserves=np.minimum.accumulate(omega_n, axis=-1),
        )

    @cached_property
    def won(self) -> Wins:
        return self.auction.wins(self.inventors)

    @cached_property
    def vacancies(self) -> Array:
        """Equation (9): c'(v)·Z = A·E[surplus]⁺."""
        p, bid, won = self.economy.p, self.auction, self.won
        surplus = bid.own * won.share + bid.learning * won.knowledge - won.price
        return (p.A * np.maximum(surplus, 0) / (p.c_bar * self.output)) ** (1 / p.phi)

    @cached_property
    def vacancy_cost(self) -> Array:
        p = self.economy.p
        return p.c_bar * self.output / (1 + p.phi) * self.vacancies ** (1 + p.phi)

    @cached_property
    def meetings(self) -> Array:
        return self.economy.p.A * self.vacancies

    @cached_property
    def hires(self) -> Array:
        return self.meetings * self.won.share

    @cached_property
    def quits(self) -> Array:
        """Equation (3). Dividing by N, not the current mass, draws that mass back to N."""
        outbid = self.auction.losses(self.meetings * self.firms)
        return self.economy.grid.n / self.economy.p.N * outbid

    @cached_property
    def diffusion(self) -> Array:
        """The second term of equation (2)."""
        return self.meetings * self.absorption * self.won.knowledge

    @cached_property
    def own_growth(self) -> Array:
        """The growth rate of a firm's productivity between leaps."""
        return self.economy.gamma + self.diffusion / self.economy.grid.z

    @cached_property
    def consumption(self) -> float:
        return self.output - float(np.sum(self.vacancy_cost * self.firms))

    @cached_property
    def subsidised(self) -> Array:
        """How far each productivity counts as above that of the median inventor's employer."""
        grid = self.economy.grid
        mass = self.inventors.sum(axis=(0, 2))
        cutoff = np.interp(0.5, mass.cumsum() - mass / 2, grid.log_z)
        return np.asarray(expit((np.log(grid.z) - cutoff) / self.economy.p.phase_in))

    @cached_property
    def subsidised_output_share(self) -> float:
        return float(np.sum(self.subsidised * self.economy.grid.z * self.firms)) / self.output

    @cached_property
    def tax(self) -> float:
        """The rate on all other output that balances the budget."""
        share = self.subsidised_output_share
        return min(self.economy.p.subsidy * share / max(1 - share, 1e-12), HIGHEST_TAX)

    @cached_property
    def revenue(self) -> Array:
        if not self.economy.p.subsidy:
            return self.economy.grid.z
        net = self.economy.p.subsidy * self.subsidised - self.tax * (1 - self.subsidised)
        return (1 + net) * self.economy.grid.z


def frontier_size(market: Market, before: float = 1.0, step: float = np.inf) -> float:
    """The inventors of the fastest firm at the frontier, `step` months after it had `before`.

    That firm has always had high ability and moves with its net hiring. On a balanced path it has
    reached the size at which hires equal quits.
    """
    grid = market.economy.grid
    log_n = grid.log_n
    net_hiring = (market.hires - market.quits)[HIGH, grid.frontier] / grid.n
    excess = net_hiring - (log_n - np.log(before)) / step
    shrinking = np.flatnonzero(excess < 0)
    if not len(shrinking) or shrinking[0] == 0:
        return float(grid.n[0 if len(shrinking) else -1])
    around = [shrinking[0], shrinking[0] - 1]
    return float(np.exp(np.interp(0, excess[around], log_n[around])))


def frontier_growth(market: Market, size: float) -> float:
    """Lemma 1."""
    p, grid = market.economy.p, market.economy.grid
    learnt = np.interp(np.log(size), grid.log_n, market.diffusion[HIGH, grid.frontier])
    return float(p.gamma_h * size**p.delta + learnt)


def value_step(market: Market, g: float, later: Array, step: float, discount: float) -> Array:
    """The HJB equation, solved back by `step` months from the value `later`.

    Quits do not appear: the poacher pays the leaver exactly what the firm loses.
    """
    economy, value = market.economy, market.value
    p, grid = economy.p, economy.grid
    drift = (market.own_growth - g) * grid.z
    # Beyond the grid a firm is taken to outgrow the frontier by at most ρ/2, so its value is finite.
    drift[:, -1] = np.minimum(drift[:, -1], p.rho / 2 * grid.z[-1])
    flow = (
        market.revenue
        - market.vacancy_cost
        + market.hires * market.omega_n[..., 1:]
        - market.meetings * market.won.price
        + grid.upwind_in_z(value, drift)
        + p.eta * (value[:, grid.frontier, None] - value)
        + economy.switch * (value[::-1] - value)
    )
    residual = flow + (later - value) / step - discount * value
    jumps = grid.jumps(drift, market.hires, economy.switch)
    return value + solve_backward(jumps, 1 / step + discount + p.eta, residual)


def distribution_step(market: Market, g: float, earlier: Array, step: float) -> Array:
    """The Kolmogorov equation, solved forward by `step` months from the distribution `earlier`."""
    economy = market.economy
    p, grid = economy.p, economy.grid
    inside = np.s_[:, : grid.frontier + 1]
    drift = (market.own_growth - g) * grid.z
    jumps = grid.jumps(drift[inside], (market.hires - market.quits)[inside], economy.switch)
    arrivals = earlier / step
    arrivals[:, grid.frontier] += p.eta * market.firms.sum(axis=1)
    firms = np.zeros_like(earlier)
    firms[inside] = solve_forward(jumps, 1 / step + p.eta, arrivals[inside])
    return firms

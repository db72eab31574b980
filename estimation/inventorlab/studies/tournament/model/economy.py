"""The economy at a guess of its aggregates, and how far each market is from clearing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from inventorlab.studies.tournament.model import dynasties
from inventorlab.studies.tournament.model.dynasties import Lives, Policies
from inventorlab.studies.tournament.model.firms import Firms, firms_at, saving_needed
from inventorlab.studies.tournament.model.grids import Grids
from inventorlab.studies.tournament.model.households import Household
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.technology import Array

INVENTOR = np.array([0.0, 1.0])
TRANSFER_UNIT = 0.05
"""A transfer of this size moves the economy about as much as a unit of the other unknowns."""


@dataclass(frozen=True)
class Economy:
    p: Parameters
    unknowns: Array
    """log(R/G − 1), log L_u, log L_s, the cut-off score, and the transfer in its unit."""
    firms: Firms
    household: Household
    policies: Policies
    lives: Lives
    states: Array

    @cached_property
    def mass(self) -> Array:
        """The share of the population that leads each of the `lives`."""
        return self.states * self.lives.chance

    @cached_property
    def _children(self) -> Array:
        return self.mass[..., :1] + self.mass[..., 1:]

    def mean(self, values: Array) -> float:
        if values.shape[2:] == (1, 1):  # known from the state alone, which is far less to sum
            return float((self.states * values).sum())
        if values.shape[2:] == (self.mass.shape[2], 1):  # the same in both jobs
            return float((self._children * values).sum())
        return float((self.mass * values).sum())

    @property
    def budget(self) -> float:
        """What the government has left to hand out."""
        lives = self.lives
        return self.mean(lives.outlay - lives.bequest - self.p.s_h * lives.schooling)

    @cached_property
    def gaps(self) -> Array:
        """Assets, both kinds of labour (22, 23), places in training (27), and the budget.

        The goods market is not among them: Walras's law must clear it.
        """
        p, firms, lives = self.p, self.firms, self.lives
        L_u, L_s = 2 * lives.l.ravel() @ self.mass.reshape(-1, 2)
        supplies = [
            self.mean(lives.saving) / saving_needed(p, firms),
            L_u / firms.L_u,
            L_s / firms.L_s,
        ]
        trained = np.clip(self.mass[..., 1].sum(), 1e-12, 1 - 1e-12)
        places = ndtri(trained) - ndtri(p.eta) if p.cutoff is None else 0.0
        surplus = self.budget / TRANSFER_UNIT - self.unknowns[4]
        return np.append(np.log(np.maximum(supplies, 1e-12)), [places, surplus])


def markets_to_clear(p: Parameters) -> NDArray[np.intp]:
    """Which unknowns are free, and so which gaps must close."""
    return np.flatnonzero([True, True, True, p.cutoff is None, p.has_government])


def prices_at(p: Parameters, unknowns: Array) -> tuple[Firms, Household]:
    firms = firms_at(p, *np.exp(unknowns[:3]).tolist())
    lifetime = 1 + firms.G / firms.R
    return firms, Household(
        omega=p.omega,
        alpha=p.alpha,
        discount=p.beta * firms.G ** (1 - p.omega),
        gross_return=firms.R / firms.G,
        pay_s=lifetime * firms.w_s,
        pay_u=lifetime * firms.w_u,
        transfer=max(float(unknowns[4]), 0.0) * TRANSFER_UNIT,  # a levy would ruin the poorest
        tuition=1 - p.s_h,
        nu=p.nu,
        sigma_j=p.sigma_j,
        cutoff=float(unknowns[3]),
        kappa_n=p.kappa_n,
        xi_n=p.xi_n,
    )


def economy_at(
    p: Parameters, g: Grids, unknowns: Array, near: Economy | None, tolerance: float
) -> Economy:
    """`near` only supplies starting values."""
    firms, household = prices_at(p, unknowns)
    policies = dynasties.optimise(household, g, near.policies if near else None, tolerance)
    lives = dynasties.follow(p, household, g, policies)
    states = dynasties.stationary(lives, near.states if near else None, tolerance / 3)
    return Economy(p, unknowns, firms, household, policies, lives, states)

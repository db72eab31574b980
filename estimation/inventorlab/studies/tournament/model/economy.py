"""The economy at a guess of its aggregates, and how far each market is from clearing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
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

    def mean(self, values: Array) -> float:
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
        supplies = [
            self.mean(lives.saving) / saving_needed(p, firms),
            2 * self.mean((1 - INVENTOR) * lives.l) / firms.L_u,
            2 * self.mean(INVENTOR * lives.l) / firms.L_s,
        ]
        trained = np.clip(self.mean(INVENTOR), 1e-12, 1 - 1e-12)
        places = ndtri(trained) - ndtri(p.eta) if p.cutoff is None else 0.0
        surplus = self.budget / TRANSFER_UNIT - self.unknowns[4]
        return np.append(np.log(np.maximum(supplies, 1e-12)), [places, surplus])


def economy_at(
    p: Parameters, g: Grids, unknowns: Array, near: Economy | None, tolerance: float
) -> Economy:
    """`near` only supplies starting values."""
    firms = firms_at(p, *np.exp(unknowns[:3]).tolist())
    lifetime = 1 + firms.G / firms.R
    household = Household(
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
    policies = dynasties.optimise(household, g, near.policies if near else None, tolerance)
    lives = dynasties.follow(p, household, g, policies)
    states = dynasties.stationary(lives, near.states if near else None, tolerance / 3)
    return Economy(p, unknowns, firms, household, policies, lives, states)

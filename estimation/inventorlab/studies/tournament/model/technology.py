"""Ability, productivity and the bequest tax: what a household takes as given besides prices."""

import math

import numpy as np
from numpy.typing import NDArray

from inventorlab.studies.tournament.model.parameters import Parameters

Array = NDArray[np.float64]


def ability_process(p: Parameters) -> tuple[Array, Array]:
    """Levels of ability with mean one, and the chance of each for a child of each parent (7).

    The normal density on an even grid gets the moments right with far fewer points than
    Tauchen's intervals do.
    """
    spread = p.sigma_a / math.sqrt(1 - p.rho**2)
    reach = min(4.0, math.sqrt(p.ability_points))
    deviation = spread * np.linspace(-reach, reach, p.ability_points)
    density = np.exp(-0.5 * ((deviation - p.rho * deviation[:, None]) / p.sigma_a) ** 2)
    return np.exp(deviation - spread**2 / 2), density / density.sum(axis=1, keepdims=True)


def education(p: Parameters, cost: Array) -> Array:
    """The h that a cost buys (6)."""
    return (cost / p.kappa_h) ** (1 / p.xi_h)


def productivity(p: Parameters, h: Array, a: Array) -> Array:
    """Equation 5, which is Cobb-Douglas at ε = 1."""
    power = 1 - 1 / p.epsilon
    if abs(power) < 1e-7:
        return h**p.psi * a ** (1 - p.psi)
    return (p.psi * h**power + (1 - p.psi) * a**power) ** (1 / power)


def bequest_after_tax(p: Parameters, outlay: Array) -> Array:
    """Equation 30, but never a subsidy: as printed it tops up small bequests and runs a deficit."""
    return np.minimum(outlay, (1 - p.tau_s) * outlay ** (1 - p.tau_p))


def exemption(p: Parameters) -> float:
    """The largest bequest that pays no tax."""
    if p.tau_p == 0:
        return 0.0 if p.tau_s else math.inf
    return float((1 - p.tau_s) ** (1 / p.tau_p))

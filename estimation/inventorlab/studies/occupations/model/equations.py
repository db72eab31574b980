"""Choices and earnings in the Roy model: Propositions 1 to 4, with γ̄ inside w̃.

The last axis of every array runs over occupations, the home sector first. A worker keeps the share
`kept` = 1 − τʷ of pay, and pays `cost` = 1 + τʰ for a unit of the goods that make human capital.
`lifetime` is γ̄, the sum of the experience terms.
"""

import numpy as np
from numpy.typing import NDArray

from inventorlab.studies.occupations.model.parameters import Parameters

Array = NDArray[np.float64]


def schooling_elasticity(k: Parameters, s: Array) -> Array:
    """The φ at which people choose to spend the share s of their youth at school."""
    return (1 - k.eta) / k.b * s / (1 - s)


def composite(k: Parameters, kept: Array, cost: Array) -> Array:
    """τ: all that choices and the earnings of the young reveal of the two frictions."""
    return cost**k.eta / kept


def appeal(k: Parameters, w: Array, s: Array, z: Array, tau: Array, lifetime: Array) -> Array:
    """w̃: what an occupation offers for a unit of talent."""
    phi = schooling_elasticity(k, s)
    return lifetime * w * s**phi * ((1 - s) * z) ** ((1 - k.eta) / k.b) / tau


def shares(k: Parameters, appeals: Array) -> tuple[Array, Array]:
    """Proposition 1: the share p who choose each occupation, and m = Σ w̃^θ."""
    powers = appeals**k.theta
    m = powers.sum(axis=-1, keepdims=True)
    return powers / m, m


def investment(
    k: Parameters, w: Array, s: Array, kept: Array, cost: Array, lifetime: Array
) -> Array:
    """e^η for a unit of talent: the part of human capital that is bought when young."""
    phi = schooling_elasticity(k, s)
    return (k.eta * lifetime * w * s**phi * kept / cost) ** (k.eta / (1 - k.eta))


def mean_talent(k: Parameters, p: Array) -> Array:
    """Appendix E: the mean of ε^(1/(1−η)) in an occupation. Few enter only if they are gifted."""
    return k.mean_factor * ((1 - k.delta) * p**-k.mu + k.delta)


def geometric_talent(k: Parameters, p: Array) -> Array:
    """Proposition 2: its geometric mean."""
    return k.geometric_factor * p ** (-(1 - k.delta) * k.mu)


def young_earnings(k: Parameters, p: Array, m: Array, s: Array, z: Array, lifetime: Array) -> Array:
    """Proposition 3: geometric mean earnings. Frictions enter only through m and p^δ."""
    scale = k.geometric_factor * k.eta ** (k.eta / (1 - k.eta)) / lifetime
    return scale * (p**k.delta * m) ** k.mu * ((1 - s) * z) ** (-1 / k.b)


def revealed_friction(
    k: Parameters, propensity: Array, earnings: Array, lifetime: Array | float = 1.0
) -> Array:
    """Proposition 4: τ from a group's share, geometric earnings and γ̄, over the reference group's."""
    return propensity ** (-(1 - k.delta) / k.theta) * earnings ** -(1 - k.eta) * lifetime**k.eta

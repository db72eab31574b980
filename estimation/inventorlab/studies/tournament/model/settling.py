"""The last stretch to an equilibrium, where values, the distribution and prices move together.

Solving the households afresh at every guess of prices wastes most of its sweeps. Here each round
takes one sweep, a few generations and one Newton step, and Anderson's method combines the rounds.
"""

import numpy as np

from inventorlab.numerics.anderson import Anderson
from inventorlab.studies.tournament.model import dynasties
from inventorlab.studies.tournament.model.economy import Economy, markets_to_clear, prices_at
from inventorlab.studies.tournament.model.grids import Grids
from inventorlab.studies.tournament.model.technology import Array

MEMORY = 4
GENERATIONS = 14
MAX_ROUNDS = 40
PATIENCE = 6
"""Rounds without progress after which a choice is taken to be flipping between two peaks."""


def settle(
    g: Grids, start: Economy, jacobian: Array, tolerance: float
) -> tuple[Economy | None, int]:
    """The equilibrium, or None if the rounds stall; and their number."""
    p, free, newton = start.p, markets_to_clear(start.p), -np.linalg.pinv(jacobian)
    young, n = start.policies.young.copy(), start.policies.credentials
    states, unknowns = start.states.ravel(), start.unknowns.copy()
    unknowns[free] += newton @ start.gaps[free]
    sizes = [young[:, 1:].size, states.size, len(free)]
    mix, ends = Anderson(sum(sizes), MEMORY), np.cumsum(sizes[:-1])
    weights = np.repeat([sizes[0] ** -0.5, sizes[1] ** 0.5, 1], sizes)  # each part counts alike
    errors = [float(np.abs(start.gaps).max())]
    for rounds in range(1, MAX_ROUNDS + 1):
        try:
            firms, household = prices_at(p, unknowns)
        except ArithmeticError:
            break
        step = dynasties.sweep(household, g, young, n, max(errors[-1] / 300, tolerance / 20))
        policies = step.policies(household, g, 1)
        lives = dynasties.follow(p, household, g, policies)
        mass, drift = dynasties.advance(lives, states, GENERATIONS)
        economy = Economy(p, unknowns, firms, household, policies, lives, mass)
        errors.append(float(np.max([*np.abs(economy.gaps), 5 * step.change, 15 * drift])))
        if errors[-1] < tolerance:
            return economy, rounds
        if not errors[-1] < 1 or rounds - np.argmin(errors[1:]) > PATIENCE:
            break

        before = _stacked(young, states, unknowns[free])
        after = _stacked(step.young, mass, unknowns[free] + newton @ economy.gaps[free])
        values, states, prices = np.split(mix(after, weights * (after - before)), ends)
        young, n, unknowns = step.young.copy(), step.credentials, unknowns.copy()
        young[:, 1:], unknowns[free] = np.exp(values).reshape(young[:, 1:].shape), prices
        states = states.clip(0) / states.clip(0).sum()
    return None, rounds


def _stacked(young: Array, states: Array, prices: Array) -> Array:
    """Values are in logs. Those at zero wealth follow from their neighbours."""
    return np.concatenate([np.log(young[:, 1:]).ravel(), states.ravel(), prices])

"""The balanced distribution when relative cost cannot pass `x_max`, as limits to learning need.

As many people drift up past each cost as jump below it: γxφ = Fψ + βBR, with F and R the masses
within reach above and below, and B and ψ their meetings. This is integrated from x = 0 for a
trial γ, which is then set so that the population, with those waiting at the bound, is 1.
"""

import math

import numpy as np
from numba import njit
from scipy.optimize import brentq

from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.learning.model.equations import Contacts
from inventorlab.studies.learning.model.integration import Array, from_worst, stretched
from inventorlab.studies.learning.model.iteration import fixed_point
from inventorlab.studies.learning.model.parameters import Parameters
from inventorlab.studies.learning.model.population import Population, top_rank

STAGNANT = 1e-6
"""A γ below this share of k counts as no growth."""


def cost_grid(p: Parameters, x_max: float) -> Array:
    """Log costs, closest together at the bound."""
    return math.log(x_max) + stretched(
        top_rank(p) - math.log1p(p.lambda_ * x_max), 0, 1.5, p.points
    )


def bounded_population(p: Parameters, log_cost: Array, meetings: Array) -> Population:
    if not p.beta:
        return _given_pupils(p, log_cost, meetings, meetings)

    def pupils_meetings(guess: Array) -> Array:
        contacts = _given_pupils(p, log_cost, meetings, guess).contacts
        return contacts.worse_meetings / contacts.worse

    start, bounds = np.maximum(meetings, meetings.mean()), (meetings.min(), meetings.max())
    found = fixed_point(pupils_meetings, start, "The distribution of costs", 1e-12, bounds)
    return _given_pupils(p, log_cost, meetings, found.value)


def require_fine_grid(p: Parameters, people: Population) -> None:
    """Errors grow like exp(κx). Every second node alone would make them four times as large."""
    log_cost, meetings = (
        nodes[::-2][::-1] for nodes in (people.log_cost, people.contacts.meetings)
    )
    error = abs(bounded_population(p, log_cost, meetings).gamma / people.gamma - 1) / 3
    if error > 0.003:
        remedy = f"Raise points above {p.points}, or lower kappa or x_max."
        raise ConvergenceError("Growth on this grid of costs", error, remedy)


def _given_pupils(p: Parameters, log_cost: Array, meetings: Array, pupils: Array) -> Population:
    """`pupils` is ψ/R, the mean meeting rate of those below. It matters only when β > 0."""
    cost, width, passive = np.exp(log_cost), np.diff(log_cost), p.beta / pupils
    own = np.ascontiguousarray(meetings)

    def excess(gamma: float) -> float:
        return _shoot(gamma, p.lambda_, p.kappa, cost, width, own, passive)[0] - 1

    # From the highest possible γ downward, so that of several paths the fastest is found.
    high = 1.01 * (1 + p.beta) * meetings.max()
    while excess(0.7 * high) > 0:
        high *= 0.7
        if high < STAGNANT * p.k:
            raise NoSolutionError(
                f"No balanced path with growth was found at kappa = {p.kappa:g} and x_max = "
                f"{p.x_max:g}: those who fall behind give up searching. Lower either."
            )
    gamma = brentq(excess, 0.7 * high, high, xtol=1e-18, rtol=1e-15)
    _, (cdf, density, better, better_meetings) = _shoot(
        gamma, p.lambda_, p.kappa, cost, width, own, passive
    )
    at_bound = max(1 - cdf[-1], 1e-300)
    reach = p.kappa * np.diff(cost)
    worse = from_worst(density, width, reach, at_bound)
    worse_meetings = from_worst(meetings * density, width, reach, meetings[-1] * at_bound)
    contacts = Contacts(meetings, better, better_meetings, worse, worse_meetings)
    return Population(gamma, log_cost, cdf, density, contacts, at_bound)


@njit(cache=True)
def _shoot(
    gamma: float, tail: float, kappa: float, x: Array, width: Array, alpha: Array, passive: Array
) -> tuple[float, Array]:
    """The total mass, and rows of Φ, xφ, F and B. Stops early once the mass is clearly too large.

    Heun's rule runs on log(F/x), log(ψ/γ) and b = B/F, which are constant among the best.
    """
    rows = np.zeros((4, len(x)))
    log_f, log_psi, b = math.log(tail), -math.log1p(passive[0] * alpha[0]), alpha[0]
    mass = tail * x[0]
    for i in range(len(x)):
        now = _slopes(gamma, kappa, x[i], alpha[i], passive[i], log_f, log_psi, b)
        better = x[i] * math.exp(log_f)
        rows[1, i], rows[2, i], rows[3, i] = better * now[2], better, better * b
        if i:
            mass += width[i - 1] * (rows[1, i - 1] + rows[1, i]) / 2
        rows[0, i] = mass
        if not mass < 2:
            return 2.0, rows
        if i + 1 < len(x):
            h = width[i]
            b_guess = _approach(b, alpha[i], alpha[i + 1], h * now[2])
            guess = log_f + h * now[0], log_psi + h * now[1], b_guess
            then = _slopes(gamma, kappa, x[i + 1], alpha[i + 1], passive[i + 1], *guess)
            log_f += h * (now[0] + then[0]) / 2
            log_psi += h * (now[1] + then[1]) / 2
            b = _approach(b, alpha[i], alpha[i + 1], h * (now[2] + then[2]) / 2)
    return min(mass + gamma * math.exp(log_psi) / alpha[-1], 2.0), rows


@njit(cache=True)
def _slopes(
    gamma: float,
    kappa: float,
    x: float,
    alpha: float,
    passive: float,
    log_f: float,
    log_psi: float,
    b: float,
) -> tuple[float, float, float]:
    """The derivatives of log(F/x) and log ψ in log x, and xφ/F."""
    both_ways = 1 + passive * b
    inflow = math.exp(log_psi) * both_ways
    escape = alpha * math.exp(log_f) * both_ways / gamma
    return inflow - 1 - kappa * x, x * (kappa - escape), inflow


@njit(cache=True)
def _approach(mean: float, start: float, end: float, renewal: float) -> float:
    """A running mean after a cell in which new values, from `start` to `end`, replace old ones."""
    replaced = -math.expm1(-renewal)
    return mean + replaced * (start - mean) + (end - start) * (1 - replaced / max(renewal, 1e-300))

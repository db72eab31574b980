"""The wages that clear all labour markets, one census after another (Appendices C and E)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from inventorlab.errors import ConvergenceError
from inventorlab.studies.occupations.data.cells import MIDDLE, OLD, YOUNG
from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.estimation import Barriers, Estimates

TOLERANCE = 1e-11
MAX_ITERATIONS = 100
MAX_STEP = 1.0


@dataclass(frozen=True)
class Equilibrium:
    estimates: Estimates
    barriers: Barriers
    w: Array
    """By year and occupation."""
    p: Array
    """By year, age, group and occupation."""
    efficiency: Array
    """H, on the same axes."""
    m: Array
    """By cohort and group."""
    residual: float
    """The largest gap between a log wage and its log marginal product."""
    iterations: int


def solve_equilibrium(
    e: Estimates, barriers: Barriers, near: Equilibrium | None = None
) -> Equilibrium:
    """The search starts at the wages of `near`, or else at the estimated ones."""
    # Those who were young before the first census keep their shares and efficiency units.
    w, p, efficiency = (near or e.prices).w.copy(), e.cells.p.copy(), e.efficiency.copy()
    m = np.empty(e.lifetime.shape)
    s, phi, q = e.prices.s, e.prices.phi, e.cells.q
    worst, total = 0.0, 0
    for t, year in enumerate(e.cells.design.years):
        for age in (MIDDLE, OLD)[:t]:
            c = t - age
            growth = e.experience[c, age, :, None] * s[c] ** (phi[t] - phi[c])
            efficiency[t, age] = efficiency[c, YOUNG] * growth * q[t, age] / q[c, YOUNG]
            p[t, age] = p[c, YOUNG]
        older = efficiency[t, MIDDLE:].sum(axis=(0, 1))
        gap = partial(_wage_gap, e, barriers, t, older)
        log_w, residual, steps = _newton(gap, np.log(w[t]), f"The labour market of {year}")
        w[t] = np.exp(log_w)
        p[t, YOUNG], m[t], efficiency[t, YOUNG] = _young(e, barriers, t, w[t])
        worst, total = max(worst, residual), total + steps
    return Equilibrium(e, barriers, w, p, efficiency, m[..., 0], worst, total)


def _young(e: Estimates, barriers: Barriers, t: int, w: Array) -> tuple[Array, Array, Array]:
    """The shares, m and efficiency units of the young at these wages."""
    k, s, lifetime = e.parameters, e.prices.s[t], e.lifetime[t]
    kept, cost = barriers.kept[t], barriers.cost[t]
    tau = equations.composite(k, kept, cost)
    p, m = equations.shares(k, equations.appeal(k, w, s, barriers.z[t], tau, lifetime))
    human_capital = s ** e.prices.phi[t] * equations.investment(k, w, s, kept, cost, lifetime)
    return p, m, e.cells.q[t, YOUNG] * p * e.kappa * human_capital * equations.mean_talent(k, p)


def _wage_gap(
    e: Estimates, barriers: Barriers, t: int, older: Array, log_w: Array
) -> tuple[Array, Array]:
    """Log wages less log marginal products, and the derivative of that.

    Output is CES. Written relative to the data's wages and efficiency units it needs no A, which
    overflows when σ is near 1.
    """
    k, observed_w, observed = e.parameters, e.prices.w[t], e.efficiency[t].sum(axis=(0, 1))
    p, _, young = _young(e, barriers, t, np.exp(log_w))
    supply = older + young.sum(axis=0)
    rho = 1 - 1 / k.sigma
    terms = observed_w * observed / (observed_w @ observed) * (supply / observed) ** rho
    output = terms.sum() ** (1 / rho)
    gap = log_w - np.log(observed_w) + np.log(supply / observed / output) / k.sigma

    # A wage raises investment, and draws people in, who are less gifted than those already there.
    gifted = 1 - k.delta * k.mean_factor / equations.mean_talent(k, p)
    drawn = k.theta * (1 - k.mu * gifted) * young
    own = k.eta / (1 - k.eta) * young.sum(axis=0) + drawn.sum(axis=0)
    elasticities = (np.diag(own) - drawn.T @ p) / supply[:, None]
    relative = elasticities - terms / terms.sum() @ elasticities
    return gap, np.eye(len(gap)) + relative / k.sigma


def _newton(
    equations: Callable[[Array], tuple[Array, Array]], x: Array, what: str
) -> tuple[Array, float, int]:
    """The root, its residual and the steps taken. A step is halved until it helps."""
    gap, slope = equations(x)
    for steps in range(MAX_ITERATIONS):
        residual = float(np.abs(gap).max())
        if residual < TOLERANCE:
            return x, residual, steps
        if not np.isfinite(slope).all():
            break
        step, size = np.linalg.solve(slope, -gap), np.linalg.norm(gap)
        step *= min(1, MAX_STEP / np.abs(step).max())
        for _ in range(30):
            gap, slope = equations(x + step)
            if np.linalg.norm(gap) < size:
                break
            step /= 2
        x = x + step
    raise ConvergenceError(what, residual, "Move the parameters nearer to a preset.")

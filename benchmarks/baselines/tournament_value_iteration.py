"""The algorithm of Celik's Appendix A.2: value iteration, a simulation, and damped price updates.

It is compiled, warm-started, and interpolates −1/V rather than V, all of which favour it. It needs
ω = 2 and no government.
"""

import math
from dataclasses import dataclass

import numpy as np
from numba import njit
from scipy.special import ndtri

from inventorlab.studies.tournament.model.firms import firms_at, saving_needed
from inventorlab.studies.tournament.model.technology import ability_process, productivity

WEALTH = np.geomspace(1e-3, 300, 72)
SCHOOL = np.geomspace(2e-3, 200, 36)
BEQUEST = np.geomspace(0.02, 300, 48) - 0.02
DYNASTIES, GENERATIONS = 100_000, 20
GOLDEN = (math.sqrt(5) - 1) / 2


def maximiser(objective):
    @njit
    def maximise(low, high, data):
        left, right = high - GOLDEN * (high - low), low + GOLDEN * (high - low)
        f_left, f_right = objective(left, data), objective(right, data)
        for _ in range(18):
            if f_left > f_right:
                high, right, f_right = right, left, f_left
                left = high - GOLDEN * (high - low)
                f_left = objective(left, data)
            else:
                low, left, f_left = left, right, f_right
                right = low + GOLDEN * (high - low)
                f_right = objective(right, data)
        return left, f_left

    return maximise


@njit(inline="always")
def place(grid, x):
    i = min(max(np.searchsorted(grid, x) - 1, 0), len(grid) - 2)
    return i, (x - grid[i]) / (grid[i + 1] - grid[i])


@njit(inline="always")
def line(grid, values, x):
    i, t = place(grid, x)
    return values[i] + t * (values[i + 1] - values[i])


@njit(inline="always")
def plane(h, grid, values, x):
    j, t = place(SCHOOL, h)
    return (1 - t) * line(grid, values[j], x) + t * line(grid, values[j + 1], x)


@maximiser
@njit
def credentials(n, data):
    v_y, y_u, y_s, lead, nu, sigma, kappa, xi = data
    p, cost = math.erfc(-(lead + nu * n) / sigma / math.sqrt(2)) / 2, kappa * n**xi
    win, lose = line(WEALTH, v_y, y_s - cost), line(WEALTH, v_y, y_u - cost)
    return -p / max(win, 1e-12) - (1 - p) / max(lose, 1e-12)


@maximiser
@njit
def bequest(b, data):
    v_c, y_o, alpha = data
    return -1 / (y_o - b) - alpha / line(BEQUEST, v_c, b)


@maximiser
@njit
def saving(s, data):
    v_o, means, h, mouths, discount, gross = data
    return -(mouths**2) / (means - s) - discount / max(plane(h, WEALTH, v_o, gross * s), 1e-12)


@maximiser
@njit
def schooling(log_h, data):
    v_o, y, kappa, xi, mouths, discount, gross = data
    means = y - kappa * math.exp(xi * log_h)
    return saving(0.0, means, (v_o, means, math.exp(log_h), mouths, discount, gross))[1]


@njit
def sweep(v_y, l, transition, prices, tastes):
    pay_u, pay_s, cutoff, discount, gross = prices
    alpha, nu, sigma, kappa_n, xi_n, kappa_h, xi_h = tastes
    n, b = np.empty((*l.shape, len(BEQUEST))), np.empty((*l.shape, len(WEALTH)))
    v_c, v_o, mouths = np.empty(len(BEQUEST)), np.empty(b.shape), 1 + math.sqrt(alpha)
    for a, j in np.ndindex(l.shape):
        for k, gift in enumerate(BEQUEST):
            y_u, y_s = pay_u * l[a, j] + gift, pay_s * l[a, j] + gift
            data = (v_y[a], y_u, y_s, (1 - nu) * l[a, j] - cutoff, nu, sigma, kappa_n, xi_n)
            n[a, j, k], value = credentials(0.0, (y_u / kappa_n) ** (1 / xi_n), data)
            v_c[k] = -1 / value
        for i, y_o in enumerate(WEALTH):
            b[a, j, i], v_o[a, j, i] = bequest(0.0, y_o, (v_c, y_o, alpha))
    expected = -1 / (transition @ v_o.reshape(len(l), -1)).reshape(v_o.shape)
    v_y, h, s = np.empty(v_y.shape), np.empty(v_y.shape), np.empty(v_y.shape)
    for a, i in np.ndindex(v_y.shape):
        y = WEALTH[i]
        most = math.log(min((0.5 * y / kappa_h) ** (1 / xi_h), SCHOOL[-1]))
        data = (expected[a], y, kappa_h, xi_h, mouths, discount, gross)
        h[a, i] = math.exp(schooling(math.log(SCHOOL[0]), most, data)[0])
        means = y - kappa_h * h[a, i] ** xi_h
        s[a, i], value = saving(0.0, means, (expected[a], means, h[a, i], mouths, discount, gross))
        v_y[a, i] = -1 / value
    return v_y, (n, b, h, s)


@njit
def simulate(policies, abilities, ladder, prices, tastes, ces, draws, ability, wealth):
    """Mean saving, both labour supplies and the share trained. Moves the dynasties on in place."""
    n, b, h, s = policies
    pay_u, pay_s, cutoff, _, gross = prices
    _, nu, sigma, kappa_n, xi_n, _, _ = tastes
    (psi, power), (uniform, normal), totals = ces, draws, np.zeros(4)
    for t, m in np.ndindex(uniform.shape):
        parent, y = ability[m], wealth[m]
        saved, school = line(WEALTH, s[parent], y), max(line(WEALTH, h[parent], y), SCHOOL[0])
        a = min(np.searchsorted(ladder[parent], uniform[t, m]), len(abilities) - 1)
        l = (psi * school**power + (1 - psi) * abilities[a] ** power) ** (1 / power)
        gift = max(plane(school, WEALTH, b[a], gross * saved), 0)
        bought = max(plane(school, BEQUEST, n[a], gift), 0)
        wins = (1 - nu) * l + nu * bought + sigma * normal[t, m] > cutoff
        ability[m], wealth[m] = a, (pay_s if wins else pay_u) * l + gift - kappa_n * bought**xi_n
        if t >= len(uniform) // 2:
            totals[0] += saved
            totals[2 if wins else 1] += 2 * l
            totals[3] += wins
    return totals / (uniform.size / 2)


@dataclass(frozen=True)
class Result:
    unknowns: np.ndarray
    v_y: np.ndarray
    ability: np.ndarray
    wealth: np.ndarray
    moments: dict


def solve(p, near=None, tolerance=1e-3):
    abilities, transition = ability_process(p)
    l = productivity(p, SCHOOL, abilities[:, None])
    rng = np.random.default_rng(0)
    draws = rng.random((GENERATIONS, DYNASTIES)), rng.standard_normal((GENERATIONS, DYNASTIES))
    near = near or Result(
        np.array([0.3, 0.1, -1.0, 1.5]),
        np.tile(WEALTH / 8, (len(abilities), 1)),
        np.full(DYNASTIES, len(abilities) // 2),
        np.full(DYNASTIES, 0.4),
        {},
    )
    x, v_y, ability, wealth = near.unknowns, near.v_y, near.ability.copy(), near.wealth.copy()
    tastes = (p.alpha, p.nu, p.sigma_j, p.kappa_n, p.xi_n, p.kappa_h, p.xi_h)
    ladder, ces = transition.cumsum(axis=1), (p.psi, 1 - 1 / p.epsilon)
    for _ in range(200):
        f = firms_at(p, *np.exp(x[:3]))
        lifetime = 1 + f.G / f.R
        prices = (lifetime * f.w_u, lifetime * f.w_s, x[3], p.beta / f.G, f.R / f.G)
        change = np.inf
        while change > tolerance / 10:
            before, (v_y, policies) = v_y, sweep(v_y, l, transition, prices, tastes)
            change = np.abs(v_y / before - 1).max()
        supply = simulate(policies, abilities, ladder, prices, tastes, ces, draws, ability, wealth)
        gaps = np.log(supply[:3] / [saving_needed(p, f), f.L_u, f.L_s])
        gaps = np.append(gaps, ndtri(supply[3]) - ndtri(p.eta))
        if np.abs(gaps).max() < tolerance:
            moments = {
                "interest_rate": f.R ** (1 / 25) - 1,
                "skilled_labor": f.L_s,
                "unskilled_labor": f.L_u,
            }
            return Result(x, v_y, ability, wealth, moments)
        x = x + gaps * [-0.25, 0.6, 0.4, 0.5]
    raise RuntimeError(f"The baseline's prices did not settle: {gaps}")

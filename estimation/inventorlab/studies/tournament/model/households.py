"""One step back in a dynasty's life: credentials (14), bequest (12), saving and education (17).

Bequests and saving come from Euler equations on endogenous grids. Credentials and education can
have two peaks, so their whole range is scanned.
"""

import math
from typing import NamedTuple

import numpy as np

from inventorlab.numerics.compiled import helper, kernel
from inventorlab.studies.tournament.model.grids import Grids
from inventorlab.studies.tournament.model.interpolation import (
    Peak,
    better_peak,
    cubic,
    line,
    locate,
    unfold,
)
from inventorlab.studies.tournament.model.technology import Array
from inventorlab.studies.tournament.model.value_tables import (
    LEVEL,
    MARGINAL,
    SLOPE,
    WORTH,
    level_at,
    power,
    store,
    utility,
    value_at,
)

TIE = 1.0
"""Two peaks are tied when their gap is worth less than TIE / (grid points) of wealth."""


class Household(NamedTuple):
    omega: float
    alpha: float
    discount: float
    """β·G^(1−ω)"""
    gross_return: float
    """R / G"""
    pay_s: float
    pay_u: float
    """With `pay_s`, lifetime pay per unit of productivity."""
    transfer: float
    tuition: float
    """The share of education's cost that parents bear."""
    nu: float
    sigma_j: float
    cutoff: float
    kappa_n: float
    xi_n: float


@helper
def _contest(f: Household, l: float, n: float) -> tuple[float, float, float]:
    """The chance of training (8), its derivative in the score, and the cost of `n` (9)."""
    z = ((1 - f.nu) * l + f.nu * n - f.cutoff) / f.sigma_j
    density = math.exp(-min(z * z / 2, 300)) / (f.sigma_j * math.sqrt(2 * math.pi))
    return math.erfc(-z / math.sqrt(2)) / 2, density, f.kappa_n * n**f.xi_n


@helper
def _climb(
    f: Household,
    wealth: Array,
    young: Array,
    l: float,
    b: float,
    search: tuple[float, float, float, float],
    cell: int,
) -> Peak:
    """The peak of (14) in a bracket: V_c, n, and the derivatives of V_c in b and l.

    Secant steps in log n equate marginal gain and cost; bisection takes over if they stray.
    """
    low, n, high, precision = search
    n = n if low < n < high else (low + high) / 2
    step = before = 0.0
    for _ in range(60):
        p, density, cost = _contest(f, l, n)
        v_u, m_u, cell = value_at(wealth, young, f.pay_u * l + b - cost, cell, f.omega)
        v_s, m_s, _ = value_at(wealth, young, f.pay_s * l + b - cost, cell, f.omega)
        by_b = line(m_u, m_s, p)
        if n == 0:
            break
        gap = math.log(max(f.nu * density * (v_s - v_u) * n / (f.xi_n * cost * by_b), 1e-200))
        slope = (gap - before) / step if step else -f.xi_n
        low, high = (n, high) if gap > 0 else (low, n)
        step, before = max(-gap / slope, -20), gap
        negligible = gap < 0 and n < 1e-9 and cost < 1e-14
        if abs(step) < precision or high - low < precision * n or negligible:
            break
        if slope >= 0 or not low < n * math.exp(step) < high:
            step = math.log((low + high) / (2 * n))
        n *= math.exp(step)
    by_l = line(m_u * f.pay_u, m_s * f.pay_s, p) + (1 - f.nu) * density * (v_s - v_u)
    return line(v_u, v_s, p), n, by_b, by_l


@kernel
def choose_credentials(f: Household, g: Grids, young: Array, n: Array, precision: float) -> Array:
    """V_c by ability, schooling and bequest. `n` holds a guess, and is overwritten."""
    wealth, table = g.wealth, np.empty((*n.shape, 4))
    worthwhile = f.nu > 0 and f.pay_s > f.pay_u
    scan, stride = np.empty((g.scan + 1, 3)), 0.0
    for a in range(n.shape[0]):
        v_y = young[a]
        for h in range(n.shape[1]):
            l, cell = g.l[a, h], 0
            if worthwhile:
                stride = (max(f.cutoff - (1 - f.nu) * l, 0) + 5 * f.sigma_j) / (f.nu * g.scan)
                for k in range(1, g.scan + 1):
                    scan[k, 0], scan[k, 1], scan[k, 2] = _contest(f, l, k * stride)
            for j in range(n.shape[2]):
                b = g.bequest[j] + f.transfer
                y_u, best, rising = f.pay_u * l + b, (-np.inf, 0.0, 0.0, 0.0), True
                if not worthwhile:
                    best = _climb(f, wealth, v_y, l, b, (0.0, 0.0, 0.0, precision), cell)
                for k in range(1, g.scan + 1 if worthwhile else 0):
                    p, density, cost = scan[k, 0], scan[k, 1], scan[k, 2]
                    high, was_rising, rising = k * stride, rising, False
                    if cost < y_u and k < g.scan:
                        v_u, m_u, cell = value_at(wealth, v_y, y_u - cost, cell, f.omega)
                        v_s, m_s, _ = value_at(wealth, v_y, f.pay_s * l + b - cost, cell, f.omega)
                        gain = f.nu * density * (v_s - v_u)
                        rising = gain * high > f.xi_n * cost * line(m_u, m_s, p)
                    if was_rising and not rising:
                        if cost >= y_u:
                            high = (y_u / f.kappa_n) ** (1 / f.xi_n)
                        search = ((k - 1) * stride, n[a, h, j], high, precision)
                        peak = _climb(f, wealth, v_y, l, b, search, cell)
                        tie = TIE / n.shape[2] * y_u * peak[2]
                        best = better_peak(best, peak, peak[0] - best[0], tie)
                    if cost >= y_u or k == g.scan or v_s < best[0]:  # not even a sure win would pay
                        break
                value, n[a, h, j], by_b, by_l = best
                store(table[a, h, j], value, by_b, f.omega)
                table[a, h, j, WORTH] = by_l * g.l_slope[a, h] / by_b
    return table


@kernel
def choose_bequest(f: Household, g: Grids, heir: Array) -> tuple[Array, Array]:
    """V_o with its derivatives in wealth and log schooling, and the outlay on the bequest.

    The outlay is continued below zero, so that it can be interpolated across the corner.
    """
    shape = (heir.shape[0], heir.shape[1], len(g.wealth))
    old, outlays = np.zeros((*shape, 3)), np.empty(shape)
    wealth, outlay, slope = g.wealth, g.outlay, g.bequest_slope
    relative_consumption, y_o = (f.alpha * slope) ** (-1 / f.omega), np.empty(len(outlay))
    for a in range(shape[0]):
        for h in range(shape[1]):
            v_c, k = heir[a, h], 0
            for j in range(len(outlay)):
                y_o[j] = relative_consumption[j] * v_c[j, MARGINAL] + outlay[j]
            unfold(y_o)
            for i in range(len(wealth)):
                k, t = locate(y_o, wealth[i], k)
                outlays[a, h, i] = line(outlay[k], outlay[k + 1], t)
                if i == 0:
                    continue
                t, width = max(t, 0), outlay[k + 1] - outlay[k]
                c_o = wealth[i] - line(outlay[k], outlay[k + 1], t)
                rises = width * slope[k] * v_c[k, SLOPE], width * slope[k + 1] * v_c[k + 1, SLOPE]
                level = cubic(v_c[k, LEVEL], v_c[k + 1, LEVEL], rises[0], rises[1], t)
                by_b = power(line(v_c[k, MARGINAL], v_c[k + 1, MARGINAL], t), -f.omega)
                old[a, h, i, 0] = utility(c_o, f.omega) + f.alpha * utility(level, f.omega)
                old[a, h, i, 1] = power(c_o, -f.omega)
                old[a, h, i, 2] = f.alpha * by_b * line(v_c[k, WORTH], v_c[k + 1, WORTH], t)
    return old, outlays


@kernel
def choose_saving(f: Household, g: Grids, expected: Array) -> tuple[Array, Array]:
    """E V_o as a table, and the means after education at which each level of y_o is chosen.

    WORTH is stored as its ω-th root, which for the poor is linear in their means.
    """
    abilities, schools, levels, _ = expected.shape
    table, means = np.zeros((abilities, schools, levels, 4)), np.zeros((abilities, schools, levels))
    mouths, wealth = 1 + f.alpha ** (1 / f.omega), g.wealth
    for a in range(abilities):
        for h in range(schools):
            table[a, h, 0, SLOPE] = 1
            for i in range(1, len(wealth)):
                store(table[a, h, i], expected[a, h, i, 0], expected[a, h, i, 1], f.omega)
                c_y = power(f.discount * f.gross_return * expected[a, h, i, 1], -1 / f.omega)
                means[a, h, i] = mouths * c_y + wealth[i] / f.gross_return
                gain = max(f.discount * expected[a, h, i, 2], 1e-200)
                table[a, h, i, WORTH] = c_y / power(gain, -1 / f.omega)
            unfold(means[a, h])
    return table, means


@helper
def _live_on(
    f: Household, wealth: Array, table: Array, means: Array, m: float, i: int, mouths: float
) -> tuple[float, float, float]:
    """With means `m` left after education: the value, c_y, and the value of log schooling."""
    i, t = locate(means, m, i)
    c_y = (m - line(wealth[i], wealth[i + 1], t) / f.gross_return) / mouths
    later = utility(level_at(table, i, wealth[i + 1] - wealth[i], t), f.omega)
    gain = power(line(table[i, WORTH], table[i + 1, WORTH], t) / c_y, f.omega)
    return mouths * utility(c_y, f.omega) + f.discount * later, c_y, gain


@kernel
def choose_education(
    f: Household, g: Grids, table: Array, means: Array, levels: Array
) -> tuple[Array, Array]:
    """V_y and the cost of education, by ability and at the given `levels` of wealth.

    Peaks are compared by the net gain summed between them, which is nil when one is newly born.
    """
    young, spent = np.zeros((len(means), len(levels), 3)), np.zeros((len(means), len(levels)))
    mouths, wealth, top = 1 + f.alpha ** (1 / f.omega), g.wealth, len(g.schooling) - 1
    price, logs = f.tuition * g.schooling, np.log(g.schooling)
    hurdle, cells = price ** (1 / f.omega), np.zeros(top + 1, np.int64)
    span = np.append(np.diff(logs), 0) / 2 + np.append(0, np.diff(logs)) / 2
    for a in range(len(means)):
        for i in range(int(levels[0] == 0), len(levels)):
            y, best, ratio, rise, fall = levels[i], (-np.inf, 0.0, 0.0, 0.0), np.inf, 0.0, 0.0
            for h in range(top + 2):
                before, ratio, gain = ratio, 1e-3, 0.0  # ratio^ω is marginal gain over cost
                if affordable := h <= top and price[h] < y:
                    k, t = locate(means[a, h], y - price[h], cells[h])
                    worth = line(table[a, h, k, WORTH], table[a, h, k + 1, WORTH], t)
                    ratio, cells[h] = max(worth / hurdle[h], ratio), k
                    x = y - price[h] - line(wealth[k], wealth[k + 1], t) / f.gross_return
                    gain = (power(ratio, f.omega) - 1) * price[h] * span[h] * power(x, -f.omega)
                if before > 1 >= ratio:
                    j, t = (0, 0.0) if h == 0 else (top - 1, 1.0)
                    if 0 < h <= top:
                        j, t = h - 1, math.log(before) / math.log(before / ratio)
                    width = logs[j + 1] - logs[j]
                    cost = min(math.exp(logs[j] + t * width), 0.95 * y / f.tuition)
                    m, k = y - f.tuition * cost, cells[j]
                    less = _live_on(f, wealth, table[a, j], means[a, j], m, k, mouths)
                    more = _live_on(f, wealth, table[a, j + 1], means[a, j + 1], m, k, mouths)
                    value = cubic(less[0], more[0], width * less[2], width * more[2], t)
                    c_y = line(less[1], more[1], t)
                    tie = min(TIE / len(levels) * y * power(mouths * c_y, -f.omega), rise + fall)
                    best = better_peak(best, (value, cost, c_y, 0.0), rise - fall, tie)
                    rise, fall = 0.0, max(fall - rise, 0)
                rise, fall = rise + max(gain, 0), fall + max(-gain, 0)
                if not affordable:
                    break
            spent[a, i] = best[1]
            store(young[a, i], best[0], power(best[2], -f.omega), f.omega)
        if levels[0] == 0:
            young[a, 0, SLOPE] = young[a, 1, LEVEL] / levels[1]
    return young, spent

"""The grids of the household problem."""

import math
from typing import NamedTuple

import numpy as np

from inventorlab.studies.tournament.model import technology
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.technology import Array

SCAN = 12
"""Steps from no credentials to a certain win."""
LEAST_SCHOOLING = 1e-7
MOST_WEALTH = 1000.0
"""Over a thousand times the mean. Policies are extended linearly beyond it."""


class Grids(NamedTuple):
    ability: Array
    transition: Array
    """By parent's and child's ability."""
    wealth: Array
    """Of the young and of the old, from zero."""
    histogram: Array
    """The finer levels of the young's wealth on which the distribution lives."""
    schooling: Array
    """Education, measured by its cost, so that one grid suits every κ_h and ξ_h."""
    l: Array
    """Productivity by ability and schooling."""
    l_slope: Array
    """Its derivative in log schooling."""
    outlay: Array
    """Bequests before tax, from zero. The exemption is there twice, once for each side."""
    bequest: Array
    bequest_slope: Array
    scan: int


def make_grids(p: Parameters, scan: int = SCAN) -> Grids:
    ability, transition = technology.ability_process(p)
    schooling = _stretched(LEAST_SCHOOLING, 0.08, MOST_WEALTH / 5, p.education_points)
    h = technology.education(p, schooling)
    l = technology.productivity(p, h, ability[:, None])
    outlay, slope = _outlays(p)
    return Grids(
        ability=ability,
        transition=transition,
        wealth=np.append(0, _stretched(5e-4, 0.4, MOST_WEALTH, p.wealth_points - 1)),
        histogram=_stretched(1e-4, 0.4, MOST_WEALTH, p.histogram_points),
        schooling=schooling,
        l=l,
        l_slope=p.psi * (h / l) ** (1 - 1 / p.epsilon) * l / p.xi_h,
        outlay=outlay,
        bequest=technology.bequest_after_tax(p, outlay),
        bequest_slope=slope,
        scan=scan,
    )


def _stretched(low: float, centre: float, high: float, points: int) -> Array:
    """Nearly even in logs around `centre`, and ever sparser in the tails."""
    ends = np.arcsinh(np.log([low / centre, high / centre]) / 1.5)
    return centre * np.exp(1.5 * np.sinh(np.linspace(ends[0], ends[1], points)))


def _outlays(p: Parameters) -> tuple[Array, Array]:
    """The grid, and what the heir gets of a further unit."""
    grid = np.append(0, _stretched(0.005, 0.3, MOST_WEALTH, p.bequest_points - 1))
    kink = technology.exemption(p)
    if math.isinf(kink) or p.tau_p == 0:
        return grid, np.full(len(grid), 1 - p.tau_s)
    kink = max(kink, 1e-9)
    exempt, taxed = np.append(grid[grid < kink], kink), np.append(kink, grid[grid >= kink])
    slope = (1 - p.tau_s) * (1 - p.tau_p) * taxed**-p.tau_p
    return np.append(exempt, taxed), np.append(np.ones(len(exempt)), slope)

"""Splitting the composite friction: τʷ is a year's effect, τʰ a cohort's (Appendix D.4)."""

import numpy as np

from inventorlab.errors import InputError
from inventorlab.sources.census_1960_2010.occupation_codes import HOME
from inventorlab.studies.occupations.data.cells import MIDDLE, OLD, REFERENCE, Cells
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.parameters import Parameters
from inventorlab.studies.occupations.model.reference_group import Prices


def split(
    k: Parameters, tau: Array, cells: Cells, prices: Prices, experience: Array
) -> tuple[Array, Array]:
    """1 − τʷ and 1 + τʰ by year, group and occupation, NaN where the cells do not tell."""
    kept, cost = tau**-k.alpha, np.empty_like(tau)
    for t in range(len(tau)):
        if t > 0 and not k.constant_split:
            carried = kept[t - 1] * _change_in_kept(k, cells, prices, experience, t)
            kept[t] = np.where(np.isnan(carried), kept[t], carried)
        cost[t] = (tau[t] * kept[t]) ** (1 / k.eta)
        if k.tau_h_floor is not None:
            low = cost[t] < 1 + k.tau_h_floor
            cost[t, low] = 1 + k.tau_h_floor
            kept[t, low] = cost[t, low] ** k.eta / tau[t, low]
    for friction in (kept, cost):
        friction[:, REFERENCE] = friction[..., HOME] = 1
    return kept, cost


def _change_in_kept(
    k: Parameters, cells: Cells, prices: Prices, experience: Array, t: int
) -> Array:
    """Equation (D1): the growth of earnings into year t, over what it would be without frictions."""
    actual, frictionless = np.zeros((2, *cells.p.shape[2:]))
    for age in (MIDDLE, OLD) if k.transitions == "both" else (MIDDLE,):
        c = max(t - age, 0)  # an earlier cohort borrows the first one's experience and schooling
        gamma = experience[c, :, :, None]
        growth = cells.geometric[t, age] / cells.geometric[t - 1, age - 1]
        actual += growth * _selection(k, cells.p[t - 1, age - 1], cells.p[t, age], gamma[age])
        if k.growth_against == "white_men":
            frictionless += growth[REFERENCE]
        else:
            pay = prices.w[t] / prices.w[t - 1] * prices.s[c] ** (prices.phi[t] - prices.phi[t - 1])
            frictionless += pay * gamma[age] / gamma[age - 1]
    return actual / frictionless


def _selection(k: Parameters, before: Array, now: Array, gamma: Array) -> Array:
    """What earnings growth is multiplied by, because real cohorts change sector and model ones do not."""
    if k.selection == "participation":  # equation (D2)
        joined = _growth_over_reference(1 - before[:, [HOME]], 1 - now[:, [HOME]])
        return joined ** ((1 - k.delta) * k.mu)
    if k.selection == "late_entrants":  # who lack the experience of those who were there before
        experienced = np.minimum(1, 1 / _growth_over_reference(before, now))
        return gamma / (1 + experienced * (gamma - 1))
    return np.ones_like(now)


def _growth_over_reference(before: Array, now: Array) -> Array:
    growth = np.where(now > 0, now, np.nan) / np.where(before > 0, before, np.nan)
    return growth / growth[REFERENCE]


def fill_years(values: Array, design: Design) -> Array:
    """A missing year takes the mean of the known years on either side, or the only one there is."""
    known = np.isfinite(values)
    for g, i in np.argwhere(~known.any(axis=0)):
        raise InputError(
            f"The occupation cells have earnings for young {design.groups[g]} in "
            f"{design.describe(i)} in no year, so no friction can be filled in. Merge the "
            "occupation with a similar one; for microdata, see occupations.sample.crosswalk."
        )
    earlier, later = values.copy(), values.copy()
    for t in range(1, len(values)):
        earlier[t] = np.where(known[t], values[t], earlier[t - 1])
        later[-1 - t] = np.where(known[-1 - t], values[-1 - t], later[-t])
    return np.nanmean([earlier, later], axis=0)

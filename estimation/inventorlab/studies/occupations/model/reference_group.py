"""Wages, schooling and experience, from the group that faces no frictions (Appendix D.2)."""

from dataclasses import dataclass

import numpy as np

from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.sources.census_1960_2010.occupation_codes import HOME
from inventorlab.studies.occupations.data.cells import (
    AGES,
    MARKET,
    MIDDLE,
    OLD,
    REFERENCE,
    YOUNG,
    YOUTH_YEARS,
    Cells,
)
from inventorlab.studies.occupations.data.design import BAND
from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.parameters import Parameters

TOLERANCE = 1e-12
MAX_ITERATIONS = 500


@dataclass(frozen=True)
class Prices:
    w: Array
    """The wage of an efficiency unit, by year and occupation."""
    s: Array
    """The share of youth spent at school, by cohort and occupation."""
    phi: Array
    """The elasticity of human capital to schooling, by year and occupation."""

    def growth(self, age: int) -> Array:
        """How the pay for a cohort's schooling has changed by this age, for those seen at it."""
        w, s, phi = self.w, self.s, self.phi
        return w[age:] / w[:-age] * s[:-age] ** (phi[age:] - phi[:-age])


def preferences(
    k: Parameters, p: Array, earnings: Array, s: Array, lifetime: Array
) -> tuple[Array, Array]:
    """The m and z at which Proposition 3 gives the earnings of the young, with z = 1 at home."""
    one = np.ones(1)
    gap = earnings / equations.young_earnings(k, p, one, s, one, lifetime)  # m^μ·z^(−1/b)
    at_home = gap[..., [HOME]]
    return at_home ** (1 / k.mu), (at_home / gap) ** k.b


def estimate_prices(k: Parameters, cells: Cells, young_earnings: Array) -> tuple[Prices, Array]:
    """Prices, and experience γ by cohort and age. Each depends on the other through γ̄."""
    p, earnings = cells.p[:, YOUNG, REFERENCE], young_earnings[:, REFERENCE]
    s = cells.school_years[:, YOUNG, REFERENCE] / YOUTH_YEARS
    phi, one = equations.schooling_elasticity(k, s), np.ones(1)
    experience = np.ones((len(cells.design.years), len(AGES)))
    for _ in range(MAX_ITERATIONS):
        lifetime = experience.sum(axis=1, keepdims=True)
        m, z = preferences(k, p, earnings, s, lifetime)
        w = (p * m) ** (1 / k.theta) / equations.appeal(k, one, s, z, one, lifetime)
        prices = Prices(w, s, phi)
        previous, experience = experience, _experience(k, cells, prices)
        change = float(np.abs(experience / previous - 1).max())
        if change < TOLERANCE:
            return prices, previous
    raise ConvergenceError("The experience profile", change, "Lower eta.")


def _experience(k: Parameters, cells: Cells, prices: Prices) -> Array:
    """The growth of a cohort's arithmetic earnings that prices do not explain."""
    design, mean = cells.design, cells.mean[:, :, REFERENCE]
    middle, old = (mean[a:, a] / mean[:-a, YOUNG] / prices.growth(a) for a in (MIDDLE, OLD))
    if k.uneven_steps == "rescaled":
        steps = np.array(design.steps)[:, None]
        middle, old = middle ** (BAND / steps), old ** (2 * BAND / (steps[:-1] + steps[1:]))
    if k.experience_floor:
        middle = np.maximum(middle, 1)
        old = np.maximum(old, middle[:-1])
    experience = np.ones((len(cells.design.years), len(AGES)))
    for age, returns in ((MIDDLE, middle), (OLD, old)):
        for c in np.flatnonzero(np.isnan(returns).all(axis=1)):
            raise NoSolutionError(
                f"The cells have no earnings for {design.groups[REFERENCE]} aged {AGES[age]} in "
                f"{design.years[c + age]}, so the return to experience is unknown. Complete the cells."
            )
        if k.experience == "common":
            experience[:, age] = np.nanmean(returns[:, MARKET])
        else:
            weights = cells.omega[:-age] * np.isfinite(returns)  # an unseen return is not zero
            experience[:-age, age] = np.nansum(weights * returns, axis=1) / weights.sum(axis=1)
    # The last two cohorts are not seen to the end; they continue as the one before them did.
    experience[-2, OLD] = experience[-2, MIDDLE] * experience[-3, OLD] / experience[-3, MIDDLE]
    experience[-1] = experience[-2]
    return experience

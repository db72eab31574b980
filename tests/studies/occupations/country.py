"""A made-up country: two groups, twelve sectors and four censuses, with planted frictions."""

import numpy as np
import polars as pl

from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.parameters import PRESETS

YEARS = (1981, 1991, 2001, 2011)
SECTORS = (
    *("Farming", "Mining", "Textiles", "Metals", "Building", "Trade"),
    *("Transport", "Banking", "Schools", "Medicine", "Law", "Government"),
)
GROUPS = ("Lowlanders", "Highlanders")
PRICES = (20.0, 45.0, 70.0, 100.0)

_rng = np.random.default_rng(1981)
_time = np.arange(-2, len(YEARS))[:, None]  # two cohorts chose before the first census
_market = np.arange(13) > 0
TAU = np.exp(
    np.stack([0 * _time, 1 - 0.2 * np.maximum(_time, 0)], axis=1)
    * (_market * _rng.uniform(0.2, 1.2, 13))
)
"""By decade from 1961, group and sector."""
_S = np.broadcast_to(_rng.uniform(8, 15, 13) / 25, (len(_time), 13))
_W = 300 * _rng.uniform(0.8, 1.2, 13) * 1.12**_time
_Z = np.where(_market, _rng.uniform(0.8, 1.1, 13), 1)


def cells():
    """Those of an infinite sample, with words for groups and sectors, in current crowns."""
    k, experience, rows = PRESETS.get(), np.array([1, 1.3, 1.5]), []
    lifetime, kept, cost = np.array(experience.sum()), TAU**-0.5, TAU ** (0.5 / k.eta)
    for t, age in np.ndindex(len(YEARS), 3):
        now, c = t + 2, t + 2 - age
        p, _ = equations.shares(k, equations.appeal(k, _W[c], _S[c], _Z, TAU[c], lifetime))
        bought = equations.investment(k, _W[c], _S[c], kept[c], cost[c], lifetime)
        schooled = _S[c] ** equations.schooling_elasticity(k, _S[now])
        pay = kept[now] * _W[now] * experience[age] * schooled * bought * PRICES[t] / PRICES[-1]
        mean, geometric = (
            pay * f(k, p) for f in (equations.mean_talent, equations.geometric_talent)
        )
        rows += [
            {
                "year": YEARS[t],
                "age": 25 + 10 * age,
                "group": GROUPS[g],
                "occ_code": ("Home", *SECTORS)[i],
                "num": (600_000, 400_000)[g] * p[g, i],
                "occ_income": mean[g, i] if i else None,
                "occ_ln_income_geo": np.log(geometric[g, i]) if i else None,
                "occ_grade": 25 * _S[c, i],
                "price_index": PRICES[t],
            }
            for g, i in np.ndindex(p.shape)
        ]
    return pl.DataFrame(rows)


def coded():
    """The same with numbers: groups 1 and 2, and sectors 10, 20 and so on."""
    return cells().with_columns(
        pl.col("group").replace_strict(GROUPS, [1, 2]),
        pl.col("occ_code").replace_strict(("Home", *SECTORS), range(0, 130, 10)),
    )

"""A Roy economy with planted frictions, in which each person draws talents and chooses.

It follows the primitives of Hsieh et al. (2019) and uses none of their closed forms. Arrays run over
decades from 1940, then groups, then occupations, with the home sector first.
"""

from dataclasses import dataclass
from math import gamma

import numpy as np
from numpy.typing import NDArray

from inventorlab.sources.census_1960_2010.occupation_codes import HOME, OCCUPATIONS
from inventorlab.sources.census_1960_2010.us_states import STATE_NAMES

Array = NDArray[np.float64]

THETA, ETA, B = 2.0, 0.103, 0.693
EXPERIENCE = np.array([1.0, 1.4, 1.7])
DECADES = tuple(range(1940, 2020, 10))
BLACK_MEN = 2
_SECRETARIES = 22

# By broad group: years of schooling in 1960, pay relative to a secretary's, and the friction in 1960
# for white women and for black men.
_BROAD = np.array(
    [
        (11.5, 1.00, 1.0, 1.0),
        (13.0, 1.45, 8.0, 3.4),
        (14.0, 1.35, 6.0, 3.2),
        (15.0, 1.55, 13.0, 3.4),
        (15.0, 1.15, 5.0, 2.2),
        (17.0, 1.90, 11.0, 3.6),
        (13.0, 0.95, 1.6, 1.4),
        (17.0, 1.15, 5.5, 2.4),
        (16.0, 1.05, 2.2, 1.7),
        (13.0, 1.15, 5.5, 2.4),
        (12.5, 1.20, 6.0, 3.4),
        (12.0, 1.00, 2.4, 1.9),
        (11.5, 1.10, 13.0, 2.6),
        (10.0, 0.75, 2.4, 1.1),
        (9.5, 0.75, 11.0, 2.0),
        (10.0, 1.00, 16.0, 2.2),
        (10.5, 1.05, 8.0, 2.2),
        (9.5, 0.95, 4.5, 1.7),
        (9.5, 0.90, 6.0, 1.4),
        (9.5, 0.95, 15.0, 1.6),
    ]
)
# What is left of the 1960 friction, in logs, by decade.
_WOMEN_DECLINE = np.array([1.05, 1.03, 1.0, 0.88, 0.64, 0.46, 0.38, 0.30])
_BLACK_DECLINE = np.array([1.15, 1.10, 1.0, 0.75, 0.62, 0.62, 0.60, 0.58])
_WHITE_MEN_AT_HOME = np.array([0.08, 0.08, 0.08, 0.08, 0.085, 0.09, 0.12, 0.13])


@dataclass(frozen=True)
class Economy:
    w: Array
    phi: Array
    z: Array
    tau_w: Array
    tau_h: Array
    prejudice: Array
    """By state: the log of a further factor on the labour-market friction of black men."""

    @property
    def s(self) -> Array:
        return 1 / (1 + (1 - ETA) / (B * self.phi))

    @property
    def tau(self) -> Array:
        return (1 + self.tau_h) ** ETA / (1 - self.tau_w)


def plant(seed: int) -> Economy:
    """Large frictions that fall over time, near what the paper finds."""
    rng = np.random.default_rng([seed, 1960])
    school, pay, against_women, against_black = _BROAD[[o.broad for o in OCCUPATIONS]].T
    market = np.arange(len(OCCUPATIONS)) != HOME
    time = np.arange(len(DECADES))[:, None] - 2

    s = (school + 0.1 * time * (17 - school)) / 25
    phi = (1 - ETA) / B * s / (1 - s)
    pay = pay * np.exp(0.06 * rng.standard_normal(len(pay)))
    pay[HOME] = pay[_SECRETARIES]
    z = (1 - s[:, [HOME]]) / (1 - s) * (pay / pay[HOME]) ** -B  # pay makes up for less pleasure

    # Skilled occupations grow, and so does everyone's pay, quickly until 1970.
    size = market * rng.uniform(0.6, 1.6, len(pay)) * np.exp(0.025 * time * (school - 12))
    size *= (1 - _WHITE_MEN_AT_HOME[:, None]) / size.sum(axis=1, keepdims=True)
    size[:, HOME] = _WHITE_MEN_AT_HOME
    level = 8_000 * np.exp(0.04 * time + 0.15 * np.minimum(time, 1))
    w = level * size ** (1 / THETA) * pay ** (1 - ETA) / s**phi

    women = np.outer(_WOMEN_DECLINE, np.log(against_women))
    black = np.outer(_BLACK_DECLINE, np.log(against_black))
    log_tau = np.stack([0 * women, women, black, women + 0.3 * black], axis=1)
    log_tau *= np.exp(0.1 * rng.standard_normal(log_tau.shape[1:]))
    taste = np.where(market, np.array([1, 0.85, 0.95, 0.95])[:, None], 1)
    return Economy(
        w=w,
        phi=phi,
        z=z[:, None] * taste,
        tau_w=1 - np.exp(-log_tau / 2),
        tau_h=np.exp(log_tau / 2 / ETA) - 1,
        prejudice=0.12 * rng.standard_normal(len(STATE_NAMES)),
    )


def careers(
    economy: Economy,
    cohort: int,
    age: int,
    group: int,
    states: NDArray[np.integer],
    delta: float,
    rng: np.random.Generator,
) -> tuple[NDArray[np.intp], Array]:
    """The occupation that each person chose when young, and their real earnings now.

    A share `delta` differ in taste and not in talent.
    """
    e, now, people = economy, cohort + age, np.arange(len(states))
    kept = 1 - e.tau_w[:, group]
    local = np.exp(-e.prejudice[states] * (group == BLACK_MEN))
    s, cost = e.s[cohort], 1 + e.tau_h[cohort, group]
    reward = EXPERIENCE.sum() * kept[cohort] * e.w[cohort] * s ** e.phi[cohort]

    # Utility at the best s and e rises with this appeal times the person's draw, x^(-1/θ).
    appeal = reward / cost**ETA * ((1 - s) * e.z[cohort, group]) ** ((1 - ETA) / B)
    x = rng.standard_exponential((len(states), len(appeal)), dtype=np.float32)
    rank = x * (appeal**-THETA).astype(np.float32)
    rank[:, HOME] *= local**THETA
    choice = rank.argmin(axis=1)
    talent = np.maximum(x[people, choice], 1e-12).astype(float) ** (-1 / THETA)
    talent[rng.random(len(states)) < delta] = gamma(1 - 1 / (THETA * (1 - ETA))) ** (1 - ETA)

    goods = (ETA * local * talent * (reward / cost)[choice]) ** (1 / (1 - ETA))
    pay = (kept[now] * e.w[now] * s ** e.phi[now])[choice]
    return choice, local * pay * talent * EXPERIENCE[age] * goods**ETA

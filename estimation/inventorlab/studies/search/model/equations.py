"""The balanced growth path of Babalievsky (2022), with the wage as the unit.

Division values are affine in relative productivity ẑ: N = Aẑ + n when unmatched, and
V = Aẑ + n + W_k when matched on rung k of the quality ladder. So no grid for ẑ is needed, and
given four aggregates the ladder follows in one pass from the top rung down.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from inventorlab.errors import ConvergenceError
from inventorlab.studies.search.model.parameters import Parameters


class Aggregates(NamedTuple):
    """The unknowns of the equilibrium."""

    destruction: float  # Δ, the rate of creative destruction
    production: float  # l, labour in production
    total_effort: float  # S, search effort of all divisions
    unmatched_effort: float  # s_0, search effort of an unmatched division


class Rung(NamedTuple):
    quality: float  # q_k
    mass: float  # m_k, of matches
    value: float  # W_k, of the match to its division
    research: float  # r_k, labour
    innovation: float  # φ_k, a rate
    effort: float  # s_k, spent on finding a better inventor
    inventors_willing: float  # P_k, the share of inventors who would accept q_k
    divisions_willing: float  # D_k, the same for divisions, weighted by effort
    poached: float  # x_k, the rate at which the inventor leaves for a better match
    replaced: float  # y_k, the rate at which the division finds one


@dataclass(frozen=True)
class Economy:
    """What follows from a guess at the aggregates; an equilibrium if `gaps` vanish."""

    aggregates: Aggregates
    ladder: list[Rung]
    """From the lowest quality up."""
    innovation_value: float  # CD
    entry: float  # E
    division_contacts: float  # C_s, meetings per unit of effort
    inventor_contacts: float  # C_i, meetings per inventor
    research_labour: float
    search_labour: float
    gaps: tuple[float, float, float, float]


def economy(p: Parameters, guess: Aggregates) -> Economy:
    destruction, production, total_effort, s_0 = guess
    meetings = (p.alpha * total_effort) ** p.theta * p.inventors ** (1 - p.theta)

    # The first-order condition for headhunters gives the surplus of an unmatched division's search.
    unmatched_surplus = (1 - p.tau) * (1 - p.eta) / p.eta * s_0 ** (1 / p.eta)
    n = unmatched_surplus / (p.rho + destruction)
    cd = product_value(p, destruction, production) * (1 + p.lambda_) + n
    entry = (p.iota * cd) ** (1 / p.psi)

    ladder = _ladder(p, guess, meetings, cd, unmatched_surplus)
    unmatched = 1 - sum(k.mass for k in ladder)
    research = sum(k.mass * k.research for k in ladder)
    headhunters = unmatched * s_0 ** (1 / p.eta) + sum(
        k.mass * k.effort ** (1 / p.eta) for k in ladder
    )
    labour = production + entry ** (1 + p.psi) / p.iota + research + headhunters
    meeting_value = sum(k.inventors_willing * k.value for k in ladder) / p.rungs
    gaps = (
        math.log((entry + sum(k.mass * k.innovation for k in ladder)) / destruction),
        math.log(labour / (p.M * (1 - p.nu))),
        math.log((unmatched * s_0 + sum(k.mass * k.effort for k in ladder)) / total_effort),
        math.log(search_effort(p, meetings / total_effort * meeting_value) / s_0),
    )
    contacts = meetings / total_effort, meetings / p.inventors
    return Economy(guess, ladder, cd, entry, *contacts, research, headhunters, gaps)


def growth_rate(p: Parameters, destruction: float) -> float:
    return p.lambda_ * destruction / (p.sigma - 1)


def product_value(p: Parameters, destruction: float, production: float) -> float:
    """A: profits per unit of ẑ, discounted for time, destruction and falling behind."""
    drift = (p.sigma - 1) * growth_rate(p, destruction)
    return production / (p.sigma - 1) / (p.rho + destruction + drift)


def research_choice(p: Parameters, quality: float, cd: float) -> tuple[float, float, float]:
    """Research labour r, the rate of innovation φ, and the division's profit Π from it."""
    kept = 1 - p.chi * (1 - p.s_r)
    labour = (p.gamma * kept * quality * cd / (1 - p.s_r)) ** (1 / (1 - p.gamma))
    rate = quality * labour**p.gamma
    return labour, rate, kept * rate * cd - (1 - p.s_r) * labour


def search_effort(p: Parameters, reward: float) -> float:
    """s = h^η at the best number of headhunters h, when a unit of effort earns C_s·Ω."""
    return float((p.eta * max(reward, 0) / (1 - p.tau)) ** (p.eta / (1 - p.eta)))


def _ladder(
    p: Parameters, guess: Aggregates, meetings: float, cd: float, unmatched_surplus: float
) -> list[Rung]:
    """Only a strictly better match is accepted, so each rung depends on those above it alone."""
    c_s, c_i = meetings / guess.total_effort, meetings / p.inventors
    ending = guess.destruction + p.delta_m + p.delta_i
    inventors_willing = divisions_willing = 1.0
    hire_chance = hire_value = leave_chance = 0.0  # Σ P_j/K, Σ P_j·W_j/K and Σ D_j/K over j > k
    ladder = []
    for quality in reversed(p.qualities):
        research, innovation, profit = research_choice(p, quality, cd)
        poached = c_i * leave_chance
        value = _match_value(
            p,
            p.rho + ending + poached,
            profit - unmatched_surplus,
            c_s * hire_value,
            c_s * hire_chance,
        )
        effort = search_effort(p, c_s * (hire_value - hire_chance * value))
        replaced = effort * c_s * hire_chance

        # Flows balance: m·(outflow rate) = (H/K)·P·D, where m itself lowers P and D.
        outflow = (ending + poached + replaced) * p.rungs / meetings
        mass, inventors_willing, divisions_willing = _balance_flows(
            outflow,
            inventors_willing,
            1 / p.inventors,
            divisions_willing,
            effort / guess.total_effort,
        )
        willing = inventors_willing, divisions_willing
        ladder.append(
            Rung(quality, mass, value, research, innovation, effort, *willing, poached, replaced)
        )
        hire_chance += inventors_willing / p.rungs
        hire_value += inventors_willing * value / p.rungs
        leave_chance += divisions_willing / p.rungs
    return ladder[::-1]


def _match_value(p: Parameters, discount: float, flow: float, gain: float, chance: float) -> float:
    """W in discount·W = flow + U(W), where search earns U = (1−η)·s·(gain − chance·W).

    U is convex and falling, so Newton's method rises to the root from W = flow/discount.
    """
    value = flow / discount
    for _ in range(200):
        reward = max(gain - chance * value, 0)
        effort = search_effort(p, reward)
        step = (flow + (1 - p.eta) * effort * reward - discount * value) / (
            discount + effort * chance
        )
        value += step
        if step <= 1e-14 * abs(value):
            return value
    raise ConvergenceError("The value of a match", step)


def _balance_flows(
    rate: float, x: float, a: float, y: float, b: float
) -> tuple[float, float, float]:
    """m in rate·m = (x − a·m)(y − b·m), and the two factors, with no loss of digits as either nears 0."""
    tilt = a * y - b * x
    root = math.sqrt(rate**2 + 2 * rate * (a * y + b * x) + tilt**2)
    total = rate + a * y + b * x + root
    # root − |tilt| is the difference that would cancel.
    small = (rate**2 + 2 * rate * (a * y + b * x)) / (root + abs(tilt))
    minus, plus = (small, root + tilt) if tilt > 0 else (root - tilt, small)
    return 2 * x * y / total, x * (rate + minus) / total, y * (rate + plus) / total


def steady_state_moments(p: Parameters, e: Economy) -> dict[str, float]:
    destruction, production = e.aggregates[:2]
    matched = sum(k.mass for k in e.ladder)
    output = p.sigma / (p.sigma - 1) * production
    incumbent_innovation = sum(k.mass * k.innovation for k in e.ladder)
    inventor_pay = p.chi * e.innovation_value * incumbent_innovation
    spending = inventor_pay + e.research_labour
    return {
        "growth": growth_rate(p, destruction),
        "creative_destruction": destruction,
        "startup_share": e.entry * (1 + p.lambda_),
        "matched_share": matched / p.inventors,
        "mean_quality": sum(k.mass * k.quality for k in e.ladder) / matched,
        "top_rung_share": e.ladder[-1].mass / matched,
        "bottom_rung_share": e.ladder[0].mass / matched,
        "patent_rate": p.kappa * incumbent_innovation / p.inventors,
        "inventor_pay_share": inventor_pay / spending,
        "innovation_spending_share": spending / output,
        "subsidy_share": p.s_r * spending / output,
        "search_subsidy_share": p.tau * e.search_labour / output,
        "production_labour_share": production / p.M,
        "research_labour_share": e.research_labour / p.M,
        "search_labour_share": e.search_labour / p.M,
    }

"""Who learns from whom, what knowledge is worth, and how long to search.

A person with cost x has productivity a = x^−θ. Gains are in years of one's own full-time output,
and `worth` is dV/da: what a little more productivity adds to the value V of (4), or to the
planner's w of (21). Differentiating either equation shows that it is the working time for which
one's present idea will be used, discounted at `obsolescence`. The functions hold at one date or,
with a row for each date, along a transition.
"""

from dataclasses import dataclass

import numpy as np

from inventorlab.studies.learning.model.integration import (
    Array,
    cell_changes,
    from_best,
    from_worst,
)
from inventorlab.studies.learning.model.parameters import Parameters


@dataclass(frozen=True)
class Contacts:
    """The people whom each person can learn from or teach, weighted by exp(−κ|x − y|)."""

    meetings: Array
    """The person's own rate of meetings, α(σ)."""
    better: Array
    """The mass of people with a lower cost: Φ, when κ = 0."""
    better_meetings: Array
    """The meetings that they start."""
    worse: Array
    """The mass of people with a higher cost."""
    worse_meetings: Array
    """The meetings that they start: ψ."""


def meeting_rate(p: Parameters, search: Array) -> Array:
    return p.k * search**p.eta


def search_time(p: Parameters, meetings: Array) -> Array:
    return (meetings / p.k) ** (1 / p.eta)


def desired_search(p: Parameters, gain: Array) -> Array:
    """The σ with α′(σ)·gain = 1, as in (15). It exceeds 1 for those who search full time."""
    return (p.eta * p.k * gain).clip(0, 2 ** (1 - p.eta)) ** (1 / (1 - p.eta))


def learning_rate(p: Parameters, c: Contacts) -> Array:
    """How often a person adopts a better idea."""
    return c.meetings * c.better + p.beta * c.better_meetings


def teaching_rate(p: Parameters, c: Contacts) -> Array:
    """How often a person's idea is adopted."""
    return c.worse_meetings + p.beta * c.meetings * c.worse


def obsolescence(p: Parameters, c: Contacts) -> Array:
    """An idea loses a user when its holder learns. Only the planner counts the users it gains."""
    return p.rho + learning_rate(p, c) - p.planner * teaching_rate(p, c)


def gain_among_best(p: Parameters, c: Contacts, worth: Array, work: Array, tail: float) -> Array:
    """The mean gain from meeting someone above the first node, where nothing varies with rank.

    `tail` is the inverse of the Pareto index of productivity there.
    """
    gamma = teaching_rate(p, c)[..., 0]
    used = gamma * worth[..., 0] + work[..., 0] / (1 - tail)
    return tail * used / (obsolescence(p, c)[..., 0] + gamma * (1 - tail))


def over_better(
    p: Parameters, log_cost: Array, c: Contacts, flow: Array, first: Array | float
) -> Array:
    """∫ flow·a·exp(−κ(x − y)) d log y over costs y below one's own x, divided by one's own a.

    It is integrated per head of `better`, which stays smooth where that mass vanishes. `first`
    is per head as well.
    """
    decay = cell_changes(np.log(c.better) + _distance(p, log_cost) - p.theta * log_cost)
    return c.better * from_best(flow / c.better, cell_changes(log_cost), decay, first)


def learning_gain(
    p: Parameters, log_cost: Array, c: Contacts, worth: Array, teachers: Array, best: Array
) -> Array:
    """S(x)/a: the rise in one's value from a meeting, summed over `teachers`."""
    first = best * teachers[..., 0] / c.better[..., 0]
    return over_better(p, log_cost, c, p.theta * worth * teachers, first)


def teaching_gain(p: Parameters, log_cost: Array, worth: Array, pupils: Array) -> Array:
    """The rise in the value of `pupils` if they meet this person, over the person's a."""
    decay = cell_changes(_distance(p, log_cost) + p.theta * log_cost)
    nobody = 0 * worth[..., -1]
    return from_worst(p.theta * worth * pupils, cell_changes(log_cost), decay, nobody)


def gain_from_meeting(
    p: Parameters, log_cost: Array, c: Contacts, worth: Array, best: Array
) -> Array:
    """What the chooser counts. With symmetric meetings the planner also sends people to teach."""
    gain = learning_gain(p, log_cost, c, worth, c.better, best)
    if p.planner and p.beta:
        gain = gain + p.beta * teaching_gain(p, log_cost, worth, c.worse)
    return gain


def worth_of_reach(p: Parameters, log_cost: Array, c: Contacts, worth: Array, best: Array) -> Array:
    """With κ > 0, more productivity brings teachers nearer, and puts pupils further away."""
    flow = c.meetings * learning_gain(p, log_cost, c, worth, c.better, best)
    if p.beta:
        flow += p.beta * learning_gain(p, log_cost, c, worth, c.better_meetings, best)
    if p.planner:
        flow -= teaching_gain(p, log_cost, worth, c.worse_meetings)
        flow -= p.beta * c.meetings * teaching_gain(p, log_cost, worth, c.worse)
    return _distance(p, log_cost) * flow / p.theta


def _distance(p: Parameters, log_cost: Array) -> Array | float:
    return p.kappa * np.exp(log_cost) if p.kappa else 0.0

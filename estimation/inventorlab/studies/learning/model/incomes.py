"""Present values of income, and the taxes that make people choose the planner's policy.

Unlike the solver, these use the Bellman equation in levels, which holds for any policy. Values and
flows are divided by the person's own productivity.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from inventorlab.errors import SettingError
from inventorlab.studies.learning.model import equations
from inventorlab.studies.learning.model.balanced import BalancedPath
from inventorlab.studies.learning.model.integration import Array, cell_means, from_worst
from inventorlab.studies.learning.model.iteration import fixed_point


@dataclass(frozen=True)
class Taxes:
    """Section 5: search earns τ(x) times the output forgone, and all income pays the flat tax."""

    log_cost: Array
    borne: Array
    """1 − τ(x)."""
    flat_tax: float
    subsidy_share: float
    """Subsidies before tax, over output."""

    def wedge(self, log_cost: Array) -> Array:
        return np.exp(np.interp(log_cost, self.log_cost, np.log(self.borne)))


def present_value(path: BalancedPath) -> Array:
    """Of a person's own earnings. In equilibrium it is v(x) of (10)."""
    work = 1 - path.search
    return _value(path, lambda _: work)


def marginal_value(path: BalancedPath) -> Array:
    """v(x) of (10) in equilibrium. For the planner it is ω(x) of (23), which counts teaching too.

    The least productive teach no one, so the Bellman equation gives their value. The rest follows
    from its slope.
    """
    p, people, worth = path.parameters, path.population, path.worth
    c, log_cost = people.contacts, people.log_cost
    best = equations.gain_among_best(p, c, worth, 1 - path.search, p.theta)
    sought_out = equations.learning_gain(p, log_cost, c, worth, c.better_meetings, best)
    flow = 1 - path.search + c.meetings * path.gain + p.beta * sought_out
    last = (flow[-1] - path.growth * worth[-1]) / (p.rho - path.growth)
    width = np.diff(log_cost)
    return from_worst(p.theta * worth, width, p.theta * width, last)


def pigovian_taxes(plan: BalancedPath) -> Taxes:
    """(24), with no subsidy for those who search full time without one."""
    p, people, search = plan.parameters, plan.population, plan.search
    if not p.planner:
        raise SettingError("Taxes implement the planner's allocation. Solve with planner=True.")
    # α′(ς): where the planner's choice is interior, it is the inverse of the social gain.
    marginal_meetings = 1 / np.clip(plan.gain, 1e-300, 1 / (p.eta * p.k))

    def borne(value: Array) -> Array:
        gain = _values_met(plan, value, np.ones_like(value)) - value * people.contacts.better
        return np.clip(marginal_meetings * gain, 1e-300, 1)

    share = borne(_value(plan, lambda value: 1 - search * borne(value)))
    cost = float(people.amounts((1 - share) * search, p.theta).sum()) / plan.output
    # Subsidies are taxed too, which keeps the flat tax neutral: τ0·Y = (1 − τ0)·subsidies.
    return Taxes(people.log_cost, share, cost / (1 + cost), cost)


def _values_met(path: BalancedPath, value: Array, weight: Array) -> Array:
    """∫ v(y)·weight(y)·φ(y) over the better people within reach."""
    p, people = path.parameters, path.population
    flow, best = value * weight * people.density, value[0] * weight[0] / (1 - p.theta)
    return equations.over_better(p, people.log_cost, people.contacts, flow, best)


def _value(path: BalancedPath, income: Callable[[Array], Array]) -> Array:
    """(10) at the path's policy, for an income that may itself depend on the value."""
    p, people, c = path.parameters, path.population, path.population.contacts
    discount = p.rho + equations.learning_rate(p, c)
    years = np.diff(people.log_cost) / people.gamma
    units = (1 + p.lambda_**p.theta / path.productivity) / p.rho

    def update(scaled: Array) -> Array:
        value = scaled * units
        flow = income(value) + c.meetings * _values_met(path, value, np.ones_like(value))
        if p.beta:
            flow += p.beta * _values_met(path, value, c.meetings)
        last = flow[-1] / (discount[-1] - path.growth)  # v′ = 0
        return from_worst(flow, years, cell_means(discount) * years, last) / units

    return units * fixed_point(update, np.ones_like(units), "The present value of income").value

"""Finds the four aggregates at which the search economy is in equilibrium."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import optimize

from inventorlab.core.display import Displayed
from inventorlab.core.models import Moments
from inventorlab.errors import ConvergenceError
from inventorlab.studies.search.model import equations
from inventorlab.studies.search.model.equations import Aggregates, Economy
from inventorlab.studies.search.model.parameters import PRESETS, Parameters

TOLERANCE = 1e-10
_OFF_THE_MAP = 1e3
"""The gap reported for a trial so wild that the equations overflow."""

Vector = NDArray[np.float64]


@dataclass(frozen=True, repr=False)
class SearchSolution(Displayed):
    parameters: Parameters
    economy: Economy
    moments: Moments
    diagnostics: dict[str, Any]


def solve_preset(preset: str | None = None, **overrides: Any) -> SearchSolution:
    return solve(PRESETS.get(preset, **overrides))


def solve(p: Parameters, start: SearchSolution | None = None) -> SearchSolution:
    """`start` is a solution at nearby parameters."""
    finder = _RootFinder()
    logs = None if start is None else finder.root(p, np.log(start.economy.aggregates))
    if logs is None:
        logs = finder.root(p, _first_guess(p))
    if logs is None:
        logs = finder.continuation(p)
    economy = equations.economy(p, Aggregates(*np.exp(logs).tolist()))
    diagnostics = {
        "converged": True,
        "residual": max(map(abs, economy.gaps)),
        "evaluations": finder.evaluations,
    }
    return SearchSolution(
        p, economy, Moments(equations.steady_state_moments(p, economy)), diagnostics
    )


class _RootFinder:
    def __init__(self) -> None:
        self.evaluations = 0
        self.residual = math.inf

    def gaps(self, logs: Vector, p: Parameters) -> tuple[float, ...]:
        self.evaluations += 1
        try:
            gaps = equations.economy(p, Aggregates(*map(math.exp, logs))).gaps
        except (ArithmeticError, ValueError, ConvergenceError):
            return (_OFF_THE_MAP,) * 4
        return gaps if math.isfinite(sum(gaps)) else (_OFF_THE_MAP,) * 4

    def root(self, p: Parameters, guess: Vector) -> Vector | None:
        options = {"xtol": 1e-13, "factor": 1, "maxfev": 200}
        result = optimize.root(self.gaps, guess, args=(p,), options=options)
        self.residual = float(np.abs(result.fun).max())
        return result.x if self.residual < TOLERANCE else None

    def continuation(self, p: Parameters) -> Vector:
        """Walk from the default preset to `p`, halving the stride after each failure."""
        origin = PRESETS.get(rungs=p.rungs)
        logs = self.root(origin, _first_guess(origin))
        done, stride = 0.0, 0.25
        while logs is not None and stride > 1e-4:
            share = min(done + stride, 1)
            found = self.root(p if share == 1 else _between(origin, p, share), logs)
            if found is None:
                stride /= 2
            elif share == 1:
                return found
            else:
                logs, done, stride = found, share, stride * 1.5
        remedy = "Move the parameters nearer to a preset."
        raise ConvergenceError("The search equilibrium", self.residual, remedy)


def _between(origin: Parameters, goal: Parameters, share: float) -> Parameters:
    """Geometric interpolation where both ends are positive, linear elsewhere."""
    ends = {name: (a, getattr(goal, name)) for name, a in origin if name != "rungs"}
    blend = {
        name: a * (b / a) ** share if min(a, b) > 0 else a + share * (b - a)
        for name, (a, b) in ends.items()
    }
    return goal.model_copy(update=blend)


def _first_guess(p: Parameters) -> Vector:
    """The aggregates of a one-rung economy in which half of the inventors are matched."""
    production, quality = 0.8 * p.M * (1 - p.nu), (p.q_low + p.q_high) / 2
    matched = min(p.inventors, 1) / 2

    def innovation(log_rate: float) -> tuple[float, float]:
        cd = equations.product_value(p, math.exp(log_rate), production) * (1 + p.lambda_)
        _, rate, profit = equations.research_choice(p, quality, cd)
        log_total = np.logaddexp(math.log(p.iota * cd) / p.psi, math.log(matched * rate))
        return log_total - log_rate, profit

    try:
        log_rate = optimize.brentq(lambda x: innovation(x)[0], -30, 10, xtol=1e-3)
        value = innovation(log_rate)[1] / (p.rho + 2 * (math.exp(log_rate) + p.delta_m + p.delta_i))
        # With S = s_0, effort solves s = search_effort(C_s(s)·W/2), a power function of s.
        at_unit_effort = equations.search_effort(
            p, p.alpha**p.theta * p.inventors ** (1 - p.theta) * value / 2
        )
        log_effort = math.log(at_unit_effort) / (1 + (1 - p.theta) * p.eta / (1 - p.eta))
    except (ArithmeticError, ValueError):  # too extreme to guess at; continuation takes over
        log_rate = log_effort = 0.0
    return np.array([log_rate, math.log(production), log_effort, log_effort])

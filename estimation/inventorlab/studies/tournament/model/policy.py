"""The search for the best bequest tax, and for the best subsidy to education beside it."""

from contextlib import suppress

import numpy as np
from scipy import optimize

from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.tournament.model.counterfactuals import outcome, welfare_gain
from inventorlab.studies.tournament.model.economy import TRANSFER_UNIT
from inventorlab.studies.tournament.model.solver import TournamentSolution, solve_with_any_deficit
from inventorlab.studies.tournament.model.technology import Array
from inventorlab.studies.tournament.settings import POLICY_BOUNDS
from inventorlab.studies.tournament.steps.results import Outcome, Values

MAX_POLICIES = 300
MARGIN = 2e-4
"""The search aims this far inside the budget constraint, so that it ends on the right side."""


def best_policy(base: TournamentSolution, starts: list[Values], precision: float) -> Outcome:
    """A search without derivatives from the best of `starts`, over the rates that they name.

    The transfer balances the budget, under the constraint that it is not negative.
    """
    names = list(starts[0])
    tried: dict[tuple[float, ...], tuple[float, float]] = {}
    near = base

    def gain_and_transfer(rates: Array) -> tuple[float, float]:
        nonlocal near
        if (key := tuple(rates.tolist())) not in tried:
            tried[key] = -1.0, -1.0  # as bad as can be, where there is no solution
            with suppress(ConvergenceError, NoSolutionError):
                p = base.parameters.replace(**dict(zip(names, key, strict=True)))
                near = solve_with_any_deficit(p, near)
                tried[key] = welfare_gain(base, near), near.economy.budget / TRANSFER_UNIT
        return tried[key]

    def best_affordable() -> Array:
        return np.array(max(tried, key=lambda key: (tried[key][1] >= 0, tried[key][0])))

    lower, upper = np.array([POLICY_BOUNDS[name] for name in names]).T
    for start in starts:
        gain_and_transfer(np.clip(list(start.values()), lower, upper))
    result = optimize.minimize(
        lambda rates: -gain_and_transfer(rates)[0],
        best_affordable(),
        method="COBYQA",
        bounds=optimize.Bounds(lower, upper),
        constraints=optimize.NonlinearConstraint(lambda x: gain_and_transfer(x)[1], MARGIN, np.inf),
        options={"initial_tr_radius": 0.1, "final_tr_radius": precision, "maxfev": MAX_POLICIES},
    )
    if result.nfev >= MAX_POLICIES:
        return Outcome(failure=f"The search did not settle within {len(tried)} policies.")
    return outcome(base, dict(zip(names, best_affordable().tolist(), strict=True)), near)[0]

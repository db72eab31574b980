"""The counterfactuals of section 5 and Appendix C, each a balanced growth path of its own."""

from contextlib import suppress
from itertools import product

import numpy as np
from scipy import optimize

from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.studies.tournament.model.economy import TRANSFER_UNIT
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.solver import (
    TournamentSolution,
    solve,
    solve_with_any_deficit,
)
from inventorlab.studies.tournament.model.technology import Array
from inventorlab.studies.tournament.settings import POLICY_BOUNDS, ExperimentSettings
from inventorlab.studies.tournament.steps.results import Analysis, Outcome, Values

PROHIBITIVE = 1e30
"""A κ_n at which nobody buys credentials."""
MAX_POLICIES = 300
MARGIN = 2e-4
"""The search aims this far inside the budget constraint, so that it ends on the right side."""
SUBSIDIES = (-0.5, -0.25, -0.1, 0.0, 0.05, 0.1, 0.2)


def welfare_gain(base: TournamentSolution, other: TournamentSolution) -> float:
    """The rise in everyone's consumption that makes `base` as good as `other` (29)."""
    omega = base.parameters.omega
    if other.parameters.omega != omega:
        raise SettingError("Welfare cannot be compared across values of omega. Keep it fixed.")
    ratio = other.moments["social_welfare"] / base.moments["social_welfare"]
    return float(ratio ** (1 / (1 - omega)) - 1)


def outcome(
    base: TournamentSolution, changes: Values, near: TournamentSolution | None = None
) -> tuple[Outcome, TournamentSolution | None]:
    """A counterfactual without a solution is reported as such, and does not stop the others."""
    try:
        other = solve(base.parameters.replace(**changes), near or base)
    except (ConvergenceError, NoSolutionError) as error:
        return Outcome(changes=changes, failure=str(error)), None
    moments = other.moments | {"welfare": welfare_gain(base, other)}
    return Outcome(changes=changes, moments=moments), other


def _changes(base: TournamentSolution, settings: ExperimentSettings) -> dict[str, Values]:
    tax = {"tau_s": settings.tau_s, "tau_p": settings.tau_p}
    return {
        "baseline": {},
        "no_credentialing": {"nu": 0},
        "credentials_banned": {"kappa_n": PROHIBITIVE},
        "free_entry": {"nu": 0, "cutoff": base.moments["cutoff"]},
        "bequest_tax": tax,
        "education_tax": tax | {"s_h": settings.s_h},
    }


def analyse(p: Parameters, settings: ExperimentSettings) -> Analysis:
    base = solve(p)
    outcomes = {name: outcome(base, change)[0] for name, change in _changes(base, settings).items()}
    tax = outcomes["bequest_tax"].changes
    taxes = [tax, *({"tau_s": s, "tau_p": p} for s, p in product((0.1, 0.35, 0.6), (0.2, 0.6)))]
    best = outcomes["best_tax"] = best_policy(base, taxes, settings.policy_precision)
    packages = [(best.changes or tax) | {"s_h": rate} for rate in (0.0, -0.5)]
    packages += [{"tau_s": s, "tau_p": 0.2, "s_h": h} for s, h in product((0.2, 0.4), (0.2, 0.4))]
    outcomes["best_package"] = best_policy(base, packages, settings.policy_precision)
    return Analysis(
        parameters=p.model_dump(),
        outcomes=outcomes,
        by_nu=_path(base, [{"nu": nu} for nu in np.linspace(1, 0, settings.nu_points).tolist()]),
        by_subsidy=_path(base, [tax | {"s_h": rate} for rate in SUBSIDIES]),
    )


def _path(base: TournamentSolution, steps: list[Values]) -> list[Outcome]:
    outcomes, near = [], None
    for changes in steps:
        result, near = outcome(base, changes, near)
        outcomes.append(result)
    return outcomes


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


def headline(p: Parameters, settings: ExperimentSettings) -> Values:
    """Without the figures of an experiment that has no solution."""
    base = solve(p)
    growth, figures = base.moments["productivity_growth"], {}
    for name in ("credentials_banned", "no_credentialing", "bequest_tax"):
        if moments := outcome(base, _changes(base, settings)[name])[0].moments:
            figures[f"{name}_growth"] = moments["productivity_growth"] - growth
            figures[f"{name}_output_growth"] = moments["output_growth"] - base.moments.output_growth
            figures[f"{name}_welfare"] = moments["welfare"]
    return figures

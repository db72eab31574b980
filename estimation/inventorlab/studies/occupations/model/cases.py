"""The headline under other assumptions. Everything is estimated afresh in each case."""

from collections.abc import Callable
from functools import cache
from typing import Any

from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model import accounting
from inventorlab.studies.occupations.model.parameters import PRESETS, Parameters
from inventorlab.studies.occupations.model.solver import baseline, held_outcomes
from inventorlab.studies.occupations.steps.results import Case, Sweep

Changes = dict[str, dict[str, Any]]
"""Changes to the parameters, by the name of a case."""
Solver = Callable[[Parameters], Case]

# The note to Table G3 describes its two splits the other way round, but these give its numbers.
TABLE_G3: Changes = {
    "benchmark": {},
    "gaps_halved": {"wage_gaps": 0.5},
    "no_gaps": {"wage_gaps": 0},
    "half_experience": {"experience_return": 0.5},
    "mostly_tau_h": {"alpha": 1 / 3},
    "mostly_tau_w": {"alpha": 2 / 3},
    "no_floor": {"tau_h_floor": None},
}
PARAMETER_CASES: Changes = {
    "theta_low": {"theta": 1.5},
    "theta_high": {"theta": 4},
    "eta_low": {"eta": 0.05},
    "eta_high": {"eta": 0.2},
    "sigma_high": {"sigma": 10},
    "delta_estimated": {"delta": 0.2159},
    "delta_half": {"delta": 0.5},
    "sigma_low": {"sigma": 1.05},
    "delta_all": {"delta": 1},
}
"""Those of the main paper."""
LIMITS = ("sigma_low", "delta_all")
"""Cases at the edge of the model: market GDP has no limit at σ = 1, nor talent a role at δ = 1."""

GRIDS = {
    "delta": (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1),
    "theta": (1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5),
    "sigma": (1.05, 1.2, 1.5, 2, 3, 4, 6, 8, 10),
    "kappa": (0.6, 0.7, 0.8, 0.9, 1, 1.1),
}


def case(k: Parameters, cells: Cells) -> Case:
    base = baseline(k, cells)
    actual = accounting.outcomes(base)
    accounts = {
        name: accounting.account(cells.design, actual, paths, 0, -1)
        for name, paths in held_outcomes(base).items()
    }
    return Case(shares={name: a.share for name, a in accounts.items()}, both=accounts["both"])


def solver_on(cells: Cells) -> Solver:
    """Tables and sweeps share many cases, and each is solved once."""
    return cache(lambda k: case(k, cells))


def attempt(solver: Solver, k: Parameters, changes: dict[str, Any]) -> Case | None:
    try:
        return solver(k.replace(**changes))
    except (SettingError, ConvergenceError, NoSolutionError):
        return None


def readings() -> Changes:
    """What the authors' programs do where their appendix says otherwise, and what it says."""
    programs, appendix = PRESETS.get("benchmark"), PRESETS.get("appendix")
    differing = [name for name, value in appendix if value != getattr(programs, name)]
    return {
        "programs": {name: getattr(programs, name) for name in differing},
        "appendix": {name: getattr(appendix, name) for name in differing},
    }


def other_rule(k: Parameters) -> dict[str, Any]:
    return {"uneven_steps": "rescaled" if k.uneven_steps == "as_decades" else "as_decades"}


def alternatives(k: Parameters, cells: Cells) -> Changes:
    """The paper's cases, and those that these cells add. None repeats the parameters in use."""
    design, changes = cells.design, TABLE_G3 | readings()
    if design.uneven:
        changes["other_steps"] = other_rule(k)
    if not design.paper_codes:
        for name, quarter in (("anchor_low", 1), ("anchor_high", 3)):
            position = cells.by_pay[round((len(cells.by_pay) - 1) * quarter / 4)]
            changes[name] = {"home_anchor": design.occupation_codes[position]}
    return {
        name: change
        for name, change in (changes | PARAMETER_CASES).items()
        if not change or any(getattr(k, key) != value for key, value in change.items())
    }


def sweep(solver: Solver, k: Parameters, name: str, chosen: float, thorough: bool = True) -> Sweep:
    grid = GRIDS[name] if thorough else (GRIDS[name][0], GRIDS[name][-1])
    tried = {value: attempt(solver, k, {name: value}) for value in sorted({*grid, chosen})}
    solved = {value: found.shares for value, found in tried.items() if found}
    return Sweep(
        values=list(solved),
        shares=list(solved.values()),
        chosen=chosen,
        unsolved=[value for value in tried if value not in solved],
    )

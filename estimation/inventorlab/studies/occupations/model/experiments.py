"""The counterfactuals and robustness checks, in the paper and beyond it."""

from typing import Any

import numpy as np

from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.studies.occupations.data.cells import WHITE_MEN, YOUNG, Cells
from inventorlab.studies.occupations.model import accounting
from inventorlab.studies.occupations.model.accounting import FRICTIONS, GROUP_KEYS, Outcomes
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.parameters import PRESETS, Parameters
from inventorlab.studies.occupations.model.solver import Solution, solve
from inventorlab.studies.occupations.steps.results import (
    Analysis,
    Paths,
    Replication,
    Shares,
    Sweep,
)

Cases = dict[str, tuple[tuple[str, ...], list[int]]]
"""The parts of the barriers to change, and for which groups, by name."""

# The note to Table G3 describes its two splits the other way round, but these give its numbers.
TABLE_G3: dict[str, dict[str, Any]] = {
    "benchmark": {},
    "gaps_halved": {"wage_gaps": 0.5},
    "no_gaps": {"wage_gaps": 0},
    "half_experience": {"experience_return": 0.5},
    "mostly_tau_h": {"alpha": 1 / 3},
    "mostly_tau_w": {"alpha": 2 / 3},
    "no_floor": {"tau_h_floor": None},
}
GRIDS = {
    "delta": (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1),
    "theta": (1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5),
    "sigma": (1.05, 1.2, 1.5, 2, 3, 4, 6, 8, 10),
    "kappa": (0.6, 0.7, 0.8, 0.9, 1, 1.1),
}


def headline_shares(k: Parameters, cells: Cells) -> Shares:
    moments = solve(k, cells).moments
    return {name: moments[f"share_{name}"] for name in FRICTIONS}


def replicate(cells: Cells) -> Replication:
    benchmark, appendix = PRESETS.get("benchmark"), PRESETS.get("appendix")
    e = solve(benchmark, cells).estimates
    differences = {name: value for name, value in appendix if value != getattr(benchmark, name)}
    choices = {name: benchmark.replace(**{name: value}) for name, value in differences.items()}
    elasticities = accounting.supply_elasticities(e)[:, YOUNG].T
    return Replication(
        table_g3={
            row: headline_shares(benchmark.replace(**changes), cells)
            for row, changes in TABLE_G3.items()
        },
        revenue=_paths(accounting.revenue(e)),
        elasticities=dict(zip(GROUP_KEYS, elasticities.tolist(), strict=True)),
        choices={
            n: headline_shares(k, cells) for n, k in (choices | {"appendix": appendix}).items()
        },
    )


def sweep(k: Parameters, cells: Cells, name: str, chosen: float) -> Sweep:
    """Everything is estimated afresh at each value."""
    solved, unsolved = {}, []
    for value in sorted({*GRIDS[name], chosen}):
        try:
            solved[value] = headline_shares(k.replace(**{name: value}), cells)
        except (SettingError, ConvergenceError, NoSolutionError):
            unsolved.append(value)
    return Sweep(
        values=list(solved), shares=list(solved.values()), chosen=chosen, unsolved=unsolved
    )


def counterfactuals(solution: Solution) -> tuple[dict[str, Outcomes], dict[str, Outcomes]]:
    """Outcomes with barriers held at 1960 and with barriers removed, by friction and by group."""
    e, barriers, both = solution.estimates, solution.equilibrium.barriers, FRICTIONS["both"]
    cases: Cases = {n: (p, []) for n, p in FRICTIONS.items()}
    for g, group in enumerate(GROUP_KEYS):
        if g != WHITE_MEN:
            cases |= {f"{name}_{group}": (parts, [g]) for name, parts in FRICTIONS.items()}
    with_tastes: Cases = cases | {"both_and_z": ((*both, "z"), [])}
    held = {
        name: accounting.outcomes_with(e, accounting.held_at_1960(barriers, *case))
        for name, case in with_tastes.items()
    }
    removed = {
        name: accounting.outcomes_with(e, accounting.removed(barriers, *case))
        for name, case in cases.items()
    }
    return held, removed


def analyse(k: Parameters, cells: Cells) -> Analysis:
    solution = solve(k, cells)
    e, actual = solution.estimates, solution.outcomes
    held, removed = counterfactuals(solution)
    chosen = {"delta": k.delta, "theta": k.theta, "sigma": k.sigma, "kappa": e.kappa}

    def in_2010(p: Array) -> list[list[float]]:
        weights = np.broadcast_to(cells.q[-1], p[-1].shape)
        return list(np.average(p[-1], axis=0, weights=weights).tolist())

    return Analysis(
        parameters=k,
        kappa=e.kappa,
        measured_geometric_means=cells.has_geometric_means,
        filled_cells=solution.diagnostics["filled_cells"],
        cells_at_floor=solution.diagnostics["cells_at_floor"],
        experience=e.experience[..., WHITE_MEN].tolist(),
        prices={
            "w": e.prices.w.tolist(),
            "phi": e.prices.phi.tolist(),
            "z": e.barriers.z[:, WHITE_MEN].tolist(),
        },
        observed=_paths(accounting.observed(e)),
        model=_paths(actual),
        held=_paths(held["both"]),
        shares={
            name: {o: accounting.growth_share(actual, paths, o) for o in accounting.AGGREGATES}
            for name, paths in held.items()
        },
        gains_left={name: accounting.gains(actual, paths) for name, paths in removed.items()},
        occupation_shares={"observed": in_2010(cells.p), "model": in_2010(solution.equilibrium.p)},
        sweeps={name: sweep(k, cells, name, value) for name, value in chosen.items()},
        replication=replicate(cells),
    )


def _paths(outcomes: Outcomes) -> Paths:
    return {name: path.tolist() for name, path in outcomes.items()}

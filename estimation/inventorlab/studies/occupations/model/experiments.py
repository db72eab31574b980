"""The counterfactuals, in the paper and beyond it: by friction, group, occupation and window."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np

from inventorlab.errors import SettingError
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.studies.occupations.data.cells import REFERENCE, YOUNG, Cells
from inventorlab.studies.occupations.data.panels import filled_tau, mean_log_tau
from inventorlab.studies.occupations.model import accounting, cases, counterfactuals
from inventorlab.studies.occupations.model.accounting import Outcomes
from inventorlab.studies.occupations.model.counterfactuals import FRICTIONS
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.estimation import Estimates
from inventorlab.studies.occupations.model.parameters import PRESETS, Parameters
from inventorlab.studies.occupations.model.solver import (
    Solution,
    all_doubts,
    held_outcomes,
    outcomes_with,
    solve,
)
from inventorlab.studies.occupations.settings import Experiment
from inventorlab.studies.occupations.steps.results import (
    Analysis,
    Decomposition,
    Implications,
    OccupationGains,
    OwnExperiment,
    Paths,
    Replication,
    Window,
)


def _by_friction_and_group(solution: Solution) -> dict[str, tuple[tuple[str, ...], list[int]]]:
    """The parts of the barriers to change, and for which groups, by name."""
    groups: dict[str, list[int]] = {"": []}
    groups |= {f"_{key}": [g] for g, key in enumerate(solution.design.group_keys) if g}
    return {n + key: (parts, who) for key, who in groups.items() for n, parts in FRICTIONS.items()}


def decompose(solution: Solution) -> Decomposition:
    base, actual = solution.equilibrium, solution.outcomes
    chosen = _by_friction_and_group(solution)
    chosen["both_and_z"] = ((*FRICTIONS["both"], "z"), [])
    held = {name: counterfactuals.held(base.barriers, *what) for name, what in chosen.items()}
    held["means"] = counterfactuals.partly_held(base.estimates, base.barriers, "means")
    held["dispersion"] = counterfactuals.partly_held(base.estimates, base.barriers, "dispersion")
    paths = {name: outcomes_with(base, barriers) for name, barriers in held.items()}
    return {
        name: {outcome: accounting.growth_share(actual[outcome], own[outcome]) for outcome in own}
        for name, own in paths.items()
    }


def gains_left(solution: Solution) -> dict[str, dict[str, float]]:
    base = solution.equilibrium
    return {
        name: accounting.gains(
            solution.outcomes, outcomes_with(base, counterfactuals.removed(base.barriers, *what))
        )
        for name, what in _by_friction_and_group(solution).items()
    }


def windows(solution: Solution) -> list[Window]:
    """Every pair of years. One counterfactual serves all the windows that start in a year."""
    design, k = solution.design, solution.parameters
    held = [held_outcomes(solution.equilibrium, t) for t in range(len(design.years) - 1)]
    other = None
    if design.uneven:
        other = solve(k.replace(**cases.other_rule(k)), solution.estimates.cells)
    return [
        Window(
            first=first,
            last=last,
            accounts={
                name: accounting.account(design, solution.outcomes, paths, a, b)
                for name, paths in held[a].items()
            },
            other_rule=other.hold(first=first, last=last) if other else None,
        )
        for (a, first), (b, last) in combinations(enumerate(design.years), 2)
    ]


def by_occupation(solution: Solution, by_group: bool) -> dict[str, OccupationGains]:
    design = solution.design
    groups = dict(zip(design.groups[1:], design.group_codes[1:], strict=True))
    return {
        name: OccupationGains(
            held=solution.hold(occupations=code),
            left=solution.remove(occupations=code),
            left_by_group={
                group: solution.remove(groups=own, occupations=code).market_gdp
                for group, own in groups.items()
                if by_group and len(groups) > 1
            },
        )
        for name, code in zip(design.occupations[1:], design.occupation_codes[1:], strict=True)
    }


def own_experiment(solution: Solution, name: str, settings: Experiment) -> OwnExperiment:
    design = solution.design
    try:
        held = solution.hold(**settings.model_dump())
        left = solution.remove(**settings.model_dump(exclude={"first"}))
    except SettingError as error:
        raise SettingError(f"occupations.experiments.{name}: {error}") from None
    return OwnExperiment(
        groups=[design.groups[design.group(group)] for group in settings.groups],
        occupations=[design.occupations[design.occupation(i)] for i in settings.occupations],
        settings=settings,
        held=held,
        left=left,
    )


def implications(e: Estimates) -> Implications:
    def by_group(values: Array) -> Paths:
        return dict(zip(e.cells.design.group_keys, values.T.tolist(), strict=True))

    means = {
        "arithmetic": filled_tau(e) @ e.cells.weights,
        "authors": np.nan_to_num(e.tau) @ e.cells.weights,  # an unmeasured τ counts as zero
        "geometric": np.exp(mean_log_tau(e)),
    }
    return Implications(
        revenue=_paths(accounting.revenue(e)),
        elasticities=by_group(accounting.supply_elasticities(e)[:, YOUNG]),
        mean_tau={kind: by_group(values) for kind, values in means.items()},
    )


def replicate(cells: Cells, solver: cases.Solver, thorough: bool) -> Replication:
    k, appendix = PRESETS.get("benchmark"), cases.readings()["appendix"]
    solution = solve(k, cells)
    changes = cases.TABLE_G3 | {name: {name: value} for name, value in appendix.items()}
    changes |= {"appendix": appendix} | (cases.PARAMETER_CASES if thorough else {})
    return Replication(
        cases={name: solver(k.replace(**change)) for name, change in changes.items()},
        shares=decompose(solution),
        gain_left=solution.remove().gdp_with_home,
        implications=implications(solution.estimates),
    )


def analyse(
    k: Parameters, cells: Cells, experiments: Mapping[str, Experiment], thorough: bool = True
) -> Analysis:
    """Without `thorough`, as for invented people, next to nothing is spent on robustness."""
    solution, solver, design = solve(k, cells), cases.solver_on(cells), cells.design
    e = solution.estimates
    own = {name: own_experiment(solution, name, given) for name, given in experiments.items()}
    chosen = {"delta": k.delta, "theta": k.theta, "sigma": k.sigma, "kappa": e.kappa}
    alternatives = cases.alternatives(k, cells) if thorough else {"benchmark": {}}
    replication = None
    if design.covers_paper:
        paper = cells.during(YEARS)
        on_paper = solver if design.years == YEARS else cases.solver_on(paper)
        replication = replicate(paper, on_paper, thorough)

    def at_the_end(p: Array) -> list[list[float]]:
        weights = np.broadcast_to(cells.q[-1], p[-1].shape)
        return list(np.average(p[-1], axis=0, weights=weights).tolist())

    return Analysis(
        design=design,
        parameters=k,
        doubts=all_doubts(k, cells),
        measured_geometric_means=cells.has_geometric_means,
        **{
            name: solution.diagnostics[name]
            for name in ("home_anchor", "kappa", "filled_cells", "cells_at_floor", "residual")
        },
        experience=e.experience[..., REFERENCE].tolist(),
        prices={
            "w": e.prices.w.tolist(),
            "phi": e.prices.phi.tolist(),
            "z": e.barriers.z[:, REFERENCE].tolist(),
        },
        observed=_paths(accounting.observed(e)),
        model=_paths(solution.outcomes),
        held=_paths(solution.held["both"]),
        shares=decompose(solution),
        windows=windows(solution),
        gains_left=gains_left(solution),
        by_occupation=by_occupation(solution, thorough),
        experiments=own,
        occupation_shares={
            "observed": at_the_end(cells.p),
            "model": at_the_end(solution.equilibrium.p),
        },
        cases={name: cases.attempt(solver, k, change) for name, change in alternatives.items()},
        sweeps={n: cases.sweep(solver, k, n, value, thorough) for n, value in chosen.items()},
        implications=implications(e),
        replication=replication,
    )


def _paths(outcomes: Outcomes) -> Paths:
    return {name: path.tolist() for name, path in outcomes.items()}

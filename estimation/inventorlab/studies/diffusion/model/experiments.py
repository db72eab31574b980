"""The counterfactuals of section 4.4, extrapolated along a ladder of grids."""

from collections.abc import Sequence

import numpy as np

from inventorlab.studies.diffusion.model.grid import Array
from inventorlab.studies.diffusion.model.parameters import Parameters
from inventorlab.studies.diffusion.model.refinement import ladder, limit
from inventorlab.studies.diffusion.model.solver import BalancedPath, solve
from inventorlab.studies.diffusion.model.transition import (
    Transition,
    transition,
    years_of_lower_output,
)
from inventorlab.studies.diffusion.settings import ExperimentSettings
from inventorlab.studies.diffusion.steps.results import (
    CENTURY,
    EASIER_MATCHING,
    Analysis,
    Limits,
    Policy,
)

MONTHS = 12
TOLERANCE = 1e-3
"""Of a transition. It leaves an error in welfare of about a hundredth of the grid's."""


def analyse(
    p: Parameters, settings: ExperimentSettings, halvings: int, easier_matching: bool = True
) -> Analysis:
    """With no `halvings`, everything is as the parameters' own grid gives it."""
    paths = ladder(p, halvings)
    base, finest = paths[0], paths[-1].market
    multiples = sorted({1, *settings.matching_multiples})
    log_z = finest.economy.grid.log_z[: finest.economy.grid.frontier + 1]
    return Analysis(
        parameters=base.parameters.model_dump(),
        grids=[(path.parameters.z_nodes, path.parameters.n_nodes) for path in paths],
        moments=_limits([path.moments for path in paths]),
        diagnostics=base.diagnostics,
        log_z=log_z.tolist(),
        firms=finest.firms.sum(axis=(0, 2))[: len(log_z)].tolist(),
        sweeps=[_sweep(path, [multiple * p.A for multiple in multiples]) for path in paths[:2]],
        subsidy=policy(paths, settings.time_steps, subsidy=settings.subsidy),
        easier_matching=policy(paths[:2], settings.time_steps, A=EASIER_MATCHING * p.A)
        if easier_matching
        else None,
    )


def _sweep(base: BalancedPath, efficiencies: Sequence[float]) -> list[dict[str, float]]:
    return [{"A": A} | solve(base.parameters.replace(A=A), base).moments for A in efficiencies]


def policy(paths: Sequence[BalancedPath], steps: int, **changes: float) -> Policy:
    """Long-run effects use every grid. Transitions cost far more, and use the first two."""
    changed: list[BalancedPath] = []
    for old in paths:
        changed.append(solve(old.parameters.replace(**changes), changed[-1] if changed else old))
    long_run = _limits(
        [
            {
                "growth_gain": MONTHS * (new.moments.growth - old.moments.growth),
                "ee_rate_change": new.moments.ee_rate / old.moments.ee_rate - 1,
                "last_tax": new.moments.tax,
            }
            for old, new in zip(paths, changed, strict=True)
        ]
    )
    path = transition(paths[0], changed[0], steps, TOLERANCE)
    stages = [_course(path)]
    on_the_way = _limits([_summary(path.months, stages[0])])
    if len(paths) > 1:
        # The errors of space and time add up, so the finer grid needs only a few time steps.
        few = fewer_steps(steps)
        coarse, fine = (transition(paths[k], changed[k], few, TOLERANCE) for k in (0, 1))
        in_space = _gap(coarse, fine, path.months)
        in_time = _gap(coarse, path, path.months) * few / (steps - few)
        stages += [stages[0] + in_space, stages[0] + 2 * in_space + in_time]
        own, finer, last = (_summary(path.months, stage) for stage in stages)
        # As in `limit`, the error in space reaches back to the coarser of the two grids.
        halfway = _summary(path.months, stages[1] + in_space)
        on_the_way = Limits(
            values=last,
            errors={
                name: abs(halfway[name] - own[name]) + abs(last[name] - halfway[name])
                for name in last
                if name in own and name in halfway
            },
            by_grid=[own, finer],
        )
    output, consumption, _, _ = stages[-1]
    # Output overtakes in the end exactly if growth is higher, and the two rest on different grids.
    signs = {end > 0 for end in long_run.span("growth_gain")}
    signs.add("years_of_lower_output" in on_the_way.values)
    return Policy(
        years=(path.months / MONTHS).tolist(),
        output=output.tolist(),
        consumption=consumption.tolist(),
        effects=long_run.beside(on_the_way),
        overtakes=signs.pop() if len(signs) == 1 else None,
        distance_left=path.distance_left,
    )


def fewer_steps(steps: int) -> int:
    return max(steps // 3, min(steps // 2, 8))


def _limits(by_grid: Sequence[dict[str, float]]) -> Limits:
    found = {name: limit([values[name] for values in by_grid]) for name in by_grid[0]}
    return Limits(
        values={name: value for name, (value, _) in found.items()},
        errors={name: error for name, (_, error) in found.items() if len(by_grid) > 1},
        by_grid=list(by_grid),
    )


def _course(path: Transition) -> Array:
    """Output, consumption, the tax and welfare by date, so that all are extrapolated alike."""
    return np.array([path.output, path.consumption, path.tax, np.full_like(path.tax, path.welfare)])


def _gap(coarse: Transition, other: Transition, months: Array) -> Array:
    """`other` less `coarse` at the coarse dates, carried to `months`."""
    gaps = (
        np.interp(coarse.months, other.months, theirs) - ours
        for ours, theirs in zip(_course(coarse), _course(other), strict=True)
    )
    return np.array([np.interp(months, coarse.months, gap) for gap in gaps])


def _summary(months: Array, course: Array) -> dict[str, float]:
    """Output that never overtakes its old path has no `years_of_lower_output`."""
    output, _, tax, welfare = course
    lowest = np.interp(months.clip(max=MONTHS * CENTURY), months, output).min()
    summary = {"welfare": welfare[0], "lowest_output": np.expm1(lowest), "first_tax": tax[0]}
    if (years := years_of_lower_output(months, output)) is not None:
        summary["years_of_lower_output"] = years
    return {name: float(value) for name, value in summary.items()}

"""The range of a study's headlines: over good fits, weightings, starts and grids."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from inventorlab.calibration.descent import descend
from inventorlab.calibration.linear import step_within
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Distance, Problem, Vector
from inventorlab.calibration.profile import CRITICAL, Profiler, restore
from inventorlab.calibration.results import (
    AS_GOOD,
    Alternative,
    Calibration,
    RangeKind,
    Ranges,
    Span,
)
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.calibration.surface import Outcomes, Surface
from inventorlab.errors import NoSolutionError

GRID_STEP = 0.1
"""The longest move of a parameter, as a share of its range, in refitting to a finer grid."""


class Grid(NamedTuple):
    """The model and its outcomes at another resolution."""

    problem: Problem
    outcomes: Outcomes


def kind_of(calibration: Calibration) -> RangeKind:
    if not calibration.has_errors:
        return "no_errors"
    return "rejected" if calibration.rejected else "confidence"


def find_ranges(
    problem: Problem,
    plan: CalibrationPlan,
    targets: MomentFile,
    seed: int,
    calibration: Calibration,
    outcomes: Outcomes,
    profiled: Collection[str] | None = None,
    *,
    near: Callable[[Mapping[str, Any]], Outcomes] | None = None,
    coarse: Grid | None = None,
    finer: Grid | None = None,
) -> Ranges:
    """With `coarse`, all searches run there, shifted to agree with the full model at the estimate."""
    values = {n: v for n, v in outcomes(calibration.parameters).items() if np.isfinite(v)}
    about: dict[str, Any] = {"study": calibration.study, "provenance": calibration.provenance}
    if calibration.provenance == "synthetic" or not values:
        return Ranges(**about, spans={name: Span(value=value) for name, value in values.items()})

    explored = coarse or Grid(problem, outcomes)
    distance = Distance(explored.problem, plan, targets, seed)
    estimate, slopes = restore(distance, calibration)
    surface = Surface(distance, explored.outcomes, list(values), near)
    misses = distance.misses(np.array([row.model for row in calibration.fit.values()]))
    if coarse:
        distance.shift = misses - distance.misses(distance.fitted(estimate))
        surface.shift = np.array(list(values.values())) - surface(estimate)
    else:
        surface.remember(estimate, values)
    if not np.isfinite([distance.objective(estimate), *surface(estimate)]).all():
        raise NoSolutionError(
            f"The calibrated {calibration.study} model fails where its ranges are explored. "
            f"{distance.last_failure} Use a finer grid in {calibration.study}.model.parameters."
        )
    profiler = Profiler(distance, surface, estimate, slopes, kind_of(calibration))

    alternatives = list(_from_each_start(profiler, calibration))
    settled = {
        name: profiler.profile(index, plan.profile_solves).settled
        for index, name in enumerate(values)
        if profiled is None or name in profiled
    }
    alternatives += _under_each_weighting(profiler)
    errors: dict[str, float] = {}
    if finer:
        on_grid, errors = _on_finer_grid(profiler, finer, misses)
        alternatives.append(on_grid)

    spans = {}
    for index, (name, value) in enumerate(values.items()):
        profile = profiler.reach(index)
        counted = [
            a.outcomes.get(name, value) for a in alternatives if a.counted and a.kind != "grid"
        ]
        ends = [*profile, *counted]
        low, high = _widened(min(ends), max(ends), value, abs(errors.get(name, 0)))
        spans[name] = Span(
            value=value,
            kind=profiler.kind,
            profile=profile,
            settled=settled.get(name, False),
            grid_error=errors.get(name),
            low=low,
            high=high,
        )
    exact = (name for name, row in calibration.fit.items() if not row.se)
    tolerances = sorted({plan.tolerances.get(name, plan.tolerance) for name in exact})
    return Ranges(**about, spans=spans, alternatives=alternatives, tolerances=tolerances)


def _widened(low: float, high: float, value: float, error: float) -> tuple[float, float]:
    """In a range of one sign, an end that is nearer zero than the value gets its share of the error."""
    below, above = (min(end / value, 1) if low * high > 0 else 1 for end in (low, high))
    return low - below * error, high + above * error


def _from_each_start(profiler: Profiler, calibration: Calibration) -> Iterator[Alternative]:
    """Starts are compared with one another, since they may have used a coarser model."""
    ended = [(s, s.objective) for s in calibration.searches[:-1] if s.objective is not None]
    best = min(objective for _, objective in ended)
    limit = profiler.best + min(map(profiler.allowance, range(len(profiler.surface.names))))
    for search, objective in ended:
        point = profiler.distance.box.point(search.values)
        if np.abs(point - profiler.estimate).max() < 1e-6:
            point = profiler.estimate
        profiler.visited.append(point)
        yield Alternative(
            kind="start",
            label=search.label,
            values=search.values,
            outcomes=profiler.surface.named(point),
            counted=objective <= (1 + AS_GOOD) * best
            or profiler.criterion.objective(point) <= limit,
            converged=search.converged,
        )


def _under_each_weighting(profiler: Profiler) -> Iterator[Alternative]:
    """Each refit starts from the best point for it among all that have been solved."""
    own = profiler.distance
    found = [(own, profiler.estimate, True)]
    for weighting in dict.fromkeys([own.weighting, *own.plan.compared_weightings]):
        distance = own.under(weighting)
        same = [
            (x, done) for other, x, done in found if _proportional(other.weights, distance.weights)
        ]
        if same:
            point, converged = same[0]
        else:
            point, converged, _ = descend(distance, min(own.solved, key=distance.objective))
            found.append((distance, point, converged))
            profiler.visited.append(point)
        yield Alternative(
            kind="weighting",
            label=weighting,
            values=own.box.values(point),
            outcomes=profiler.surface.named(point),
            converged=converged,
        )


def _proportional(one: Vector, other: Vector) -> bool:
    ratio = np.linalg.solve(one.T, other.T)
    square = ratio @ ratio.T
    return bool(np.allclose(square / square[0, 0], np.eye(len(square)), atol=1e-8))


def _on_finer_grid(
    profiler: Profiler, finer: Grid, misses: Vector
) -> tuple[Alternative, dict[str, float]]:
    """The error is the larger change: with the parameters held, or refitted by one linear step."""
    own, estimate = profiler.distance, profiler.estimate
    distance = Distance(finer.problem, own.plan, own.targets, own.seed)
    surface = Surface(distance, finer.outcomes, profiler.surface.names)
    change = distance.misses(distance.fitted(estimate)) - misses
    # Another grid also means other simulated draws, which are no error of the grid's.
    change[change**2 < CRITICAL * 2 * np.diag(own.noise)] = 0
    moved = own.weights @ change
    step = np.zeros(len(estimate))
    if np.isfinite(moved).all():
        step = step_within(own.weights @ profiler.slopes, moved, estimate, GRID_STEP)
    held = surface(estimate) - profiler.surface(estimate)
    refitted = held + profiler.gradients @ step
    larger = np.where(np.abs(refitted) > np.abs(held), refitted, held)
    found = Alternative(
        kind="grid",
        label="finer grid",
        values=own.box.values(estimate),
        outcomes=surface.named(estimate),
    )
    errors = zip(surface.names, larger.tolist(), strict=True)
    return found, {name: error for name, error in errors if name in found.outcomes}

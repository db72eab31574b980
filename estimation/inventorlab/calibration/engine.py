"""Bounded least squares from several starts, then one refinement of the best."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from inventorlab.calibration.descent import descend
from inventorlab.calibration.inference import infer, simulation_noise
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Distance, Problem, Vector
from inventorlab.calibration.results import Calibration, Search
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.errors import ConvergenceError, NoSolutionError

CANDIDATES = 8
"""Quasi-random points that a start tries before it descends from the best of them."""


def calibrate(
    problem: Problem, plan: CalibrationPlan, targets: MomentFile, seed: int
) -> Calibration:
    """All starts in this process. The workflow runs them as separate jobs instead."""
    searches = [run_start(problem, plan, targets, seed, index) for index in range(plan.starts)]
    return conclude(problem, plan, targets, seed, searches)


def run_start(
    problem: Problem, plan: CalibrationPlan, targets: MomentFile, seed: int, index: int
) -> Search:
    """Start 0 is the model's own parameters; then come any named ones, then quasi-random ones."""
    distance = Distance(problem, plan, targets, seed, rough=True)
    named = [("preset", problem.start), *problem.other_starts.items()]
    if index < len(named):
        label, values = named[index]
        return _search(distance, distance.box.point({**problem.start, **values}), label)
    from scipy.stats import qmc  # slow to import, and start 0 has no use for it

    index -= len(named) - 1
    sequence = qmc.Halton(len(plan.bounds), rng=np.random.default_rng(seed))
    candidates = sequence.random(index * CANDIDATES)[-CANDIDATES:]
    return _search(distance, min(candidates, key=distance.objective), f"quasi-random {index}")


def conclude(
    problem: Problem,
    plan: CalibrationPlan,
    targets: MomentFile,
    seed: int,
    searches: Sequence[Search],
) -> Calibration:
    """Refine the best start at full accuracy, and work out how well it is pinned down."""
    setting = partial(plan.setting, targets.study)
    distance = Distance(problem, plan, targets, seed)
    ends = [distance.box.point(s.values) for s in searches if s.objective is not None]
    if ends:  # ranked afresh, since a rough model can flatter a start
        best = min(ends, key=distance.objective)
        if not np.isfinite(distance.objective(best)):  # only the rough model solves there
            best = distance.box.point(problem.start)
        if plan.weighting == "optimal" and np.isfinite(distance.objective(best)):
            distance.noise = simulation_noise(distance, best)
            distance.weigh("optimal")
        final = _search(distance, best, "refinement")
        if final.converged:
            return infer(distance, [*searches, final])
        if final.objective is not None:
            remedy = f"Name fewer parameters in {setting('free')}"
            remedy += f", or raise {setting('max_steps')}." if plan.section is None else "."
            raise ConvergenceError(f"The {targets.study} calibration", final.objective, remedy)
    raise NoSolutionError(
        f"The {targets.study} model failed at every start of its calibration "
        f"({distance.last_failure or searches[0].status}) Narrow {setting('bounds')} to where it "
        "has a solution."
    )


def _search(distance: Distance, point: Vector, label: str) -> Search:
    objective, converged = None, False
    if np.isfinite(distance.objective(point)):
        point, converged, status = descend(distance, point)
        objective = distance.objective(point)
    else:
        status = distance.last_failure
    return Search(
        label=label,
        values=distance.box.values(point),
        objective=objective,
        converged=converged,
        status=status,
        evaluations=distance.evaluations,
        failures=dict(distance.failures),
    )

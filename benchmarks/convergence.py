"""python -m benchmarks.convergence [draws] [study ...]: solves at random parameters.

Draws are uniform within the default calibration bounds, in logs for positive parameters. Anything
but finite moments or one of the two named errors stops the run.
"""

import math
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.occupations import cell_file, write_census
from inventorlab import ConvergenceError, NoSolutionError
from inventorlab.calibration.problem import Box
from inventorlab.core.models import Moments
from inventorlab.core.references import resolve
from inventorlab.core.registry import studies
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model.cases import GRIDS
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.model.solver import solve
from inventorlab.workflow.settings import load_settings

Model = tuple[Box, Callable[[dict[str, float]], Moments]]


def calibrated(name: str) -> Model:
    study, section = studies()[name], getattr(load_settings({}), name)
    plan = section.calibration.plan()
    problem = resolve(study.problem)(section.model, list(plan.weights))
    solver = resolve(study.solver)
    return Box(plan.bounds), lambda values: solver(None, **problem.complete(values)).moments


def occupations() -> Model:
    """It has no calibration bounds, so draws span the ranges of its sensitivity figure."""
    with TemporaryDirectory() as scratch:
        write_census(Path(scratch))
        cells = Cells.of(cell_file(Path(scratch)))
    box = Box({name: (min(grid), max(grid)) for name, grid in GRIDS.items()})
    return box, lambda values: solve(PRESETS.get(None, **values), cells).moments


def outcomes(name: str, draws: int, seed: int = 1) -> Counter[str]:
    box, moments_at = occupations() if name == "occupations" else calibrated(name)
    tally: Counter[str] = Counter()
    for point in np.random.default_rng(seed).random((draws, len(box.names))):
        try:
            moments = moments_at(box.values(point))
        except (ConvergenceError, NoSolutionError) as error:
            tally[type(error).__name__] += 1
        else:
            assert all(map(math.isfinite, moments.values())), box.values(point)
            tally["converged"] += 1
    return tally


def main(draws: str = "200", *names: str) -> None:
    for name in names or studies():
        print(name, dict(outcomes(name, int(draws))), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

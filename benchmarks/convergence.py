"""python -m benchmarks.convergence [draws] [study ...]: solves at random parameters.

Draws are uniform within the default calibration bounds, in logs for positive parameters. Anything
but finite moments or one of the two named errors stops the run.
"""

import math
import sys
from collections import Counter

import numpy as np

from inventorlab import ConvergenceError, NoSolutionError
from inventorlab.calibration.problem import Box
from inventorlab.references import resolve
from inventorlab.registry import studies
from inventorlab.settings import load_settings


def outcomes(name: str, draws: int, seed: int = 1) -> Counter[str]:
    study, section = studies()[name], getattr(load_settings({}), name)
    plan = section.calibration.plan()
    problem, box = resolve(study.problem)(section.model, list(plan.weights)), Box(plan.bounds)
    tally: Counter[str] = Counter()
    for point in np.random.default_rng(seed).random((draws, len(box.names))):
        try:
            solution = resolve(study.solver)(None, **problem.complete(box.values(point)))
        except (ConvergenceError, NoSolutionError) as error:
            tally[type(error).__name__] += 1
        else:
            assert all(map(math.isfinite, solution.moments.values())), box.values(point)
            tally["converged"] += 1
    return tally


def main(draws: str = "200", *names: str) -> None:
    for name in names or [name for name, study in studies().items() if study.problem]:
        print(name, dict(outcomes(name, int(draws))), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

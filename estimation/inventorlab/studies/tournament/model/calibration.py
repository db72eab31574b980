"""The tournament model as a calibration problem."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import lru_cache

from inventorlab.calibration.problem import Evaluate, Problem
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.solver import TournamentSolution, solve
from inventorlab.studies.tournament.settings import TournamentModel

ROUGH_GRID = 0.6


def problem(model: TournamentModel, targeted: Collection[str] = ()) -> Problem:
    return problem_around(model.resolve())


def problem_around(base: Parameters) -> Problem:
    return Problem(
        evaluate=_evaluator(base),
        rough=_evaluator(base.regridded(ROUGH_GRID)),
        start=base.model_dump(),
        complete=lambda values: base.replace(**values).model_dump(),
        step=1e-3,
        tolerance=2e-3,
    )


def _evaluator(base: Parameters) -> Evaluate:
    """Every solve starts from the one at `base`, so none depends on those before it."""

    @lru_cache(1)
    def anchor() -> TournamentSolution | None:
        with suppress(ConvergenceError, NoSolutionError):
            return solve(base)
        return None

    def evaluate(values: Mapping[str, float], seed: int) -> dict[str, float]:
        return solve(base.replace(**values), anchor()).moments

    return evaluate

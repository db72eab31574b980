"""The tournament model as a calibration problem."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from inventorlab.calibration.problem import Problem
from inventorlab.calibration.warm import Neighbours
from inventorlab.core.models import Moments
from inventorlab.studies.tournament.model.parameters import PRESETS, Parameters
from inventorlab.studies.tournament.model.solver import TournamentSolution, solve
from inventorlab.studies.tournament.model.tangent import Tangent
from inventorlab.studies.tournament.model.technology import Array
from inventorlab.studies.tournament.settings import ROUGH_GRID, TournamentModel

Values = Mapping[str, float]


def problem(model: TournamentModel, targeted: Collection[str] = ()) -> Problem:
    return problem_around(model.resolve())


def problem_around(base: Parameters) -> Problem:
    full, rough = _Economies(base), _Economies(base.regridded(ROUGH_GRID))
    return Problem(
        evaluate=full.moments,
        near=full.tangent,
        rough=rough.moments,
        rough_near=rough.tangent,
        start=base.model_dump(),
        other_starts={"the paper's values, with a premium": PRESETS.get("funded").model_dump()},
        complete=lambda values: base.replace(**values).model_dump(),
        step=1e-3,
        tolerance=2e-3,
    )


class _Economies:
    """Each solve starts from its nearest forerunner, with the latest exact slopes of the markets."""

    def __init__(self, base: Parameters) -> None:
        self._base, self._solved = base, Neighbours(self._solve)
        self._slopes: Array | None = None

    def moments(self, values: Values, seed: int) -> Moments:
        return self._solved(values).moments

    def tangent(self, values: Values, seed: int) -> Callable[[Values], Moments]:
        tangent = Tangent(self._solved(values))
        self._slopes = tangent.jacobian
        return lambda moved: tangent.moments(self._base.replace(**moved))

    def _solve(self, values: Values, near: TournamentSolution | None) -> TournamentSolution:
        if near and self._slopes is not None:
            near = replace(near, jacobian=self._slopes)
        return solve(self._base.replace(**values), near)

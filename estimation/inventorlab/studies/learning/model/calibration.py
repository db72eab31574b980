"""The learning model as a calibration problem."""

from collections.abc import Collection

from inventorlab.calibration.problem import Problem
from inventorlab.studies.learning.model.parameters import Parameters
from inventorlab.studies.learning.model.solver import solve
from inventorlab.studies.learning.settings import LearningModel


def problem(model: LearningModel, targeted: Collection[str]) -> Problem:
    base: Parameters = model.resolve()
    return Problem(
        evaluate=lambda values, _seed: solve(base.replace(**values)).moments,
        start=base.model_dump(),
        complete=lambda values: base.replace(**values).model_dump(),
        logged=frozenset(targeted) - {"full_time_share"},
        # Wide enough to span the cells of the grid, within which quantiles are linear.
        step=1e-3,
    )

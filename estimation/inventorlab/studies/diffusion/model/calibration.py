"""The poaching model as a calibration problem."""

from collections.abc import Callable, Collection, Mapping

from inventorlab.calibration.problem import Evaluate, Near, Problem
from inventorlab.calibration.warm import Neighbours
from inventorlab.studies.diffusion.model.parameters import Parameters
from inventorlab.studies.diffusion.model.solver import TOLERANCE, BalancedPath, solve, solve_on_grid
from inventorlab.studies.diffusion.settings import DiffusionModel

ROUGH_NODES = {"z_nodes": 21, "n_nodes": 16}
ROUGH_TOLERANCE = 1e-6


def problem(model: DiffusionModel, targeted: Collection[str]) -> Problem:
    base: Parameters = model.resolve()
    coarse = base.replace(**{name: min(getattr(base, name), n) for name, n in ROUGH_NODES.items()})
    evaluate, near = _warm(base, TOLERANCE)
    rough, rough_near = _warm(coarse, ROUGH_TOLERANCE)
    return Problem(
        evaluate=evaluate,
        near=near,
        rough=rough,
        rough_near=rough_near,
        start=base.model_dump(),
        complete=lambda values: base.replace(**values).model_dump(),
        logged=frozenset({"growth", "ee_rate"}),
        step=1e-3,
        tolerance=2e-3,
    )


def _warm(p: Parameters, tolerance: float) -> tuple[Evaluate, Near]:
    """Each solve starts from the nearest earlier one."""
    paths: Neighbours[BalancedPath] = Neighbours(
        lambda values, start: solve(p.replace(**values), start, tolerance)
    )

    def near(values: Mapping[str, float], seed: int) -> Callable[..., Mapping[str, float]]:
        """Differences stay on the grid of their centre, so that no widening shows in a slope."""
        centre = paths(values)
        return lambda moved: (
            (
                centre
                if moved == values
                else solve_on_grid(centre.parameters.replace(**moved), centre, tolerance)
            ).moments
        )

    return lambda values, seed: paths(values).moments, near

"""The poaching model as a calibration problem."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import cache

from inventorlab.calibration.problem import Problem
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.diffusion.model.parameters import Parameters
from inventorlab.studies.diffusion.model.solver import BalancedPath, solve
from inventorlab.studies.diffusion.settings import DiffusionModel

ROUGH_NODES = {"z_nodes": 21, "n_nodes": 16}


def problem(model: DiffusionModel, targeted: Collection[str]) -> Problem:
    base: Parameters = model.resolve()
    coarse = base.replace(**{name: min(getattr(base, name), n) for name, n in ROUGH_NODES.items()})

    @cache
    def anchor(p: Parameters) -> BalancedPath | None:
        with suppress(ConvergenceError, NoSolutionError):
            return solve(p)
        return None

    def evaluate(p: Parameters, values: Mapping[str, float]) -> dict[str, float]:
        """Nearby points share a start, which depends on the point alone and not on earlier calls."""
        rounded = {name: float(f"{value:.1e}") for name, value in values.items()}
        return solve(p.replace(**values), anchor(p.replace(**rounded))).moments

    return Problem(
        evaluate=lambda values, seed: evaluate(base, values),
        rough=lambda values, seed: evaluate(coarse, values),
        start=base.model_dump(),
        complete=lambda values: base.replace(**values).model_dump(),
        logged=frozenset({"growth", "ee_rate"}),
        step=1e-3,
        tolerance=2e-3,
    )

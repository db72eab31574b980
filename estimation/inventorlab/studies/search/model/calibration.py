"""The search model as a calibration problem."""

from collections.abc import Collection, Mapping
from functools import partial

from inventorlab.calibration.problem import Problem
from inventorlab.studies.search.data.pairs import DESIGNS
from inventorlab.studies.search.model.panel import panel_moments
from inventorlab.studies.search.model.parameters import PRESETS, Parameters, ladder_shape
from inventorlab.studies.search.model.solver import solve
from inventorlab.studies.search.settings import SearchModel

ROUGH_SLOTS = 5_000


def with_values(base: Parameters, values: Mapping[str, float]) -> Parameters:
    changes = ladder_shape(base.q_low, base.q_high) | dict(values)
    ratio = changes.pop("q_ratio")
    low = 2 * changes.pop("q_mid") / (1 + ratio)
    return base.replace(**changes, q_low=low, q_high=ratio * low)


def problem(model: SearchModel, targeted: Collection[str]) -> Problem:
    base: Parameters = model.resolve()
    designs = [name for name, d in DESIGNS.items() if f"pair_gain{d.suffix}" in targeted]

    simulated = not set(targeted) <= set(solve(PRESETS.get()).moments)

    def evaluate(values: Mapping[str, float], seed: int, slots: int) -> dict[str, float]:
        solution = solve(with_values(base, values))
        if not simulated:
            return solution.moments
        return solution.moments | panel_moments(solution, slots, model.years, seed, designs)

    return Problem(
        evaluate=partial(evaluate, slots=model.slots),
        rough=partial(evaluate, slots=min(model.slots, ROUGH_SLOTS)),
        start=base.model_dump() | ladder_shape(base.q_low, base.q_high),
        complete=lambda values: with_values(base, values).model_dump(),
        simulated=simulated,
        logged=frozenset(name for name in targeted if not name.startswith("pair_gain")),
        # Panel moments are step functions at a fine scale, so slopes need a wide step.
        step=0.03 if simulated else Problem.step,
        tolerance=0.02 if simulated else Problem.tolerance,
    )

"""The search model as a calibration problem."""

from collections.abc import Collection, Mapping
from functools import partial

from inventorlab.calibration.problem import Problem
from inventorlab.studies.search.pairs import DESIGNS
from inventorlab.studies.search.panel import panel_moments
from inventorlab.studies.search.parameters import Parameters
from inventorlab.studies.search.settings import SearchModel
from inventorlab.studies.search.solver import solve

ROUGH_SLOTS = 3_000


def with_values(base: Parameters, values: Mapping[str, float]) -> Parameters:
    changes = dict(values)
    ratio = changes.pop("q_ratio", base.q_high / base.q_low)
    return base.replace(**changes, q_high=ratio * changes.get("q_low", base.q_low))


def problem(model: SearchModel, targeted: Collection[str]) -> Problem:
    base: Parameters = model.resolve()
    designs = [name for name, d in DESIGNS.items() if f"pair_gain{d.suffix}" in targeted]

    def evaluate(values: Mapping[str, float], seed: int, slots: int) -> dict[str, float]:
        solution = solve(with_values(base, values))
        if all(name in solution.moments for name in targeted):
            return solution.moments
        return solution.moments | panel_moments(solution, slots, model.years, seed, designs)

    return Problem(
        evaluate=partial(evaluate, slots=model.slots),
        rough=partial(evaluate, slots=min(model.slots, ROUGH_SLOTS)),
        start=base.model_dump() | {"q_ratio": base.q_high / base.q_low},
        complete=lambda values: with_values(base, values).model_dump(),
        simulated=True,
        logged=frozenset(name for name in targeted if not name.startswith("pair_gain")),
        # Panel moments are step functions at a fine scale, so slopes need a wide step.
        step=0.01,
        tolerance=0.005,
    )

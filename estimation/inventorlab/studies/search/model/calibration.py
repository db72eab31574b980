"""The search model as a calibration problem."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial

from inventorlab.calibration.problem import Problem
from inventorlab.calibration.warm import Neighbours
from inventorlab.studies.search.model.inventors import career_moments, inventor_of
from inventorlab.studies.search.model.panel import SIMULATED, PanelSize, panel_moments
from inventorlab.studies.search.model.panel_slopes import linear_panel
from inventorlab.studies.search.model.parameters import PRESETS, Parameters, ladder_shape
from inventorlab.studies.search.model.solver import SearchSolution, solve
from inventorlab.studies.search.settings import SearchModel

ROUGH_SLOTS = 5_000

FLUID = "an economy with almost no frictions"
# Careers have a second good fit, in which inventors find a new match at once. Searches from
# elsewhere meet it only by chance, so one start is put there.
_FLUID_START = {
    "alpha": 20,
    "q_mid": 0.24,
    "q_ratio": 6,
    "nu": 0.0028,
    "delta_m": 0.002,
    "delta_i": 0.13,
}

Values = Mapping[str, float]


def with_values(base: Parameters, values: Values) -> Parameters:
    changes = ladder_shape(base.q_low, base.q_high) | dict(values)
    ratio = changes.pop("q_ratio")
    low = 2 * changes.pop("q_mid") / (1 + ratio)
    return base.replace(**changes, q_low=low, q_high=ratio * low)


def panel_size(model: SearchModel, sizes: Mapping[str, float], slots: int) -> PanelSize:
    size = PanelSize(model.panel_years(sizes), slots)
    return size.like_the_data(sizes.get("inventors"), inventor_of(solve(PRESETS.get("refit"))))


def problem(
    model: SearchModel, targeted: Collection[str], sizes: Mapping[str, float] | None = None
) -> Problem:
    base: Parameters = model.resolve()
    sizes = sizes or {}
    simulated = [name for name in targeted if name in SIMULATED]
    full = panel_size(model, sizes, model.slots)
    rough = panel_size(model, sizes, min(model.slots, ROUGH_SLOTS))
    if rough.copies == 1:  # data that may be far larger than a first search can afford
        rough = rough._replace(inventors=None)

    solved = Neighbours(lambda values, start: solve(with_values(base, values), start))

    def exact(solution: SearchSolution) -> dict[str, float]:
        if set(targeted) <= set(solution.moments):
            return solution.moments
        return solution.moments | career_moments(solution, full.years)

    def evaluate(values: Values, seed: int, size: PanelSize) -> dict[str, float]:
        solution = solved(values)
        if not simulated:
            return exact(solution)
        return exact(solution) | panel_moments(inventor_of(solution), size, seed, simulated)

    def near(values: Values, seed: int, size: PanelSize) -> Callable[[Values], Values]:
        panel = linear_panel(solved(values), size, seed, simulated)

        def nearby(other: Values) -> Values:
            solution = solved(other)
            return exact(solution) | panel(solution)

        return nearby

    smooth = Problem(
        evaluate=partial(evaluate, size=full),
        start=base.model_dump() | ladder_shape(base.q_low, base.q_high),
        complete=lambda values: with_values(base, values).model_dump(),
        logged=frozenset(targeted) - set(SIMULATED),
        tolerance=1e-5,
        other_starts={FLUID: _FLUID_START},
    )
    if not simulated:
        return smooth
    return replace(
        smooth,
        rough=partial(evaluate, size=rough),
        near=partial(near, size=full),
        rough_near=partial(near, size=rough),
        simulated=True,
        step=0.005,
        tolerance=0.02,
    )

"""The gains that the front page shows, as functions of the parameters."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from inventorlab.calibration.warm import Neighbours
from inventorlab.core.models import Moments
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.tournament.model.counterfactuals import (
    REFORMS,
    consumption_equivalent,
    other_pay,
)
from inventorlab.studies.tournament.model.parameters import PRESETS, Parameters
from inventorlab.studies.tournament.model.solver import TournamentSolution, solve
from inventorlab.studies.tournament.model.tangent import Tangent

_neighbours: Neighbours[TournamentSolution] = Neighbours(
    lambda values, near: solve(PRESETS.get(**values), near), kept=40
)


def outcomes(parameters: Mapping[str, Any]) -> dict[str, float]:
    """Each reform's gains in growth and welfare, under both rules of pay, where it has a solution."""
    return dict(_gains(parameters, lambda name, p: _neighbours(p.model_dump()).moments))


def near(parameters: Mapping[str, Any]) -> Callable[[Mapping[str, Any]], dict[str, float]]:
    """`outcomes` to first order around `parameters`."""
    tangents: dict[str, Tangent] = {}

    def remember(name: str, p: Parameters) -> Moments:
        tangents[name] = Tangent(_neighbours(p.model_dump()))
        return tangents[name].moments(p)

    def recall(name: str, p: Parameters) -> Moments:
        if name not in tangents:
            raise NoSolutionError(f"{name} has no solution to start from.")
        return tangents[name].moments(p)

    dict(_gains(parameters, remember))
    return lambda moved: dict(_gains(moved, recall))


def _gains(
    parameters: Mapping[str, Any], moments: Callable[[str, Parameters], Moments]
) -> Iterator[tuple[str, float]]:
    p = PRESETS.get(**parameters)
    base = moments("baseline", p)
    rules: dict[str, dict[str, Any]] = {"": {}}
    if pay := other_pay(p, base):
        rules["_other_pay"] = pay
    for rule, pay in rules.items():
        for reform, changes in REFORMS.items():
            with suppress(ConvergenceError, NoSolutionError):
                other = moments(reform + rule, p.replace(**changes, **pay))
                yield f"{reform}{rule}_growth", other.productivity_growth - base.productivity_growth
                yield f"{reform}{rule}_welfare", consumption_equivalent(base, other, p.omega)

"""Solves that start from a neighbouring solution."""

from collections import deque
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, Generic, TypeVar

from inventorlab.calibration.problem import Evaluate
from inventorlab.errors import ConvergenceError, NoSolutionError

S = TypeVar("S")


class Neighbours(Generic[S]):
    """Calls `solve(values, start)` with the nearest of the last solutions as the start.

    Results depend on earlier calls only within the solver's tolerance, and a job always makes the
    same calls in the same order.
    """

    def __init__(self, solve: Callable[[Mapping[str, Any], S | None], S], kept: int = 30) -> None:
        self._solve = solve
        self._known: deque[tuple[dict[str, Any], S]] = deque(maxlen=kept)

    def __call__(self, values: Mapping[str, Any]) -> S:
        if self._known:
            there, start = min(self._known, key=lambda known: _apart(known[0], values))
            if there == values:
                return start
            with suppress(ConvergenceError, NoSolutionError):
                return self._keep(values, self._solve(values, start))
        return self._keep(values, self._solve(values, None))

    def _keep(self, values: Mapping[str, Any], solution: S) -> S:
        self._known.append((dict(values), solution))
        return solution


def _apart(one: Mapping[str, Any], other: Mapping[str, Any]) -> float:
    def gap(a: Any, b: Any) -> float:
        if a == b:
            return 0.0
        numbers = isinstance(a, int | float) and isinstance(b, int | float)
        return float((a - b) / (abs(a) + abs(b))) if numbers else 1.0

    return sum(gap(one.get(name), value) ** 2 for name, value in other.items())


def warm_started(solve: Callable[[Mapping[str, float], Any], Any]) -> Evaluate:
    """A `Problem.evaluate` from `solve(values, start)`, whose solutions have `moments`."""
    neighbours = Neighbours(solve)
    return lambda values, seed: neighbours(values).moments

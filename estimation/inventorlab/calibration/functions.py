"""A user's plain function as a calibration problem."""

import keyword
import traceback
from collections.abc import Callable, Collection, Mapping
from inspect import Parameter, signature
from numbers import Real
from typing import Any

import numpy as np

from inventorlab.calibration.problem import Problem
from inventorlab.errors import InputError, InventorlabError, NoSolutionError

SEED = "seed"
"""A function with an argument of this name is a simulation."""


def arguments_of(function: Callable[..., Any]) -> dict[str, Any]:
    """Its parameters by name, with their defaults; `Parameter.empty` for those without one."""
    named = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
    return {n: p.default for n, p in signature(function).parameters.items() if p.kind in named}


def takes_any_name(function: Callable[..., Any]) -> bool:
    return any(p.kind is p.VAR_KEYWORD for p in signature(function).parameters.values())


def guarded(function: Callable[..., Any], where: str = "") -> Callable[[Mapping[str, Any]], Any]:
    """Calls `function` with those of the given values that it takes.

    An arithmetic failure means that there is no solution at those values, and a search steps
    around it. Any other exception is a mistake in the function.
    """
    names, takes_all = arguments_of(function), takes_any_name(function)
    where = where or f"The function {getattr(function, '__name__', 'given')}"

    def call(values: Mapping[str, Any]) -> Any:
        spelled = {
            f"{name}_" if keyword.iskeyword(name) and f"{name}_" in names else name: value
            for name, value in values.items()
        }
        try:
            with np.errstate(all="ignore"):
                return function(**{n: v for n, v in spelled.items() if takes_all or n in names})
        except InventorlabError:
            raise
        except (ArithmeticError, ValueError, RuntimeError) as error:
            raise NoSolutionError(_explain(where, error)) from error
        except Exception as error:
            raise InputError(f"{_explain(where, error)} Correct it there.") from error

    return call


def _explain(where: str, error: Exception) -> str:
    inside = traceback.extract_tb(error.__traceback__)[1:]
    own = [frame for frame in inside if frame.filename == inside[0].filename]
    line = f", line {own[-1].lineno}" if own else ""
    return f"{where}{line}: {type(error).__name__}: {str(error).rstrip('.')}."


def as_number(value: Any, what: str) -> float:
    """NaN for None and for a complex number, which is Python's root of a negative one."""
    if value is None or isinstance(value, complex):
        return np.nan
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.item()
    if not isinstance(value, Real | np.bool_):
        raise InputError(f"{what} should be one number, not a {type(value).__name__}.")
    return float(value)


def problem_of(
    function: Callable[..., Any],
    fixed: Mapping[str, Any] | None = None,
    *,
    where: str = "",
    targeted: Collection[str] | None = None,
) -> Problem:
    """`function(**parameters)` returns moments by name. Its defaults, or `fixed`, are the start.

    With `targeted`, it must return those moments, and may return anything beside them.
    """
    stated = arguments_of(function)
    simulated = SEED in stated
    start = {n: v for n, v in stated.items() if n != SEED and v is not Parameter.empty}
    start |= fixed or {}
    call = guarded(function, where)
    where = where or "The model"

    def evaluate(values: Mapping[str, float], seed: int) -> dict[str, float]:
        result = call({**start, **values, **({SEED: seed} if simulated else {})})
        moments = result if hasattr(result, "keys") else getattr(result, "moments", None)
        if moments is None or not hasattr(moments, "keys"):
            raise InputError(
                f"{where} returns a {type(result).__name__}. Return the moments by name, as in "
                '{"growth": 0.02}.'
            )
        given = list(moments.keys())
        if absent := [name for name in targeted or () if name not in given]:
            raise InputError(
                f"{where} returns no moment '{absent[0]}', which is a target. It returns: "
                f"{', '.join(map(str, given))}. Add it, or give that target the weight 0."
            )
        return {n: as_number(moments[n], f"{where}: the moment '{n}'") for n in targeted or given}

    # A simulated moment may be a step function at a fine scale, so its slopes need a wide step.
    return Problem(
        evaluate=evaluate,
        start=start,
        complete=lambda values: {**start, **values},
        simulated=simulated,
        step=0.01 if simulated else 1e-6,
        tolerance=1e-3 if simulated else 1e-10,
    )

"""The values of a sweep, however they are written."""

import re
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

MOST_POINTS = 2500
_HOW = "Write a list, or {from: 0, to: 0.5, step: 0.1}."


def listed(values: Any) -> Any:
    """From, to and step become a list, and so does Stata's `0(0.1)0.5`."""
    if isinstance(values, str):
        if not (parts := re.fullmatch(r"(.+)\((.+)\)(.+)", values)):
            raise ValueError(f"'{values}' is no range. {_HOW}")
        values = dict(zip(("from", "step", "to"), parts.groups(), strict=True))
    if not isinstance(values, Mapping):
        return values
    if set(values) != {"from", "to", "step"}:
        raise ValueError(
            f"a range needs from, to and step, not {', '.join(map(str, values))}. {_HOW}"
        )
    try:  # in decimals, so that three steps of 0.1 end at 0.3
        first, last, step = (Decimal(str(values[key]).strip()) for key in ("from", "to", "step"))
        steps = int((last - first) / step) if step else 0
    except (InvalidOperation, ValueError, OverflowError):
        raise ValueError(f"from, to and step must be numbers. {_HOW}") from None
    if not 0 < steps < MOST_POINTS:
        raise ValueError(
            f"steps of {step} from {first} to {last} must give 2 to {MOST_POINTS:,} values. "
            "Change the step."
        )
    return [float(first + i * step) for i in range(steps + 1)]


Values = Annotated[
    list[float], BeforeValidator(listed), Field(min_length=2, max_length=MOST_POINTS)
]

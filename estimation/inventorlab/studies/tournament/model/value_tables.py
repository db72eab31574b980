"""How value functions are stored and read back.

Values are stored as the consumption whose utility they equal, and marginal values as the
consumption with that marginal utility. Both are then nearly linear in wealth, so coarse grids do.
"""

import math

from inventorlab.numerics.compiled import helper
from inventorlab.studies.tournament.model.interpolation import cubic, line, locate
from inventorlab.studies.tournament.model.technology import Array

LEVEL, SLOPE, MARGINAL, WORTH = range(4)
"""The last axis of a value table. WORTH is the gain from log schooling, in goods."""


@helper
def power(x: float, exponent: float) -> float:
    """The paper's ω = 2 needs no call to `pow`."""
    if exponent == -1:
        return 1 / x
    if exponent == -2:
        return 1 / (x * x)
    if exponent == 2:
        return x * x
    return 1 / math.sqrt(x) if exponent == -0.5 else x**exponent


@helper
def utility(c: float, omega: float) -> float:
    return power(c, 1 - omega) / (1 - omega)


@helper
def store(row: Array, value: float, marginal: float, omega: float) -> None:
    row[LEVEL] = power((1 - omega) * value, 1 / (1 - omega))
    row[SLOPE] = marginal * power(row[LEVEL], omega)
    row[MARGINAL] = power(marginal, -1 / omega)


@helper
def level_at(table: Array, i: int, width: float, t: float) -> float:
    rises = width * table[i, SLOPE], width * table[i + 1, SLOPE]
    return cubic(table[i, LEVEL], table[i + 1, LEVEL], rises[0], rises[1], t)


@helper
def value_at(
    wealth: Array, table: Array, y: float, i: int, omega: float
) -> tuple[float, float, int]:
    """The value at wealth `y`, its derivative, and the cell in which the next search may start."""
    i, t = locate(wealth, y, i)
    level = level_at(table, i, wealth[i + 1] - wealth[i], t)
    marginal = line(table[i, MARGINAL], table[i + 1, MARGINAL], t)
    return utility(level, omega), power(marginal, -omega), i

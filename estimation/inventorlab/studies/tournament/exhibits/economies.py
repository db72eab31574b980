"""Reading solved economies: their gains, and their moments side by side."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from inventorlab.core.wording import formatted, signed
from inventorlab.report.exhibits import Cell, Number, Table, points
from inventorlab.studies.tournament.exhibits.labels import LABELS, PARAMETERS, PERCENTAGES
from inventorlab.studies.tournament.steps.results import Analysis, Values


class Gains(NamedTuple):
    growth: float
    welfare: float

    def beyond(self, first: "Gains") -> "Gains":
        """What is left of these gains once `first` has been had."""
        return Gains(self.growth - first.growth, (1 + self.welfare) / (1 + first.welfare) - 1)


def moments_of(economy: Analysis | None, experiment: str = "baseline") -> Values:
    """Empty where there is no solution."""
    found = economy.outcomes.get(experiment) if economy else None
    return found.moments if found else {}


def gains(economy: Analysis | None, experiment: str) -> Gains | None:
    base, other = moments_of(economy), moments_of(economy, experiment)
    if not other:
        return None
    return Gains(other["productivity_growth"] - base["productivity_growth"], other["welfare"])


def gain_cells(found: Gains | None) -> list[Cell]:
    if found is None:
        return [None, None]
    return [
        points(found.growth),
        Number(value=round(found.welfare, 5) + 0.0, digits=1, percent=True),
    ]


def in_points(growth: float) -> str:
    return signed(100 * growth, ".2f")


def number(name: str, value: float | None) -> Number | None:
    if value is None:
        return None
    # Adding zero turns a rounded −0 into 0.
    digits = 3 if name in PARAMETERS else 2
    return Number(value=round(value, 5) + 0.0, digits=digits, percent=name in PERCENTAGES)


def shown(name: str, value: float) -> str:
    return formatted(value, ".2%" if name in PERCENTAGES else ".2f")


def side_by_side(names: Iterable[str], columns: Mapping[str, Values]) -> Table:
    rows: list[list[Cell]] = [
        [LABELS[name], *(number(name, values.get(name)) for values in columns.values())]
        for name in names
    ]
    return Table(columns=["", *columns], rows=rows)


def before_and_after(
    names: Iterable[str], pairs: Mapping[str, tuple[Values, Values]], after: str
) -> Table:
    columns = {f"{title} {i}": side for title, pair in pairs.items() for i, side in enumerate(pair)}
    return Table(
        groups=[("", 1), *((title, 2) for title in pairs)],
        columns=["", *["Baseline", after] * len(pairs)],
        rows=side_by_side(names, columns).rows,
    )

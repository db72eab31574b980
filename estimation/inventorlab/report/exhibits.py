"""Tables and figures as plain data, which every renderer reads.

All text is plain Unicode: renderers escape it. In prose and notes, `backticks` mark code. What
follows a Greek letter and an underscore, as in δ_m, is set as a subscript.
"""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, StrictInt, StrictStr, model_validator

from inventorlab.core.validation import Record

Basis = Literal["real", "synthetic", "model", "user", "published", "run"]

BASIS_LABELS: dict[Basis, str] = {
    "real": "computed from real data",
    "synthetic": "computed from synthetic data",
    "model": "computed from the model alone",
    "user": "computed from your own targets or file",
    "published": "published values",
    "run": "the record of this run",
}


FILES = {
    "table": {
        "LaTeX tabular": "-tabular.tex",
        "LaTeX float": "-float.tex",
        "CSV": "-tidy.csv",
        "Stata": ".dta",
    },
    "figure": {"PDF": ".pdf", "SVG": ".svg", "CSV": ".csv"},
}


def basis_of_targets(provenance: Basis) -> Basis:
    """What a model rests on once it is calibrated to moments of this provenance."""
    return "model" if provenance == "published" else provenance


def _from_numpy(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


class Number(Record):
    value: float
    digits: int | None = None
    """Decimals shown. By default, as many as give three significant figures."""
    percent: bool = False
    """Show a fraction as a percentage."""
    se: float | None = None
    """Shown beneath, in parentheses."""
    mark: str = ""
    """Follows the number, as significance stars do."""


class Symbol(Record):
    text: str
    """A letter and any subscript, as in "q_low" or "δ_m"."""


Cell = Annotated[
    StrictStr | StrictBool | StrictInt | float | Number | Symbol | None,
    BeforeValidator(_from_numpy),
]
Values = Annotated[list[float], BeforeValidator(_from_numpy)]


def percent(value: float | None, digits: int = 1, se: float | None = None) -> Number | None:
    return None if value is None else Number(value=value, digits=digits, percent=True, se=se)


def points(growth: float | None) -> Number | None:
    """A change in a rate, in percentage points."""
    return None if growth is None else Number(value=100 * growth, digits=2)


class Table(Record):
    kind: Literal["table"] = "table"
    columns: list[str]
    rows: list[list[Cell]]
    """A row with a single text cell is a heading for the rows below it."""
    groups: list[tuple[str, int]] = []
    """Headers above `columns`, each with the number of columns that it spans."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        width = len(self.columns)
        if any(len(row) not in (1, width) for row in self.rows):
            raise ValueError(f"every row needs {width} cells, or one for a heading")
        if self.groups and sum(span for _, span in self.groups) != width:
            raise ValueError(f"the groups must span {width} columns")
        return self


class Series(Record):
    label: str = ""
    x: Annotated[Sequence[float] | Sequence[str], BeforeValidator(_from_numpy)]
    y: Values
    style: Literal["line", "dashed", "points", "marked", "bars"] = "line"
    low: Values | None = None
    high: Values | None = None
    """With `low`, an interval: a band around a line, whiskers on points and bars."""
    colour: int | None = None
    """A place in the palette. By default, series with one label share one colour."""


class Surface(Record):
    """Heights on a grid, drawn as contours."""

    x: Values
    y: Values
    z: list[list[float | None]]
    """A row for each `y`."""
    label: str


class Panel(Record):
    title: str = ""
    x_label: str = Field(min_length=1)
    y_label: str = Field(min_length=1)
    series: list[Series]
    x_log: bool = False
    y_log: bool = False
    x_limits: tuple[float, float] | None = None
    y_limits: tuple[float, float] | None = None
    horizontal_lines: list[float] = []
    vertical_lines: list[float] = []
    diagonal: bool = False
    """Draw the 45-degree line."""
    sideways: bool = False
    """Run `x` down the side and `y` along the bottom, which suits points with long names."""
    categories: list[str] = []
    """The order of named points, where the series do not all have every one."""
    surface: Surface | None = None


class Figure(Record):
    kind: Literal["figure"] = "figure"
    panels: list[Panel] = Field(min_length=1)
    columns: int = 2


class NotComputed(Record):
    kind: Literal["not_computed"] = "not_computed"
    reason: str
    """Follows "not computed:", as in "needs g_us_patent_citation"."""


class Exhibit(Record):
    name: str = Field(pattern=r"^[a-z0-9_]+$")
    """Names its files; unique within a study."""
    title: str
    reference: str = ""
    """Its number in the paper, such as "Table 2"."""
    basis: list[Basis] = Field(min_length=1)
    content: Table | Figure | NotComputed = Field(discriminator="kind")
    note: str = ""
    appendix: bool = False
    """In the PDF it moves to the appendix. On the web page it stays where it is."""

    @property
    def caption(self) -> str:
        return f"{self.title} (the paper's {self.reference})" if self.reference else self.title

    @property
    def files(self) -> dict[str, str]:
        """The endings of its files' names, by what a link to each is called."""
        return FILES.get(self.content.kind, {})

    @property
    def basis_line(self) -> str:
        return "Basis: " + "; ".join(BASIS_LABELS[b] for b in dict.fromkeys(self.basis)) + "."

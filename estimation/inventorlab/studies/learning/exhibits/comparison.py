"""Figures and tables that set the calibrated economy beside the paper's."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    Number,
    Panel,
    Series,
    Table,
    percent,
)
from inventorlab.studies.learning.exhibits.labels import reason
from inventorlab.studies.learning.steps.results import Analysis, Profile

PAPER, CALIBRATED = "Paper's parameters", "Calibrated"
MAIN = ("transition", "adoption", "adoption_variants", "planner_search", "planner_value_lorenz")
"""The exhibits that stay in the main text of the PDF."""
RELATIVE = "Productivity over the median"

Cases = Mapping[str, str]
"""The names of cases, with their labels."""
Window = tuple[float, float]


@dataclass(frozen=True)
class Comparison:
    paper: Analysis
    calibrated: Analysis
    basis: Basis
    """Of the calibrated economy."""

    @property
    def economies(self) -> dict[str, Analysis]:
        """A calibration is drawn only if it rests on data and differs from the paper's."""
        return {PAPER: self.paper} | ({CALIBRATED: self.calibrated} if self.is_pair else {})

    @property
    def is_pair(self) -> bool:
        return self.calibrated.is_whole

    def says(self, label: str, text: str) -> str:
        """A sentence about one economy, which is named only where there are two."""
        return f"{label}: {text[0].lower()}{text[1:]}" if self.is_pair else text

    def exhibit(
        self, name: str, title: str, content: Table | Figure, reference: str = "", note: str = ""
    ) -> Exhibit:
        return Exhibit(
            name=name,
            title=title,
            reference=reference,
            basis=["model", self.basis] if self.is_pair else ["model"],
            content=content,
            note=note,
            appendix=name not in MAIN,
        )

    def side_by_side(self, draw: Callable[[Analysis], list[Series]], **axes: Any) -> list[Panel]:
        """A panel for each economy that has something to draw."""
        drawn = {label: draw(economy) for label, economy in self.economies.items()}
        return [
            Panel(title=label if self.is_pair else "", series=series, **axes)
            for label, series in drawn.items()
            if series
        ]

    def figure(
        self, number: int, name: str, title: str, panels: list[Panel], cases: Cases, note: str = ""
    ) -> Exhibit:
        """One of the paper's figures, with the reason for any curve that it lacks."""
        gaps = [
            self.says(economy, f"For {label}, {reason(analysis.refusals[case])}.")
            for economy, analysis in self.economies.items()
            for case, label in cases.items()
            if case in analysis.refusals
        ]
        notes = " ".join([note, *gaps]).strip()
        return self.exhibit(name, title, Figure(panels=panels), f"Figure {number}", notes)

    def curves(
        self, cases: Cases, draw: Callable[[str, Profile], list[Series]], **axes: Any
    ) -> list[Panel]:
        def all_cases(economy: Analysis) -> list[Series]:
            solved = [case for case in cases if case in economy.cases]
            return [series for case in solved for series in draw(cases[case], economy.cases[case])]

        return self.side_by_side(all_cases, **axes)

    def policies(self, cases: Cases, window: Window, log: bool = False) -> list[Panel]:
        return self.curves(
            cases,
            lambda label, case: [within(window, label, relative(case), case.search)],
            x_label=RELATIVE,
            y_label="Share of time in search",
            x_limits=window,
            y_limits=(0, 1.02),
            x_log=log,
        )

    def lorenz(self, cases: Cases, *kinds: Literal["earnings", "value"]) -> list[Panel]:
        names = {"earnings": "Earnings", "value": "Present value of earnings"}

        def draw(label: str, case: Profile) -> list[Series]:
            curves = {"earnings": case.earnings_lorenz, "value": case.value_lorenz}
            return [
                Series(label=names[kind] if kinds[1:] else label, x=case.poorest, y=curves[kind])
                for kind in kinds
            ]

        y_label = "Share of the total"
        return self.curves(
            cases, draw, x_label="Share of people, from the poorest", y_label=y_label, diagonal=True
        )

    def table(self, name: str, title: str, cases: Cases, note: str = "") -> Exhibit:
        """The numbers that the paper prints inside its figures, and a few more."""
        rows: list[list[Cell]] = []
        for heading, economy in self.economies.items():
            if self.is_pair:
                rows.append([heading])
            rows += [_row(label, economy.cases.get(case)) for case, label in cases.items()]
        columns = ["Case", "Growth", "Output", "Time", "Full time", "Earnings", "Value"]
        groups = [("", 3), ("Search", 2), ("Gini", 2)]
        meaning = (
            "Output is that of the first day, with the density of the best ideas held equal. Search "
            "is the share of all time, and of people who do nothing else. Value is the present value "
            "of earnings or, under the planner, a person's value to society."
        )
        content = Table(columns=columns, rows=rows, groups=groups)
        return self.exhibit(name, title, content, note=f"{meaning} {note}".strip())


def _row(label: str, case: Profile | None) -> list[Cell]:
    if case is None:
        return [f"{label}: no solution", *[None] * 6]
    m = case.moments
    return [
        label,
        percent(m["growth"], 2),
        Number(value=m["output"], digits=3),
        percent(m["mean_search"]),
        percent(m["full_time_share"]),
        *(Number(value=m[name], digits=3) for name in ("earnings_gini", "value_gini")),
    ]


def relative(case: Profile) -> list[float]:
    return [level / case.median for level in case.productivity]


def within(
    window: Window, label: str, x: Sequence[float], y: Sequence[float], **look: Any
) -> Series:
    """The part of a curve that spans `window`, so that the rest does not stretch the other axis."""
    first, last = np.searchsorted(x, window)
    shown = slice(max(first - 1, 0), last + 1)
    return Series(label=label, x=list(x[shown]), y=list(y[shown]), **look)


def pareto(case: Profile, window: Window, unit: float = 1.0) -> Series:
    """The density that the tail approaches, with productivity in `unit`s."""
    theta, tail = case.parameters["theta"], case.parameters["lambda"]
    x = np.linspace(*window, 200)[1:]
    y = unit * tail / theta * (unit * x) ** (-1 / theta - 1)
    low = y < 1.1 * unit * max(case.density)
    return Series(
        label="Pareto tail", x=x[low].tolist(), y=y[low].tolist(), style="dashed", colour=7
    )

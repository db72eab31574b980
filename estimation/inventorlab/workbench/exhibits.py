"""Scenarios, sweeps and best policies as tables and figures."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from textwrap import fill

from inventorlab.core.storage import load
from inventorlab.report.exhibits import (
    Cell,
    Exhibit,
    Figure,
    Panel,
    Series,
    Surface,
    Table,
    percent,
)
from inventorlab.report.pages import Section
from inventorlab.workbench.outcomes import Outcome, Outcomes

PLOTTED = 5
FAILURES_SHOWN = 3
_WELFARE = "Welfare is the consumption equivalent against the baseline."
_GAIN = "Welfare gain, %"


def experiment_sections(
    scenarios: Sequence[Path], sweeps: Sequence[Path], optima: Sequence[Path]
) -> list[Section]:
    comparable = defaultdict(list)
    for scenario in (load(Outcomes, path) for path in scenarios):
        comparable[scenario.study, scenario.base].append(scenario)
    parts = {
        "Scenarios": [_comparison(group) for group in comparable.values()],
        "Sweeps": [exhibit for path in sweeps for exhibit in _sweep(load(Outcomes, path))],
        "Best policies": [_optimum(load(Outcomes, path)) for path in optima],
    }
    return [
        Section(title=title, blocks=[*exhibits], rules=["workbench_experiment"])
        for title, exhibits in parts.items()
        if exhibits
    ]


def _stated(changes: Mapping[str, object]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in changes.items())


def _notes(cases: Sequence[Outcome]) -> list[str]:
    failed = [case for case in cases if case.failure]
    notes = [_WELFARE] if any(case.welfare is not None for case in cases) else []
    for case in failed[:FAILURES_SHOWN]:
        place = f" at {_stated(case.changes)}" if case.changes else ""
        notes.append(f"No result{place}: {case.failure}")
    if len(failed) > FAILURES_SHOWN:
        notes.append(f"{len(failed) - FAILURES_SHOWN} more points have none, and are left blank.")
    return notes + [case.remark for case in cases if case.remark]


def _side_by_side(
    first: Outcomes, names: Sequence[str], cases: Sequence[Outcome]
) -> list[list[Cell]]:
    rows: list[list[Cell]] = [["Welfare gain", None, *(percent(case.welfare, 2) for case in cases)]]
    return rows + [[n, first.baseline[n], *(case.moments.get(n) for case in cases)] for n in names]


def _explained(columns: list[str], rows: list[list[Cell]], found: Outcomes) -> Table:
    """Rows go by the names that settings use, with the meaning beside them."""
    explained = [[*row, found.labels.get(str(row[0]), "")] for row in rows]
    return Table(columns=["", "Baseline", *columns, "Meaning"], rows=explained)


def _axis(name: str, found: Outcomes) -> str:
    return fill(found.labels.get(name, name), 30)


def _comparison(scenarios: list[Outcomes]) -> Exhibit:
    first, cases = scenarios[0], [scenario.cases[0] for scenario in scenarios]
    names = list(dict.fromkeys(name for s in scenarios for name in s.shown or s.baseline))
    definitions = [f"`{s.name}`: {_stated(s.cases[0].changes)}." for s in scenarios]
    base = "calibrated" if first.base.startswith("calibrated") else "preset"
    return Exhibit(
        name=f"scenarios_{first.study}_{base}",
        title=f"Scenarios for the {first.study} model, from its {first.base}",
        basis=[first.basis],
        content=_explained([s.name for s in scenarios], _side_by_side(first, names, cases), first),
        note=" ".join([*definitions, *_notes(cases)]),
    )


def _optimum(found: Outcomes) -> Exhibit:
    [case] = found.cases
    chosen: list[list[Cell]] = [[n, found.parameters.get(n), v] for n, v in case.changes.items()]
    rows = [*chosen, *_side_by_side(found, found.shown or list(found.baseline), [case])]
    return Exhibit(
        name=f"optimum_{found.name}",
        title=f"The values that maximise {found.maximised} in the {found.study} model, from its "
        f"{found.base} ({found.name})",
        basis=[found.basis],
        content=_explained(["Best"], rows, found),
        note=" ".join(
            [*_notes([case]), "A peak narrower than the first coarse look could be missed."]
        ),
    )


def _sweep(sweep: Outcomes) -> list[Exhibit]:
    parameters = list(sweep.cases[0].changes)
    names = sweep.shown or list(sweep.baseline)[: PLOTTED if len(parameters) == 1 else 1]
    heights = {name: [case.moments.get(name) for case in sweep.cases] for name in names}
    heights[_GAIN] = [None if c.welfare is None else 100 * c.welfare for c in sweep.cases]
    draw = _curve if len(parameters) == 1 else _contours
    panels = [
        draw(sweep, label, values) for label, values in heights.items() if set(values) != {None}
    ]
    rows: list[list[Cell]] = [
        [*case.changes.values(), percent(case.welfare, 2), *map(case.moments.get, names)]
        for case in sweep.cases
    ]
    swept = " and ".join(parameters)
    title = f"Sweep {sweep.name}: {swept} in the {sweep.study} model, from its {sweep.base}"
    table = Exhibit(
        name=f"sweep_{sweep.name}",
        title=title,
        basis=[sweep.basis],
        content=Table(columns=[*parameters, "Welfare gain", *names], rows=rows),
        note=" ".join(_notes(sweep.cases)),
        appendix=len(rows) > 15,
    )
    if not panels:
        return [table]
    across = 3 if len(parameters) == 1 and len(panels) not in (2, 4) else 2
    figure = Exhibit(
        name=f"plot_{sweep.name}",
        title=title,
        basis=[sweep.basis],
        content=Figure(panels=panels, columns=across),
        note="Dotted lines mark the baseline.",
    )
    return [figure, table]


def _curve(sweep: Outcomes, label: str, heights: list[float | None]) -> Panel:
    [parameter] = sweep.cases[0].changes
    values = [case.changes[parameter] for case in sweep.cases]
    points = sorted((x, y) for x, y in zip(values, heights, strict=True) if y is not None)
    return Panel(
        x_label=_axis(parameter, sweep),
        y_label=_axis(label, sweep),
        series=[Series(x=[x for x, _ in points], y=[y for _, y in points], style="marked")],
        x_log=0 < 50 * min(values) < max(values),
        horizontal_lines=[sweep.baseline.get(label, 0)],
    )


def _contours(sweep: Outcomes, label: str, heights: list[float | None]) -> Panel:
    first, second = sweep.cases[0].changes
    at = dict(zip((tuple(case.changes.values()) for case in sweep.cases), heights, strict=True))
    x, y = (sorted(set(values)) for values in zip(*at, strict=True))
    marks = [sweep.parameters.get(name) for name in (first, second)]
    return Panel(
        x_label=_axis(first, sweep),
        y_label=_axis(second, sweep),
        series=[],
        surface=Surface(x=x, y=y, z=[[at[i, j] for i in x] for j in y], label=_axis(label, sweep)),
        vertical_lines=[v for v in marks[:1] if v is not None and x[0] <= v <= x[-1]],
        horizontal_lines=[v for v in marks[1:] if v is not None and y[0] <= v <= y[-1]],
    )

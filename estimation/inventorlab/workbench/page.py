"""The workbench's page of the report."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from inventorlab.core.storage import load, save
from inventorlab.report.exhibits import Cell, Exhibit, Figure, Panel, Series, Table, percent
from inventorlab.report.pages import Page, Section
from inventorlab.workbench.outcomes import Outcomes

PLOTTED = 5
_WELFARE = (
    "Welfare is the consumption equivalent against the baseline, as the study's page defines it."
)


def write_page(
    page: Path,
    regressions: Sequence[Path] = (),
    scenarios: Sequence[Path] = (),
    sweeps: Sequence[Path] = (),
) -> None:
    comparable = defaultdict(list)
    for path in scenarios:
        scenario = load(Outcomes, path)
        comparable[scenario.study, scenario.base].append(scenario)
    parts = {
        ("Regressions", "workbench_regression"): [load(Exhibit, path) for path in regressions],
        ("Scenarios", "workbench_experiment"): [
            _comparison(group) for group in comparable.values()
        ],
        ("Sweeps", "workbench_experiment"): [
            e for path in sweeps for e in _sweep(load(Outcomes, path))
        ],
    }
    content = Page(
        name="workbench",
        title="Your questions",
        lead="The regressions, scenarios and sweeps under `workbench` in your settings.",
        sections=[
            Section(title=title, blocks=[*exhibits], rules=[rule])
            for (title, rule), exhibits in parts.items()
            if exhibits
        ],
    )
    save(content, page)


def _stated(changes: dict[str, object]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in changes.items())


def _failures(outcomes: Sequence[Outcomes]) -> list[str]:
    cases = (case for outcome in outcomes for case in outcome.cases)
    return [
        f"No result at {_stated(case.changes)}: {case.failure}" for case in cases if case.failure
    ]


def _comparison(scenarios: list[Outcomes]) -> Exhibit:
    first, cases = scenarios[0], [scenario.cases[0] for scenario in scenarios]
    names = dict.fromkeys(name for s in scenarios for name in s.shown or s.baseline)
    rows: list[list[Cell]] = [["Welfare gain", None, *(percent(case.welfare, 2) for case in cases)]]
    rows += [[n, first.baseline[n], *(case.moments.get(n) for case in cases)] for n in names]
    definitions = [f"`{s.name}`: {_stated(s.cases[0].changes)}." for s in scenarios]
    return Exhibit(
        name=f"scenarios_{first.study}_{first.base.split()[0]}",
        title=f"Scenarios for the {first.study} model, from its {first.base}",
        basis=[first.basis],
        content=Table(columns=["", "Baseline", *(s.name for s in scenarios)], rows=rows),
        note=" ".join([*definitions, _WELFARE, *_failures(scenarios)]),
    )


def _sweep(sweep: Outcomes) -> list[Exhibit]:
    [parameter] = sweep.cases[0].changes
    names = sweep.shown or list(sweep.baseline)[:PLOTTED]
    rows: list[list[Cell]] = [
        [case.changes[parameter], percent(case.welfare, 2), *map(case.moments.get, names)]
        for case in sweep.cases
    ]
    curves = {name: [case.moments.get(name) for case in sweep.cases] for name in names}
    curves["Welfare gain, %"] = [
        None if c.welfare is None else 100 * c.welfare for c in sweep.cases
    ]
    values = [case.changes[parameter] for case in sweep.cases]
    panels = []
    for label, curve in curves.items():
        points = sorted((x, y) for x, y in zip(values, curve, strict=True) if y is not None)
        panels.append(
            Panel(
                x_label=parameter,
                y_label=label,
                series=[Series(x=[x for x, _ in points], y=[y for _, y in points], style="marked")],
                x_log=0 < 50 * min(values) < max(values),
                horizontal_lines=[sweep.baseline.get(label, 0)],
            )
        )
    title = f"Sweep {sweep.name}: {parameter} in the {sweep.study} model, from its {sweep.base}"
    return [
        Exhibit(
            name=f"sweep_{sweep.name}",
            title=title,
            basis=[sweep.basis],
            content=Table(columns=[parameter, "Welfare gain", *names], rows=rows),
            note=" ".join([_WELFARE, *_failures([sweep])]),
        ),
        Exhibit(
            name=f"plot_{sweep.name}",
            title=title,
            basis=[sweep.basis],
            content=Figure(panels=panels, columns=2 if len(panels) in (2, 4) else 3),
            note="Dotted lines mark the baseline.",
        ),
    ]

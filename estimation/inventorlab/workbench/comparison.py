"""Variants beside the baseline, from moments through to counterfactuals."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from inventorlab.calibration.exhibits import basis_of, wald_error
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.core.references import resolve
from inventorlab.core.registry import studies
from inventorlab.core.storage import load
from inventorlab.core.validation import R
from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    Number,
    Panel,
    Series,
    Table,
    basis_of_targets,
)
from inventorlab.report.pages import Block, Page, Section
from inventorlab.workbench.outcomes import Outcomes
from inventorlab.workbench.regression_results import side_by_side
from inventorlab.workbench.variants import FOLDER, Variant

PLOTTED = 6
Runs = Mapping[str, Path]
"""The folder `data_interim` of the baseline, and then of each variant, by name."""


class Entry(NamedTuple):
    value: float
    se: float | None = None
    ends: tuple[float, float] | None = None


Columns = dict[str, dict[str, Entry]]


def variant_sections(variants: Sequence[Variant]) -> list[Section]:
    if not variants:
        return []
    definitions = [
        f"`{v.name}`: `{'; '.join(_stated(v.changes))}`."
        + f" It failed: {v.failure}" * bool(v.failure)
        for v in variants
    ]
    links = {
        f"The report of {v.name}": f"variants/{v.name}/index.html"
        for v in variants
        if not v.failure
    }
    sections = [
        Section(title="Variants", blocks=[definitions], links=links, rules=["workbench_variant"])
    ]
    for study in studies():
        runs = {
            v.name: FOLDER / v.name / "data_interim"
            for v in variants
            if study in v.studies and not v.failure
        }
        if runs:
            blocks = list(_study(study, {"Baseline": Path("data_interim")} | runs))
            sections.append(
                Section(title=f"Variants of {study}", blocks=blocks, rules=["workbench_variant"])
            )
    return sections


def _stated(changes: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for key, value in changes.items():
        if isinstance(value, dict) and value:
            yield from _stated(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key} = {json.dumps(value, ensure_ascii=False, default=str)}"


def _stored(kind: type[R], runs: Runs, file: str) -> dict[str, R]:
    return {name: load(kind, root / file) for name, root in runs.items() if (root / file).exists()}


def _study(study: str, runs: Runs) -> Iterator[Block]:
    package = f"inventorlab.studies.{study}.exhibits.labels"
    labels = resolve(f"{package}:__dict__").get("LABELS", {})

    def pair(
        name: str, title: str, columns: Columns, basis: list[Basis], note: str = ""
    ) -> list[Exhibit]:
        return _side_by_side(f"variants_{study}_{name}", title, columns, labels, basis, note)

    moments = _stored(MomentFile, runs, f"moments/{study}.json")
    measured = {
        run: {n: Entry(m.value, m.se) for n, m in file.moments.items()}
        for run, file in moments.items()
    }
    yield from pair("moments", "Moments", measured, [file.provenance for file in moments.values()])

    if fits := _stored(Calibration, runs, f"models/{study}/calibration.json"):
        basis = [basis_of(fit) for fit in fits.values()]
        estimates = {
            run: {n: Entry(e.value, wald_error(fit, e)) for n, e in fit.estimates.items()}
            for run, fit in fits.items()
        }
        rejected = ", ".join(run for run, fit in fits.items() if fit.rejected)
        note = f"The model is rejected by its targets in: {rejected}." if rejected else ""
        yield from pair("parameters", "Calibrated parameters", estimates, basis, note)
        results = {
            run: {
                n: Entry(s.value, ends=None if s.low is None or s.high is None else (s.low, s.high))
                for n, s in ranges.spans.items()
            }
            for run, ranges in _stored(Ranges, runs, f"models/{study}/ranges.json").items()
        }
        title = "Counterfactuals, each at its own calibration"
        yield from pair("counterfactuals", title, results, basis, "Gains are fractions.")

    pages = _stored(Page, runs, f"pages/{study}.json")
    leading = {
        run: {
            f"{h.change}: {kind}": Entry(gain.value, ends=(gain.low, gain.high))
            for h in page.headlines
            for kind, gain in (("growth", h.growth), ("welfare", h.welfare))
            if gain
        }
        for run, page in pages.items()
    }
    rests = [basis_of_targets(h.basis) for page in pages.values() for h in page.headlines]
    if any(column != leading["Baseline"] for column in leading.values()):
        yield from pair(
            "headlines", "The study's headlines", leading, rests, "Gains are fractions."
        )

    config = json.loads((list(runs.values())[1].parent / "variant.json").read_text("utf-8"))
    for name, item in config["workbench"].get("regressions", {}).items():
        if item["study"] == study:
            file = f"workbench/regressions/{name}.json"
            yield from side_by_side({run: root / file for run, root in runs.items()})
    for name, asked in _questions(study, runs, config["workbench"]).items():
        found = {run: _answer(outcomes) for run, outcomes in asked.items()}
        yield from pair(
            name, f"Your {name.replace('_', ' ', 1)}", found, [o.basis for o in asked.values()]
        )[:1]


def _questions(study: str, runs: Runs, asked: Mapping[str, Any]) -> dict[str, dict[str, Outcomes]]:
    return {
        f"{one}_{name}": _stored(Outcomes, runs, f"workbench/{kind}/{name}.json")
        for kind, one in (("scenarios", "scenario"), ("optima", "optimum"))
        for name, item in asked.get(kind, {}).items()
        if item["study"] == study
    }


def _answer(outcomes: Outcomes) -> dict[str, Entry]:
    [case] = outcomes.cases
    values = {
        "Welfare gain, as a fraction": case.welfare,
        **(case.changes if outcomes.maximised else {}),
    }
    values |= {
        name: case.moments.get(name) for name in outcomes.shown or list(case.moments)[:PLOTTED]
    }
    return {name: Entry(value) for name, value in values.items() if value is not None}


def _side_by_side(
    name: str,
    title: str,
    columns: Columns,
    labels: Mapping[str, str],
    basis: list[Basis],
    note: str,
) -> list[Exhibit]:
    """A table of everything, and a figure of what differs most."""
    keys = list(dict.fromkeys(key for column in columns.values() for key in column))
    if not keys:
        return []
    rows: list[list[Cell]] = []
    for key in keys:
        entries = [column.get(key) for column in columns.values()]
        rows.append([_label(key, labels), *(e and Number(value=e.value, se=e.se) for e in entries)])
        for side, end in enumerate(("lowest", "highest")):
            ends = [e.ends[side] if e and e.ends else None for e in entries]
            if any(value is not None for value in ends):
                rows.append([f"… {end}", *ends])
    errors = any(e.se for column in columns.values() for e in column.values())
    table = Exhibit(
        name=name,
        title=title,
        basis=basis,
        content=Table(columns=["", *columns], rows=rows),
        note=" ".join(filter(None, ["Standard errors in parentheses." * errors, note])),
    )

    def spread(key: str) -> float:
        values = [column[key].value for column in columns.values() if key in column]
        return (max(values) - min(values)) / (max(map(abs, values)) or 1)

    shown = [key for key in sorted(keys, key=spread, reverse=True)[:PLOTTED] if spread(key)]
    if not shown:
        return [table]
    panels = [_panel(_label(key, labels), key, columns) for key in shown]
    figure = Exhibit(
        name=f"{name}_plot",
        title=f"{title}: the largest differences",
        basis=basis,
        content=Figure(panels=panels),
        note="Lines show a range, or 1.96 standard errors on either side. The dotted line is the baseline.",
    )
    return [table, figure]


def _label(key: str, labels: Mapping[str, str]) -> str:
    return labels.get(key) or key[:1].upper() + key[1:].replace("_", " ")


def _panel(label: str, key: str, columns: Columns) -> Panel:
    entries = {run: column[key] for run, column in columns.items() if key in column}
    ends = [
        e.ends or (e.value - 1.96 * (e.se or 0), e.value + 1.96 * (e.se or 0))
        for e in entries.values()
    ]
    series = Series(
        x=list(entries),
        y=[e.value for e in entries.values()],
        low=[low for low, _ in ends],
        high=[high for _, high in ends],
        style="points",
    )
    return Panel(
        x_label="Variant",
        y_label=label,
        series=[series],
        categories=list(columns),
        sideways=True,
        horizontal_lines=[entries["Baseline"].value] if "Baseline" in entries else [],
    )

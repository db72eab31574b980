"""The page of a user's model."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from inventorlab.calibration.exhibits import (
    basis_of,
    calibration_exhibits,
    describe_fit,
    overall_range,
)
from inventorlab.calibration.ranges import find_ranges
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.core.storage import load, save
from inventorlab.errors import NoSolutionError
from inventorlab.report.exhibits import Cell, Exhibit, Table
from inventorlab.report.pages import Page, Section
from inventorlab.workbench.exhibits import experiment_sections
from inventorlab.workbench.outcomes import Outcomes
from inventorlab.workbench.own_calibration import prepare
from inventorlab.workbench.own_model import ModelFile
from inventorlab.workbench.settings import OwnModel


def write_page(
    name: str,
    settings: OwnModel,
    seed: int,
    model_file: Path,
    calibration: Path,
    page: Path,
    targets: Path | None = None,
    scenarios: Sequence[Path] = (),
    sweeps: Sequence[Path] = (),
    optima: Sequence[Path] = (),
) -> None:
    model, fitted = ModelFile(model_file), load(Calibration, calibration)
    asked = [load(Outcomes, path) for path in scenarios]
    changes = {s.name: s.cases[0].changes for s in asked if s.base.startswith("calibrated")}

    def outcomes(parameters: Mapping[str, Any]) -> dict[str, float]:
        base = model.solve(**parameters)
        found = {f"parameter {n}": parameters[n] for n in fitted.estimates}
        found |= {f"moment {n}": value for n, value in base.moments.items() if n not in fitted.fit}
        for scenario, change in changes.items() if model.has_welfare else ():
            with suppress(NoSolutionError):  # the scenario's own table gives the reason
                other = model.solve(**{**parameters, **change})
                found[f"scenario {scenario}"] = model.welfare(base, other)
        return found

    ranges = find_ranges(*prepare(name, model, settings, targets), seed, fitted, outcomes)
    labels = {n: model.meanings.get(n, n) for n in (*fitted.parameters, *fitted.fit)}
    _, fit, *details = calibration_exhibits(fitted, labels, {}, {})
    title, *description = model.description
    sections = [
        Section(
            title="The result, and how much to believe it",
            blocks=[describe_fit(fitted, labels), _intervals(ranges, fitted, model), fit],
            rules=["own_calibration"],
        ),
        *experiment_sections(scenarios, sweeps, optima),
        Section(title="The model", blocks=[*description[1:], _parameters(model, fitted)]),
        Section(title="Diagnostics", blocks=[*details], rules=["own_calibration"]),
    ]
    lead = description[0] if description else f"The model in `{model_file}`."
    save(Page(name=name, title=title, lead=lead, sections=sections), page)


def _intervals(ranges: Ranges, fitted: Calibration, model: ModelFile) -> Exhibit:
    headings = {
        "parameter": "Calibrated parameters",
        "moment": "Moments that were not targeted",
        "scenario": "Welfare gain of each scenario, as a fraction",
    }
    rows: list[list[Cell]] = []
    for kind, heading in headings.items():
        spans = {k.split(" ", 1)[1]: s for k, s in ranges.spans.items() if k.startswith(kind)}
        rows += [[heading]] * bool(spans)
        rows += [
            [model.meanings.get(n, n), s.value, *(s.profile or (None, None)), s.low, s.high]
            for n, s in spans.items()
        ]
    first = next(iter(ranges.spans))
    sure = ranges.spans[first].kind == "confidence"
    return Exhibit(
        name="intervals",
        title="Estimates and their ranges",
        basis=[basis_of(fitted)],
        content=Table(
            groups=[
                ("", 2),
                ("95% interval" if sure else "Fits about as good", 2),
                ("Overall range", 2),
            ],
            columns=["", "Estimate", *["Low", "High"] * 2],
            rows=rows,
        ),
        note=overall_range(ranges, first)[2],
    )


def _parameters(model: ModelFile, fitted: Calibration) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            name,
            model.meanings.get(name, ""),
            value if isinstance(value, int | float) else str(value),
            f"{e.lower:g} to {e.upper:g}" if (e := fitted.estimates.get(name)) else "fixed",
        ]
        for name, value in fitted.parameters.items()
    ]
    return Exhibit(
        name="parameters",
        title="The model's parameters",
        basis=[basis_of(fitted)],
        content=Table(columns=["Parameter", "Meaning", "Value", "Bounds"], rows=rows),
    )

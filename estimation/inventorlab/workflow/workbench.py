"""Connects the workbench's settings to the studies' files."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from inventorlab.core.registry import studies
from inventorlab.reading.archives import on_disk
from inventorlab.workbench.checks import variant_config
from inventorlab.workflow.calls import Located
from inventorlab.workflow.fingerprint import PACKAGE
from inventorlab.workflow.plan import Plan


def results(plan: Plan, model: str | None = None) -> dict[str, list[str]]:
    """The files behind the workbench's page, or behind that of a user's model."""
    workbench = plan.settings.workbench
    own = [key for key, item in workbench.experiments.items() if item.study == model]
    files: dict[str, list[str]] = {}
    for kind, name in (key.split(".") for key in (own if model else workbench.shown)):
        files.setdefault(kind, []).append(f"data_interim/workbench/{kind}/{name}.json")
    return files


def experiment_inputs(plan: Plan, kind: str, name: str) -> dict[str, str]:
    experiment = getattr(plan.settings.workbench, kind)[name]
    calibrated = experiment.base == "calibrated"
    if own := plan.settings.workbench.models.get(experiment.study):
        files = {"model_file": str(own.file.expanduser())}
    else:
        study = studies()[experiment.study]
        files, calibrated = study.solver_files, calibrated and bool(study.problem)
    calibration = {"calibration": f"data_interim/models/{experiment.study}/calibration.json"}
    return files | (calibration if calibrated else {})


def experiment_arguments(plan: Plan, kind: str, name: str) -> dict[str, Any]:
    experiment = getattr(plan.settings.workbench, kind)[name]
    arguments = {"name": name, "experiment": experiment}
    if own := plan.settings.workbench.models.get(experiment.study):
        return arguments | {"parameters": own.parameters, "start": "default parameters"}
    study, model = studies()[experiment.study], plan.section(experiment.study).model
    return arguments | {
        "solver": study.solver,
        "welfare": study.welfare,
        "parameters": model.resolve(),
        "start": f"preset “{model.preset or study.presets.names[0]}”"
        + " with your changes" * bool(model.parameters),
        "origin": plan.origin(study.name),
    }


def model_inputs(plan: Plan, name: str) -> dict[str, str]:
    own = plan.settings.workbench.models[name]
    files = {"model_file": own.file, "targets": own.targets}
    return {key: str(path.expanduser()) for key, path in files.items() if path}


def model_arguments(plan: Plan, name: str) -> dict[str, Any]:
    settings = plan.settings
    return {"name": name, "settings": settings.workbench.models[name], "seed": settings.seed}


def variant_inputs(plan: Plan, name: str, with_ranges: Collection[str]) -> list[str]:
    """All of the baseline that the variant may share, and the user's files that it reads."""
    config = variant_config(plan.settings, name)
    asked = (f"{kind}/{key}" for kind, items in config["workbench"].items() for key in items)
    own = Plan(config)
    used = {
        s for study in config["studies"] for s, o in own.data[study].sources.items() if o == "real"
    }
    return [
        *(f"data_interim/pages/{study}.json" for study in own.settings.studies),
        *_compared(own, with_ranges),
        *(f"data_interim/workbench/{key}.json" for key in asked),
        *sorted({str(on_disk(path)) for source in used for path in own.found[source].paths}),
        *(text for text in _texts(plan.settings.workbench.variants[name]) if Path(text).is_file()),
    ]


def variant_arguments(plan: Plan, name: str, with_ranges: Collection[str]) -> dict[str, Any]:
    config = variant_config(plan.settings, name)
    return {
        "name": name,
        "changes": plan.settings.workbench.variants[name],
        "config": Located(
            config, {k: v for k, v in config.items() if k not in ("data_raw", "files")}
        ),
        "steps": [
            f"inventorlab.studies.{study}.{path.parent.name}.{path.stem}:run"
            for study in Plan(config).settings.studies
            for path in sorted((PACKAGE / "studies" / study).glob("steps/*.py"))
        ],
        "targets": _compared(Plan(config), with_ranges),
    }


def _compared(plan: Plan, with_ranges: Collection[str]) -> list[str]:
    chosen = plan.settings.studies
    return [
        *(f"data_interim/moments/{study}.json" for study in chosen),
        *(f"data_interim/models/{study}/ranges.json" for study in chosen if study in with_ranges),
    ]


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _texts(part)
    elif isinstance(value, str) and len(value) < 250:
        yield value

"""Connects the workbench's settings to the studies' files."""

from typing import Any

from inventorlab.core.registry import studies
from inventorlab.workflow.plan import Plan


def results(plan: Plan, model: str | None = None) -> dict[str, list[str]]:
    """The files behind the workbench's page, or behind that of a user's model."""
    workbench = plan.settings.workbench
    own = [key for key, item in workbench.experiments.items() if item.study == model]
    files: dict[str, list[str]] = {}
    for kind, name in (key.split(".") for key in (own if model else workbench.shown)):
        files.setdefault(kind, []).append(f"data_interim/workbench/{kind}/{name}.json")
    return files


def panel(plan: Plan, name: str) -> str:
    regression = plan.settings.workbench.regressions[name]
    panels = studies()[regression.study].panels
    return panels[regression.panel or next(iter(panels))]


def regression_arguments(plan: Plan, name: str) -> dict[str, Any]:
    regression = plan.settings.workbench.regressions[name]
    return {
        "name": name,
        "specification": regression,
        "origin": plan.origin(regression.study),
        "fewest_units": plan.section(regression.study).fewest_units(),
    }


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

"""Connects the workbench's settings to the studies' files."""

from typing import Any

from inventorlab.core.registry import studies
from inventorlab.workflow.plan import Plan


def results(plan: Plan) -> dict[str, list[str]]:
    return {
        kind: [f"data_interim/workbench/{kind}/{name}.json" for name in items]
        for kind, items in plan.settings.workbench
        if items
    }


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
    study = studies()[experiment.study]
    if experiment.base == "preset" or not study.problem:
        return study.solver_files
    return study.solver_files | {
        "calibration": f"data_interim/models/{study.name}/calibration.json"
    }


def experiment_arguments(plan: Plan, kind: str, name: str) -> dict[str, Any]:
    experiment = getattr(plan.settings.workbench, kind)[name]
    study = studies()[experiment.study]
    return {
        "name": name,
        "experiment": experiment,
        "solver": study.solver,
        "welfare": study.welfare,
        "parameters": plan.section(study.name).model.resolve(),
        "origin": plan.origin(study.name),
    }

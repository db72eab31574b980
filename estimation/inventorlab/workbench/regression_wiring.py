"""Connects a user's regression to the workflow's files."""

from typing import Any

from inventorlab.core.registry import studies
from inventorlab.reading.archives import on_disk
from inventorlab.workflow.plan import Plan


def panel(plan: Plan, name: str) -> dict[str, str]:
    regression = plan.settings.workbench.regressions[name]
    if not regression.study:
        return {}
    panels = studies()[regression.study].panels
    return {"panel": panels[regression.panel or next(iter(panels))]}


def own_files(plan: Plan, name: str) -> list[str]:
    """Those that exist. One that is missing fails its regression, and not the whole run."""
    files = map(on_disk, plan.settings.workbench.regressions[name].own_files)
    return [str(file) for file in files if file.is_file()]


def arguments(plan: Plan, name: str) -> dict[str, Any]:
    regression = plan.settings.workbench.regressions[name]
    study = regression.study
    return {
        "name": name,
        "specification": regression,
        "origin": plan.origin(study) if study else "real",
        "fewest_units": plan.section(study).fewest_units() if study else {},
        "present": [on_disk(file).is_file() for file in regression.own_files],
    }

"""Which study and preset a solution comes from."""

from typing import Any

from inventorlab.core.registry import studies
from inventorlab.core.study import Study
from inventorlab.workbench.own_model import OwnSolution

CHANGES_NAMED = 4


def study_of(solution: object) -> Study | None:
    package = type(solution).__module__.split(".")
    return studies().get(package[2]) if package[:2] == ["inventorlab", "studies"] else None


def stated_origin(solution: Any) -> str:
    """The nearest preset and the changes to it, as in "preset refit, with alpha = 2"."""
    if isinstance(solution, OwnSolution):
        values, starts = solution.parameters, {"its defaults": solution.model.defaults}
    else:
        presets = studies()[type(solution).__module__.split(".")[2]].presets
        values = solution.parameters.model_dump()
        starts = {f"preset {name}": presets.get(name).model_dump() for name in presets.names}
    changes = {
        name: [key for key, value in values.items() if value != start[key]]
        for name, start in starts.items()
    }
    nearest = min(changes, key=lambda name: len(changes[name]))
    if len(changed := changes[nearest]) > CHANGES_NAMED:
        return f"{nearest}, with {len(changed)} parameters changed"
    stated = ", ".join(f"{key} = {brief(values[key])}" for key in changed)
    return f"{nearest}, with {stated}" if changed else nearest


def brief(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)

"""The files behind a stage's name."""

from collections.abc import Iterable
from typing import Any

from inventorlab.core.registry import studies
from inventorlab.workflow.plan import Plan

STAGES = ("synthetic", "clean", "panels", "estimates", "moments", "models", "report", "reports")


def stage_files(stage: str, plan: Plan, rules: Iterable[Any]) -> list[str]:
    """A study's own rules join a stage by writing to `data_interim/<stage>/<study>`."""
    chosen = plan.settings.studies
    if stage in ("report", "reports"):
        return ["reports/index.html", "reports/README.md"]
    if stage == "clean":
        return [folder for study in chosen for folder in plan.all_clean(study)]
    if stage == "synthetic":
        used = (pair for study in chosen for pair in plan.data[study].sources.items())
        return [str(plan.source_folder(o, source)) for source, o in used if o == "synthetic"]
    prefixes = tuple(f"data_interim/{stage}/{study}" for study in chosen)
    outputs = [str(path) for rule in rules if not rule.has_wildcards() for path in rule.output]
    calibrated = (study for study in chosen if studies()[study].problem)
    outputs += [f"data_interim/models/{study}/calibration.json" for study in calibrated]
    return [path for path in outputs if path.startswith(prefixes)]

"""The files behind a stage's name, and the check of the targets that a user names."""

import difflib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from inventorlab.core.registry import studies
from inventorlab.errors import SettingError
from inventorlab.workflow.plan import Plan

STAGES = ("synthetic", "clean", "panels", "estimates", "moments", "models", "report", "reports")
COMMANDS = ("fetch", "inspect", "new-model", "settings", "solve", "sources")


def report_files(plan: Plan, with_pdf: bool = False) -> list[str]:
    """With no study chosen, the user's own pages alone."""
    whole = ["reports/index.html", "reports/README.md"] + ["reports/report.pdf"] * with_pdf
    if not plan.settings.studies:
        return [f"reports/{name}.html" for name in plan.navigation]
    return whole + [f"reports/{name}.html" for name in plan.settings.workbench.models]


def stage_files(stage: str, plan: Plan, rules: Iterable[Any]) -> list[str]:
    """A study's own rules join a stage by writing to `data_interim/<stage>/<study>`."""
    chosen = plan.settings.studies
    if stage in ("report", "reports"):
        return report_files(plan)
    if stage == "clean":
        return [folder for study in chosen for folder in plan.all_clean(study)]
    if stage == "synthetic":
        used = (pair for study in chosen for pair in plan.data[study].sources.items())
        return [str(plan.source_folder(o, source)) for source, o in used if o == "synthetic"]
    prefixes = tuple(f"data_interim/{stage}/{study}" for study in chosen)
    outputs = [str(path) for rule in rules if not rule.has_wildcards() for path in rule.output]
    own = plan.settings.workbench.models
    prefixes += tuple(f"data_interim/{stage}/{name}/" for name in own)
    calibrated = [*(study for study in chosen if studies()[study].problem), *own]
    outputs += [f"data_interim/models/{study}/calibration.json" for study in calibrated]
    return [path for path in outputs if path.startswith(prefixes)]


def check_targets(targets: Iterable[str], rules: list[Any]) -> None:
    names = [rule.name for rule in rules]
    for target in targets:
        if target in names or Path(target).exists():
            continue
        if any(rule.is_producer(str(Path(target))) for rule in rules):
            continue
        plain = [rule for rule in rules if not rule.has_wildcards()]
        if "/" in target or "." in target:
            valid = [str(path) for rule in plain for path in (*rule.output, *rule.input)]
        else:
            valid = [rule.name for rule in plain] + [f"inventorlab {name}" for name in COMMANDS]
        spelled = f"inventorlab {target}" if target in COMMANDS else target.lower()
        [nearest] = difflib.get_close_matches(spelled, valid, n=1, cutoff=0)
        raise SettingError(
            f"there is no target '{target}'. Did you mean '{nearest}'? "
            "`inventorlab run --help` lists the targets."
        )

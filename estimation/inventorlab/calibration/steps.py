"""The calibration rules, the same for every study."""

import logging
from pathlib import Path
from typing import Any, get_type_hints

from inventorlab.calibration.engine import conclude, run_start
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Problem
from inventorlab.calibration.results import Search
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.core.references import resolve
from inventorlab.core.storage import load, save
from inventorlab.core.validation import Record, validate
from inventorlab.errors import InputError

logger = logging.getLogger("inventorlab")


class Task(Record):
    study: str
    problem: str
    model: dict[str, Any]
    plan: CalibrationPlan
    seed: int

    def build(self, targets: MomentFile) -> Problem:
        make = resolve(self.problem)
        matched = {name: v for name, v in targets.values.items() if name in self.plan.matched}
        stated = self.model | {"parameters": self.model["parameters"] | matched}
        model = validate(get_type_hints(make)["model"], stated, f"The {self.study} moment file")
        problem: Problem = make(model, [n for n in self.plan.weights if n in targets.moments])
        return problem

    def read_targets(self, path: Path) -> MomentFile:
        targets = load(MomentFile, path)
        if targets.study != self.study:
            raise InputError(
                f"{path} holds moments of '{targets.study}', not of '{self.study}'. "
                f"Check {self.study}.calibration.targets."
            )
        return targets


def start(task: Task, index: int, targets: Path, search: Path) -> None:
    moments = task.read_targets(targets)
    save(run_start(task.build(moments), task.plan, moments, task.seed, index), search)


def finish(task: Task, targets: Path, starts: list[Path], calibration: Path) -> None:
    searches = [load(Search, path) for path in starts]
    moments = task.read_targets(targets)
    result = conclude(task.build(moments), task.plan, moments, task.seed, searches)
    for note in result.notes:
        logger.info(note)
    save(result, calibration)

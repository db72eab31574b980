"""The calibration rules, the same for every study."""

import logging
from pathlib import Path
from typing import Any, get_type_hints

from inventorlab.calibration.engine import conclude, run_start
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Problem
from inventorlab.calibration.results import Search
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.errors import InputError
from inventorlab.references import resolve
from inventorlab.storage import load, save
from inventorlab.validation import Record

logger = logging.getLogger("inventorlab")


class Task(Record):
    study: str
    problem: str
    model: dict[str, Any]
    plan: CalibrationPlan
    seed: int

    def build(self) -> Problem:
        make = resolve(self.problem)
        model = get_type_hints(make)["model"].model_validate(self.model)
        problem: Problem = make(model, list(self.plan.weights))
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
    save(run_start(task.build(), task.plan, task.read_targets(targets), task.seed, index), search)


def finish(task: Task, targets: Path, starts: list[Path], calibration: Path) -> None:
    searches = [load(Search, path) for path in starts]
    result = conclude(task.build(), task.plan, task.read_targets(targets), task.seed, searches)
    for note in result.notes:
        logger.info(note)
    save(result, calibration)

"""The calibration rules, the same for every study."""

import logging
from pathlib import Path

from inventorlab.calibration.engine import conclude, run_start
from inventorlab.calibration.results import Search
from inventorlab.calibration.task import Task
from inventorlab.core.storage import load, save

logger = logging.getLogger("inventorlab")


def start(task: Task, index: int, targets: Path, search: Path) -> None:
    moments = task.read_targets(targets)
    save(run_start(task.build(moments), task.plan, moments, task.seed, index), search)


def finish(task: Task, targets: Path, starts: list[Path], calibration: Path) -> None:
    searches = [load(Search, path) for path in starts]
    moments = task.read_targets(targets)
    result = conclude(task.build(moments), task.plan, moments, task.seed, searches)
    for note in result.notes:
        logger.info(note)
    if result.rejected and result.provenance in ("real", "user"):
        logger.warning(
            "%s: the model is rejected by its targets, so read its results as illustrations.",
            task.study,
        )
    save(result, calibration)

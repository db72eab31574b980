from pathlib import Path

from inventorlab.calibration import range_steps
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.calibration.task import Task
from inventorlab.core.storage import load, save
from inventorlab.studies.diffusion.steps.leading import obstacle


def run(
    task: Task,
    headlines: range_steps.Headlines,
    targets: Path,
    calibration: Path,
    ranges: Path,
    description: Path | None = None,
) -> None:
    """The search solves dozens of transitions, and is spent only on a result that leads the page."""
    fitted = load(Calibration, calibration)
    if obstacle(fitted, description):
        save(Ranges(study=fitted.study, provenance=fitted.provenance, spans={}), ranges)
    else:
        range_steps.run(task, headlines, targets, calibration, ranges)

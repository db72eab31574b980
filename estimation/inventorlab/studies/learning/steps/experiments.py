from pathlib import Path

from inventorlab.calibration.inference import propagate
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.studies.learning.model.adoption import adopt
from inventorlab.studies.learning.model.experiments import analyse
from inventorlab.studies.learning.model.parameters import MOST_POINTS, PRESETS
from inventorlab.studies.learning.settings import ExperimentSettings
from inventorlab.studies.learning.steps.results import Uncertainty


def at_preset(settings: ExperimentSettings, seed: int, paper: Path) -> None:
    save(analyse(PRESETS.get("baseline"), settings, seed), paper)


def at_calibration(
    calibration: Path, settings: ExperimentSettings, seed: int, analysis: Path, uncertainty: Path
) -> None:
    fitted = load(Calibration, calibration)
    p, grid = PRESETS.get(**fitted.parameters), settings.transition
    found, trust = analyse(p, settings, seed), Uncertainty()
    if found.adoption:
        finer = p.replace(points=min(4 * p.points, MOST_POINTS))
        trust = Uncertainty(
            errors=propagate(fitted, lambda values: adopt(p.replace(**values), grid).gains),
            finer=adopt(finer, grid.refined()).gains,
        )
    save(found, analysis)
    save(trust, uncertainty)

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from inventorlab.calibration.inference import propagate
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.core.storage import load, save
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.tournament.model.experiments import analyse, headline
from inventorlab.studies.tournament.model.parameters import PRESETS
from inventorlab.studies.tournament.model.persistence import recalibrated, with_lower_rho
from inventorlab.studies.tournament.settings import ExperimentSettings
from inventorlab.studies.tournament.steps.results import PresetResults, Uncertainty, Values

COMPARED = ("literal", "near_paper", "funded")


def at_presets(grid: dict[str, int], settings: ExperimentSettings, presets: Path) -> None:
    economies = {name: analyse(PRESETS.get(name, **grid), settings) for name in COMPARED}
    low = with_lower_rho(PRESETS.get("funded", **grid), settings.low_persistence)
    save(PresetResults(economies=economies, low_persistence=low), presets)


def at_calibration(
    calibration: Path, settings: ExperimentSettings, analysis: Path, uncertainty: Path
) -> None:
    fitted = load(Calibration, calibration)
    p = PRESETS.get(**fitted.parameters)
    save(analyse(p, settings), analysis)
    values, errors, finer = headline(p, settings), {}, {}

    def nearby(changes: Mapping[str, float]) -> Values:
        figures = headline(p.replace(**changes), settings)
        if not figures.keys() >= values.keys():
            raise NoSolutionError("An experiment has no solution beside the calibration.")
        return {name: figures[name] for name in values}

    # The page marks what is missing, so neither check can cost the study its results.
    with suppress(ConvergenceError, NoSolutionError):
        errors = propagate(fitted, nearby)
    with suppress(ConvergenceError, NoSolutionError):
        finer = headline(p.regridded(settings.finer_grid), settings)
    trust = Uncertainty(values=values, errors=errors, finer_grid=finer, factor=settings.finer_grid)
    save(trust, uncertainty)


def at_low_persistence(
    calibration: Path, targets: Path, plan: CalibrationPlan, persistence: float, analysis: Path
) -> None:
    start = PRESETS.get(**load(Calibration, calibration).parameters)
    save(recalibrated(start, plan, load(MomentFile, targets), persistence), analysis)

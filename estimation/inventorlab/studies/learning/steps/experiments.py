import math
from contextlib import suppress
from pathlib import Path

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import Moment, MomentFile
from inventorlab.calibration.results import Calibration
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.core.storage import load, save
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.learning.model.adoption import headline
from inventorlab.studies.learning.model.calibration import problem
from inventorlab.studies.learning.model.experiments import analyse, on_finer_grid
from inventorlab.studies.learning.model.parameters import PRESETS, TransitionGrid
from inventorlab.studies.learning.model.solver import solve
from inventorlab.studies.learning.settings import (
    ExperimentSettings,
    LearningCalibration,
    LearningModel,
)
from inventorlab.studies.learning.steps.results import Dispersion, Uncertainty


def at_preset(settings: ExperimentSettings, seed: int, paper: Path) -> None:
    p = PRESETS.get("baseline")
    save(analyse(p, settings, seed).model_copy(update={"finer": on_finer_grid(p)}), paper)


def at_calibration(
    calibration: Path,
    settings: ExperimentSettings,
    seed: int,
    year: int | None,
    analysis: Path,
    uncertainty: Path,
    dispersion: Path | None = None,
) -> None:
    """The paper's exercises are repeated only where they could show something new."""
    fitted = load(Calibration, calibration)
    whole = fitted.provenance != "synthetic" and not _is_the_papers(fitted)
    save(analyse(PRESETS.get(**fitted.parameters), settings, seed, whole), analysis)
    by_measure = {}
    if dispersion:
        measured = load(Dispersion, dispersion)
        for name, value in measured.years[measured.year(year)].values.items():
            with suppress(ConvergenceError, NoSolutionError):
                by_measure[name] = _gains_matching(fitted, name, value, settings.transition)
    save(Uncertainty(by_measure=by_measure), uncertainty)


def _is_the_papers(fitted: Calibration) -> bool:
    return all(
        math.isclose(value or 0, fitted.parameters[name] or 0, rel_tol=1e-3)
        for name, value in PRESETS.get("baseline").model_dump().items()
        if name != "points"
    )


def _gains_matching(
    fitted: Calibration, measure: str, value: float, grid: TransitionGrid
) -> dict[str, float]:
    model = LearningModel(parameters=fitted.parameters)
    growth = solve(model.resolve()).path.growth
    moments = {"growth": Moment(value=growth), measure: Moment(value=value)}
    bounds = {name: LearningCalibration.default_bounds[name] for name in ("theta", "k")}
    plan = CalibrationPlan(bounds=bounds, weights=dict.fromkeys(moments, 1.0))
    found = calibrate(
        problem(model, moments), plan, MomentFile(study="learning", moments=moments), 0
    )
    if any(estimate.at_bound for estimate in found.estimates.values()):
        raise NoSolutionError(f"No θ within its bounds gives the census's {measure}.")
    return {"theta": found.parameters["theta"], **headline(found.parameters, grid)}

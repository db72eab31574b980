from contextlib import suppress
from pathlib import Path

from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.core.storage import save
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.tournament.model import experiments, refits
from inventorlab.studies.tournament.model.counterfactuals import REFORMS
from inventorlab.studies.tournament.model.parameters import PRESETS
from inventorlab.studies.tournament.model.solver import solve
from inventorlab.studies.tournament.settings import ExperimentSettings
from inventorlab.studies.tournament.steps.leading import leading
from inventorlab.studies.tournament.steps.results import LowPersistence, PresetResults, Uncertainty

COMPARED = ("literal", "near_paper", "funded", "refit")


def at_presets(grid: dict[str, int], settings: ExperimentSettings, presets: Path) -> None:
    changes = REFORMS | {"bequest_tax": experiments.tax_of(settings)}
    solved = {name: solve(PRESETS.get(name, **grid)) for name in COMPARED}
    economies = {name: experiments.compare(base, changes) for name, base in solved.items()}
    save(PresetResults(economies=economies), presets)


def at_calibration(
    calibration: Path,
    plan: CalibrationPlan,
    settings: ExperimentSettings,
    analysis: Path,
    uncertainty: Path,
    published_calibration: Path | None = None,
    moments: Path | None = None,
) -> None:
    fitted = leading(calibration, published_calibration, moments)
    p, finer, looser = PRESETS.get(**fitted.parameters), None, None
    save(experiments.analyse(p, settings), analysis)
    # The page marks what is missing, so neither check can cost the study its results.
    with suppress(ConvergenceError, NoSolutionError):
        base = solve(p.regridded(settings.finer_grid), solve(p))
        finer = experiments.compare(base, experiments.paper_s_experiments(base, settings))
    with suppress(ConvergenceError, NoSolutionError):
        base = solve(refits.with_looser_coefficients(fitted, plan, settings.looser_error))
        looser = experiments.compare(base, REFORMS, both_rules=True)
    found = Uncertainty(
        finer=finer,
        factor=settings.finer_grid,
        renormalised=experiments.renormalised(p, settings),
        looser=looser,
        looser_error=settings.looser_error,
    )
    save(found, uncertainty)


def at_low_persistence(
    calibration: Path,
    plan: CalibrationPlan,
    persistence: float,
    finer_grid: float,
    analysis: Path,
    published_calibration: Path | None = None,
    moments: Path | None = None,
) -> None:
    fitted = leading(calibration, published_calibration, moments)
    reform, found, finer, failure = (
        {"no_credentialing": REFORMS["no_credentialing"]},
        None,
        None,
        "",
    )
    try:
        base = solve(refits.with_persistence(fitted, plan, persistence))
        found = experiments.compare(base, reform, both_rules=True)
        finer = experiments.compare(solve(base.parameters.regridded(finer_grid), base), reform)
    except (ConvergenceError, NoSolutionError) as error:
        failure = str(error)
    save(LowPersistence(target=persistence, economy=found, finer=finer, failure=failure), analysis)

"""The calibration repeated from its own result, with some targets changed."""

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import Moment, MomentFile
from inventorlab.calibration.results import Calibration
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.studies.tournament.model.calibration import problem_around
from inventorlab.studies.tournament.model.parameters import PRESETS, Parameters
from inventorlab.studies.tournament.settings import COEFFICIENTS

PERSISTENCE = "earnings_correlation"
FIRM_TOLERANCE = 0.01


def with_persistence(fitted: Calibration, plan: CalibrationPlan, persistence: float) -> Parameters:
    """Table 11. The point is to meet the new target, which the others would otherwise outvote."""
    firm = {
        "weights": plan.weights | {PERSISTENCE: max(plan.weights.values())},
        "tolerances": plan.tolerances | {PERSISTENCE: FIRM_TOLERANCE},
    }
    return _refit(fitted, plan.model_copy(update=firm), {PERSISTENCE: Moment(value=persistence)})


def with_looser_coefficients(
    fitted: Calibration, plan: CalibrationPlan, error: float
) -> Parameters:
    """A dynasty is not a surname, so the coefficients may deserve less weight than their errors give."""
    rows = {name: fitted.fit[name] for name in COEFFICIENTS if name in fitted.fit}
    looser = {n: Moment(value=row.target, se=max(row.se or 0, error)) for n, row in rows.items()}
    return _refit(fitted, plan, looser)


def _refit(fitted: Calibration, plan: CalibrationPlan, changed: dict[str, Moment]) -> Parameters:
    moments = {name: Moment(value=row.target, se=row.se) for name, row in fitted.fit.items()}
    targets = MomentFile(study=fitted.study, moments=moments | changed)
    problem = problem_around(PRESETS.get(**fitted.parameters))
    found = calibrate(problem, plan.model_copy(update={"starts": 1}), targets, seed=0)
    return PRESETS.get(**found.parameters)

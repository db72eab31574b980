"""Table 11: no credentialing in an economy where earnings persist less."""

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import Moment, MomentFile
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.studies.tournament.model.calibration import problem_around
from inventorlab.studies.tournament.model.experiments import outcome
from inventorlab.studies.tournament.model.parameters import PRESETS, Parameters
from inventorlab.studies.tournament.model.solver import solve
from inventorlab.studies.tournament.steps.results import Analysis

PERSISTENCE = "earnings_correlation"


def recalibrated(
    start: Parameters, plan: CalibrationPlan, targets: MomentFile, persistence: float
) -> Analysis:
    """The same calibration, from its result, with one target changed."""
    lower = {PERSISTENCE: Moment(value=persistence, origin="external")}
    changed = targets.model_copy(update={"moments": targets.moments | lower})
    # The point is to meet the new target, which the other moments would otherwise outvote.
    weights = plan.weights | {PERSISTENCE: max(plan.weights.values())}
    return _refit(start, plan.model_copy(update={"starts": 1, "weights": weights}), changed)


def with_lower_rho(start: Parameters, persistence: float) -> Analysis:
    """As in the paper, where only ρ moves much. β and Γ keep interest and growth in place."""
    held = solve(start).moments
    goals = {name: held[name] for name in ("interest_rate", "productivity_growth")}
    moments = {n: Moment(value=v) for n, v in (goals | {PERSISTENCE: persistence}).items()}
    bounds = {"rho": (0.01, 0.9), "beta": (0.2, 0.99), "Gamma": (0.3, 3)}
    plan = CalibrationPlan(bounds=bounds, weights=dict.fromkeys(moments, 1.0))
    return _refit(start, plan, MomentFile(study="tournament", moments=moments))


def _refit(start: Parameters, plan: CalibrationPlan, targets: MomentFile) -> Analysis:
    fitted = calibrate(problem_around(start), plan, targets, seed=0)
    base = solve(PRESETS.get(**fitted.parameters))
    outcomes = {"baseline": outcome(base, {})[0], "no_credentialing": outcome(base, {"nu": 0})[0]}
    return Analysis(parameters=fitted.parameters, outcomes=outcomes)

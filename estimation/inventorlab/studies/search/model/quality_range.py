"""What depends on the range of match quality: the model refitted with that range held fixed."""

from dataclasses import replace

import numpy as np

from inventorlab.calibration.engine import run_start
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.studies.search.model.calibration import problem, with_values
from inventorlab.studies.search.model.inventors import career_moments, inventor_of
from inventorlab.studies.search.model.panel import SIMULATED, PanelSize, panel_moments
from inventorlab.studies.search.model.parameters import PRESETS
from inventorlab.studies.search.model.policies import frictionless
from inventorlab.studies.search.model.solver import solve
from inventorlab.studies.search.settings import SearchModel

RATIOS = (1.0, 1.25, 2.0, 3.5, 6.0)
CANDIDATES = ("pair_gain_not_yet_moved", "persistence_gap")
"""The simulated moments that might tell one range from another."""


def across_ranges(
    fitted: Calibration, plan: CalibrationPlan, targets: MomentFile, size: PanelSize, seed: int
) -> list[dict[str, float]]:
    """One entry for each ratio of the best match to the worst at which a refit converges.

    The refits leave out the simulated moments, so that each of those is a prediction.
    """
    weights = {n: w for n, w in plan.weights.items() if n in fitted.fit and n not in SIMULATED}
    bounds = {name: ends for name, ends in plan.bounds.items() if name != "q_ratio"}
    if "q_ratio" not in plan.bounds or not 0 < len(bounds) <= len(weights):
        return []
    held = plan.model_copy(update={"weights": weights, "bounds": bounds})
    rows = []
    for ratio in RATIOS:
        p = with_values(PRESETS.get(**fitted.parameters), {"q_ratio": ratio})
        model = SearchModel(parameters=p.model_dump())
        smooth = replace(problem(model, weights, {"years": size.years}), tolerance=1e-4)
        search = run_start(smooth, held, targets, seed, 0)
        if not search.converged:
            continue
        base = solve(with_values(p, search.values))
        moments = base.moments | career_moments(base, size.years)
        misses = [moments[name] / fitted.fit[name].target - 1 for name in weights]
        rows.append(
            {
                "ratio": ratio,
                "largest_miss": float(np.abs(misses).max()),
                "matched_share": base.moments.matched_share,
                "growth_gain": frictionless(base)["growth"] - base.moments.growth,
            }
            | panel_moments(inventor_of(base), size, seed, CANDIDATES)
        )
    return rows

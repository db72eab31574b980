"""The best values of some parameters within bounds."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.stats import qmc

from inventorlab.core.validation import require_known
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.workbench.model import Baseline
from inventorlab.workbench.outcomes import Outcome
from inventorlab.workbench.settings import Optimum

PRECISION = 1e-3
"""As a share of each parameter's range."""


def best(baseline: Baseline, wanted: Optimum) -> Outcome:
    """A coarse look over the whole box, then a simplex search from its best point."""
    choices = [*["welfare"] * bool(baseline.welfare), *baseline.solution.moments]
    require_known("quantity to maximise", [wanted.maximise], choices)
    lower, upper = np.array(list(wanted.bounds.values()), dtype=float).T
    size, seen = len(lower), dict[bytes, Outcome]()

    def outcome(angles: NDArray[np.float64]) -> Outcome:
        # The sine keeps a point in the box without flattening the simplex against a bound.
        share = (1 + np.sin(angles)) / 2
        values = lower + (upper - lower) * np.where(
            np.minimum(share, 1 - share) < 1e-5, share.round(), share
        )
        if values.tobytes() not in seen:
            changes = dict(zip(wanted.bounds, values.tolist(), strict=True))
            seen[values.tobytes()] = baseline.outcome(changes)
        return seen[values.tobytes()]

    def loss(angles: NDArray[np.float64]) -> float:
        found = outcome(angles)
        value = (
            found.welfare if wanted.maximise == "welfare" else found.moments.get(wanted.maximise)
        )
        return np.inf if value is None else -value

    points = np.arcsin(2 * qmc.Halton(size, scramble=False).random(8 * size + 1)[1:] - 1)
    start = min(points, key=loss)
    if np.isinf(loss(start)):
        raise NoSolutionError(
            f"{outcome(start).failure} No point tried has a solution: narrow the bounds."
        )
    simplex = np.vstack([start, start + 0.25 * np.eye(size)])
    options = {"initial_simplex": simplex, "xatol": 2 * PRECISION, "fatol": np.inf}
    search = minimize(loss, start, method="Nelder-Mead", options=options)
    if not search.success:
        spread = float(np.ptp(search.final_simplex[0], axis=0).max())
        raise ConvergenceError("The search for the best values", spread, "Narrow the bounds.")
    found = outcome(search.x)
    ends = [n for n, value in found.changes.items() if value in wanted.bounds[n]]
    remarks = [f"`{name}` is at a bound, so a wider range may do better." for name in ends]
    if failed := sum(bool(case.failure) for case in seen.values()):
        remarks.append(f"The model had no solution at {failed} of the {len(seen)} points tried.")
    return found.model_copy(update={"remark": " ".join(remarks)})

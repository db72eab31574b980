"""An equilibrium's response to small changes of parameters, by the implicit function theorem.

With the aggregates u held, a change of parameters opens gaps Δg in the markets, and to first order
u must move by −g_u⁻¹·Δg. Households are then solved once more at that u, since their choices have
kinks that a change may cross at fixed prices and not in equilibrium. What is left of the gaps is
carried to the moments by m_u. Each change costs a few warm sweeps, and no search for prices.
"""

import numpy as np

from inventorlab.core.models import Moments
from inventorlab.studies.tournament.model import statistics
from inventorlab.studies.tournament.model.economy import Economy, economy_at, markets_to_clear
from inventorlab.studies.tournament.model.grids import make_grids
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.solver import TournamentSolution
from inventorlab.studies.tournament.model.technology import Array

STEP = 1e-3
"""In the aggregates, which are logs and a score."""
TOLERANCE = 2e-6
"""Of the households' problem: a small share of what a step does to it."""
FIRST_TOLERANCE = 1e-4


class Tangent:
    def __init__(self, solution: TournamentSolution) -> None:
        p, base = solution.parameters, solution.economy
        self._solution, self._free = solution, markets_to_clear(p)
        grids, steps = make_grids(p, solution.diagnostics["scan"]), STEP * np.eye(5)[self._free]
        with np.errstate(all="ignore"):
            moved = [economy_at(p, grids, base.unknowns + step, base, TOLERANCE) for step in steps]
            changes = [_moments(economy) - list(solution.moments.values()) for economy in moved]
        self.jacobian = np.column_stack([self._opened(economy) for economy in moved]) / STEP
        """Of the gaps in the aggregates."""
        self._newton = -np.linalg.pinv(self.jacobian)
        self._by_gap = np.column_stack(changes) / STEP @ self._newton

    def moments(self, p: Parameters) -> Moments:
        """At parameters within about a percent of the solution's, on the same grids."""
        solution = self._solution
        grids = make_grids(p, solution.diagnostics["scan"])
        if p == solution.parameters:
            return solution.moments
        unknowns = solution.economy.unknowns.copy()
        unknowns[3] = unknowns[3] if p.cutoff is None else p.cutoff
        with np.errstate(all="ignore"):
            held = economy_at(p, grids, unknowns.copy(), solution.economy, FIRST_TOLERANCE)
            unknowns[self._free] += self._newton @ self._opened(held)
            economy = economy_at(p, grids, unknowns, held, TOLERANCE)
            found = _moments(economy) + self._by_gap @ self._opened(economy)
        return Moments(zip(solution.moments, found.tolist(), strict=True))

    def _opened(self, economy: Economy) -> Array:
        return (economy.gaps - self._solution.economy.gaps)[self._free]


def _moments(economy: Economy) -> Array:
    return np.array(list(statistics.moments(economy).values()))

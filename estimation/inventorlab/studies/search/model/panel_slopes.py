"""Slopes of the simulated moments, taken in an inventor's five rates rather than in parameters.

A panel knows the economy only through those rates, so ten simulations serve any number of free
parameters, and the steps can be wide enough to stand out from the noise.
"""

from collections.abc import Callable, Collection

import numpy as np
from numpy.typing import NDArray

from inventorlab.errors import NoSolutionError
from inventorlab.studies.search.model.inventors import Inventor, inventor_of
from inventorlab.studies.search.model.panel import PanelSize, panel_moments
from inventorlab.studies.search.model.solver import SearchSolution

Vector = NDArray[np.float64]

STEP = 0.25
"""In the log of a rate."""


def linear_panel(
    solution: SearchSolution, size: PanelSize, seed: int, names: Collection[str]
) -> Callable[[SearchSolution], dict[str, float]]:
    """The simulated moments of economies near this one, to first order."""

    def measure(change: Vector) -> list[float]:
        moments = panel_moments(_varied(solution, change), size, seed, names)
        if missing := set(names) - set(moments):
            raise NoSolutionError(f"The simulated panel leaves {min(missing)} undefined.")
        return [moments[name] for name in names]

    origin = _log_rates(solution)
    up, down = (np.array([measure(s * STEP * e) for e in np.eye(len(origin))]) for s in (1, -1))
    centre, slopes = np.mean([up, down], axis=(0, 1)), (up - down) / (2 * STEP)
    return lambda other: dict(
        zip(names, (centre + (_log_rates(other) - origin) @ slopes).tolist(), strict=True)
    )


def _log_rates(solution: SearchSolution) -> Vector:
    """Of offers, separations, exits and patents, and the range of match quality."""
    chain, p = inventor_of(solution), solution.parameters
    separations = np.average(chain.moves[1:, 0], weights=chain.shares[1:])
    rates = chain.moves[0].sum(), separations, p.delta_i, chain.patenting.sum()
    return np.log([*rates, p.q_high / p.q_low])


def _varied(solution: SearchSolution, change: Vector) -> Inventor:
    """The inventor whose `_log_rates` differ by `change`."""
    chain, p = inventor_of(solution), solution.parameters
    offers, separations, exits, patents, spread = np.exp(change)
    moves = chain.moves * np.append(separations, np.full(p.rungs, offers))
    ladder = np.linspace(1, spread * p.q_high / p.q_low, p.rungs) ** (1 / (1 - p.gamma))
    patenting = np.append(0, patents * chain.patenting.sum() * ladder / ladder.sum())
    # Exits are replaced by the unmatched, and the flows into and out of each rung balance.
    balance = (moves - np.diag(moves.sum(axis=1) + exits * chain.exits)).T
    balance[0] = 1
    shares = np.linalg.solve(balance, np.eye(p.rungs + 1)[0])
    return Inventor(shares, moves, patenting, exits * chain.exits)

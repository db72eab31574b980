"""Results without the grid: solve on ever finer ones, and extrapolate to a spacing of zero.

Upwind differences and implicit steps are accurate to first order, so halving the spacing halves
the error, and the limit lies as far beyond the finer result as that lies from the coarser.
"""

from collections.abc import Sequence

from inventorlab.studies.diffusion.model.parameters import MOST_NODES, Parameters
from inventorlab.studies.diffusion.model.solver import BalancedPath, solve

MOST_CELLS = 25_000
"""No grid with more nodes is solved for a second halving."""


def ladder(p: Parameters, halvings: int) -> list[BalancedPath]:
    """The balanced path on a grid, and on up to `halvings` more with half the spacing of the last."""
    if halvings and not _can_halve(p):
        p = p.replace(**{name: max(getattr(p, name) // 2, 9) for name in MOST_NODES})
    paths = [solve(p)]
    while len(paths) <= halvings and _can_halve(last := paths[-1].parameters):
        if len(paths) > 1 and 4 * last.z_nodes * last.n_nodes > MOST_CELLS:
            break
        paths.append(solve(last.replace(**_halved(last)), paths[-1]))
    return paths


def _halved(p: Parameters) -> dict[str, int]:
    return {name: 2 * getattr(p, name) - 1 for name in MOST_NODES}


def _can_halve(p: Parameters) -> bool:
    return all(nodes <= MOST_NODES[name] for name, nodes in _halved(p).items())


def limit(values: Sequence[float]) -> tuple[float, float]:
    """The limit of results along a ladder, and its error.

    The error is the whole of the last extrapolation, or the gap to the limit that the coarser
    grids imply if that is larger: the frontier firm's size falls between nodes, which makes the
    approach uneven. Two grids cannot show how uneven, so their error reaches back to the coarser.
    """
    if len(values) == 1:
        return values[0], 0.0
    step = values[-1] - values[-2]
    earlier = limit(values[:-1])[0]
    return values[-1] + step, max(abs(step), abs(values[-1] + step - earlier))

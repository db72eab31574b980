"""Removing fixed effects from columns, and counting the parameters that they use up."""

from collections.abc import Collection, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import LinearOperator, cg

from inventorlab.econometrics.groups import Codes, Matrix, levels
from inventorlab.errors import ConvergenceError

TOLERANCE = 1e-12
MAX_ITERATIONS = 20_000


def absorb(
    values: Matrix, effects: Sequence[Codes], weights: Matrix, tolerance: float = TOLERANCE
) -> Matrix:
    """Each column's residual from a weighted regression on all the effects.

    The effect with most levels is removed exactly, by its means. The others solve what remains of
    the normal equations by conjugate gradients, on tables of levels rather than on the rows.
    """
    largest, *others = sorted(effects, key=levels, reverse=True)
    size = np.bincount(largest, weights)

    def demeaned(column: Matrix) -> Matrix:
        return column - (np.bincount(largest, weights * column) / size)[largest]

    residuals = np.empty_like(values, order="F")
    for position, column in enumerate(values.T):
        residuals[:, position] = demeaned(column)
    if not others or not values.size:
        return residuals

    # Dummies of unit length precondition the system and put its residual in the column's units.
    dummies = sparse.hstack([_unit_dummies(codes, weights) for codes in others], format="csr")
    weighted = (sparse.diags_array(weights) @ dummies).tocsc()
    gram = (weighted.T @ dummies).tocsr()
    overlap = (weighted.T @ _unit_dummies(largest, weights)).tocsr()
    system = LinearOperator(gram.shape, lambda a: gram @ a - overlap @ (overlap.T @ a), dtype=float)
    for column in residuals.T:
        length, target = np.sqrt(weights @ column**2), weighted.T @ column
        if not length:
            continue
        solution, failed = cg(
            system, target, rtol=0, atol=tolerance * length, maxiter=MAX_ITERATIONS
        )
        if failed:
            raise ConvergenceError(
                "Absorbing the fixed effects",
                float(np.linalg.norm(target - system @ solution) / length),
                "They are barely connected: drop one of them.",
            )
        column -= demeaned(dummies @ solution)
    return residuals


def parameters_charged(effects: Sequence[Codes], clusters: Collection[Codes]) -> int:
    """An effect inside a cluster costs no degrees of freedom: the clustering already counts it."""
    return parameters_used([e for e in effects if not any(is_nested(e, c) for c in clusters)])


def parameters_used(effects: Sequence[Codes]) -> int:
    """The constant and the effects' levels, less those that are redundant.

    An effect loses one level for each group that it forms with an earlier one. That is exact for
    two effects and errs towards larger standard errors for more.
    """
    if not effects:
        return 1
    redundant = (
        max(
            (levels(connected_groups(earlier, codes)[0]) for earlier in effects[:position]),
            default=0,
        )
        for position, codes in enumerate(effects)
    )
    return sum(map(levels, effects)) - sum(redundant)


def is_nested(effect: Codes, cluster: Codes) -> bool:
    home = np.empty(levels(effect), dtype=np.intp)
    home[effect] = cluster
    return bool((home[effect] == cluster).all())


def _unit_dummies(codes: Codes, weights: Matrix) -> sparse.csr_array:
    height = (np.bincount(codes, weights) ** -0.5)[codes]
    return sparse.csr_array((height, codes, np.arange(len(codes) + 1)))


def connected_groups(first: Codes, second: Codes) -> tuple[Codes, Codes]:
    """The group of each level of two effects, where a row connects its two levels."""
    count = levels(first)
    nodes = count + levels(second)
    links = (np.ones(len(first), dtype=bool), (first, count + second))
    groups = connected_components(sparse.coo_array(links, (nodes, nodes)), directed=False)[1]
    return groups[:count], groups[count:]

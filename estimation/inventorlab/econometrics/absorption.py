"""Removing fixed effects from columns, and counting the parameters that they use up."""

from collections.abc import Collection, Sequence
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import LinearOperator, cg

from inventorlab.econometrics.groups import Codes, Matrix, crossed, levels
from inventorlab.errors import ConvergenceError

TOLERANCE = 1e-12
MAX_ITERATIONS = 20_000


class _Crossing:
    """The pairs of two effects' levels that occur, found once for any number of weightings."""

    def __init__(self, first: Codes, second: Codes) -> None:
        self.shape = levels(first), levels(second)
        self.cells = crossed(first, second)
        rows, self.columns = np.empty((2, levels(self.cells)), dtype=np.int32)
        rows[self.cells], self.columns[self.cells] = first, second
        self.starts = np.append(0, np.cumsum(np.bincount(rows))).astype(np.int32)

    def totals(self, weights: Matrix) -> sparse.csr_array:
        parts = np.bincount(self.cells, weights), self.columns, self.starts
        return sparse.csr_array(parts, shape=self.shape)


class Absorber:
    """Takes each column's residual from a weighted regression on all the effects.

    The effect with most levels is removed exactly, by its means. The others solve what remains of
    the normal equations by conjugate gradients, on tables of levels rather than on the rows.
    """

    def __init__(self, effects: Sequence[Codes]) -> None:
        self.largest, *self.others = sorted(effects, key=levels, reverse=True)
        self.with_largest = [_Crossing(self.largest, codes) for codes in self.others]
        pairs = combinations(enumerate(self.others), 2)
        self.between = {(i, j): _Crossing(first, second) for (i, first), (j, second) in pairs}
        self.ends = np.cumsum([levels(codes) for codes in self.others])[:-1]

    def __call__(self, values: Matrix, weights: Matrix, tolerance: float = TOLERANCE) -> Matrix:
        size = np.bincount(self.largest, weights)
        residuals = np.array(values, dtype=float, order="F")
        rounding = []
        for column in residuals.T:
            before = weights @ column**2
            rounding.append(1e-15 * np.sqrt(before))
            column -= (np.bincount(self.largest, weights * column) / size)[self.largest]
            if weights @ column**2 < 1e-4 * before:  # the means' own rounding now matters
                column -= (np.bincount(self.largest, weights * column) / size)[self.largest]
        if not self.others or not values.size:
            return residuals

        overlaps = [crossing.totals(weights) for crossing in self.with_largest]
        between = {pair: crossing.totals(weights) for pair, crossing in self.between.items()}
        sizes = [np.bincount(codes, weights) for codes in self.others]
        # Dummies of unit length precondition the system and put its residual in the column's units.
        scale = np.concatenate(sizes) ** -0.5

        def unpacked(solution: Matrix) -> tuple[list[Matrix], Matrix]:
            """The other effects, and their mean within each level of the largest."""
            effects = np.split(scale * solution, self.ends)
            return effects, sum(t @ e for t, e in zip(overlaps, effects, strict=True)) / size

        def normal_equations(solution: Matrix) -> Matrix:
            effects, means = unpacked(solution)
            sums = [n * e - means @ t for n, e, t in zip(sizes, effects, overlaps, strict=True)]
            for (i, j), table in between.items():
                sums[i] += table @ effects[j]
                sums[j] += effects[i] @ table
            return scale * np.concatenate(sums)

        system = LinearOperator((len(scale),) * 2, normal_equations, dtype=float)
        for column, floor in zip(residuals.T, rounding, strict=True):
            weighted = weights * column
            length = np.sqrt(weighted @ column)
            target = scale * np.concatenate([np.bincount(codes, weighted) for codes in self.others])
            allowed = max(tolerance * length, floor)
            if np.linalg.norm(target) <= allowed:
                continue
            solution, failed = cg(system, target, rtol=0, atol=allowed, maxiter=MAX_ITERATIONS)
            if failed:
                raise ConvergenceError(
                    "Absorbing the fixed effects",
                    float(np.linalg.norm(target - system @ solution) / length),
                    "They are barely connected: drop one of them.",
                )
            effects, means = unpacked(solution)
            column += means[self.largest]
            for codes, effect in zip(self.others, effects, strict=True):
                column -= effect[codes]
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


def connected_groups(first: Codes, second: Codes) -> tuple[Codes, Codes]:
    """The group of each level of two effects, where a row connects its two levels."""
    count = levels(first)
    nodes = count + levels(second)
    links = (np.ones(len(first), dtype=bool), (first, count + second))
    groups = connected_components(sparse.coo_array(links, (nodes, nodes)), directed=False)[1]
    return groups[:count], groups[count:]

"""Rows that a likelihood would fit perfectly by sending coefficients to infinity.

A row with a zero count is separated if some combination of the regressors and effects is positive
on it, nowhere negative, and zero wherever the count is positive (Correia, Guimarães and Zylkin).
Linear algebra finds the combinations that vanish on the positive counts. Usually there are none;
otherwise a linear program over them alone finds the rows.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lsqr

from inventorlab.econometrics.absorption import Absorber, connected_groups
from inventorlab.econometrics.groups import Codes, Mask, Matrix, levels, restricted
from inventorlab.errors import ConvergenceError

ZERO = 1e-7
"""What is left of a column of unit spread that counts as nothing."""


def separated_counts(counts: Matrix, regressors: Matrix, effects: Sequence[Codes]) -> Mask:
    """Which rows of a Poisson regression are separated."""
    positive = counts > 0
    separated = np.zeros(len(counts), dtype=bool)
    for codes in effects:
        separated |= (np.bincount(codes, positive) == 0)[codes]
    rest = ~separated
    if positive[rest].all():
        return separated
    effects = [restricted(codes, rest) for codes in effects] or [np.zeros(rest.sum(), np.intp)]
    directions = _directions(regressors[rest], effects, positive[rest])
    separated[rest & ~positive] = reachable(directions)
    return separated


def _directions(regressors: Matrix, effects: Sequence[Codes], positive: Mask) -> sparse.csr_array:
    """The zero counts' values of all combinations that vanish on the positive counts."""
    weights, zeros = positive.astype(float), ~positive
    centred = regressors - regressors.mean(axis=0)
    spread = np.abs(centred).max(axis=0, initial=0)
    absorb = Absorber(effects)
    net = absorb(centred / np.where(spread > 0, spread, 1), weights)
    blocks = [sparse.csr_array(vanishing(net, positive))]

    # Two effects can move in opposite directions within any group that positive counts connect.
    for first, second in combinations(effects, 2):
        groups = connected_groups(first[positive], second[positive])
        up, down = groups[0][first[zeros]], groups[1][second[zeros]]
        rows = np.flatnonzero(up != down)
        places = (np.tile(rows, 2), np.concatenate([up[rows], down[rows]]))
        signs = np.repeat([1.0, -1.0], len(rows))
        blocks.append(sparse.csr_array((signs, places), shape=(len(up), levels(groups[0]))))
    known = sparse.hstack(blocks, format="csr")

    # Three can have more freedom. Random effects, less their fit to the positive counts, sample it.
    rng, batch = np.random.default_rng(0), 1
    while len(effects) > 2:
        draws = sum(rng.normal(size=(levels(codes), batch))[codes] for codes in effects)
        found = absorb(np.asarray(draws), weights)[zeros]
        for column in found.T if known.nnz else ():
            column -= known @ lsqr(known, column, atol=1e-14, btol=1e-14, iter_lim=10**5)[0]
        found[np.abs(found) < 10 * ZERO] = 0
        left, sizes, _ = np.linalg.svd(found, full_matrices=False)
        new = left[:, sizes > 1e-4]
        known = sparse.hstack([known, sparse.csr_array(new * (np.abs(new) > 1e-12))], format="csr")
        if new.shape[1] < batch:
            break
        batch *= 2
    return known


def vanishing(columns: Matrix, pinned: Mask) -> Matrix:
    """The other rows' values of the combinations of `columns` that are zero on the `pinned` rows."""
    alone = np.linalg.norm(columns[pinned], axis=0) < ZERO
    _, sizes, right = np.linalg.svd(np.linalg.qr(columns[pinned][:, ~alone], mode="r"))
    free = columns[~pinned]
    values = np.hstack([free[:, alone], free[:, ~alone] @ right[(sizes > ZERO).sum() :].T])
    return values * (np.abs(values) > ZERO)


def reachable(directions: sparse.csr_array) -> Mask:
    """The rows on which some combination of the columns is positive, while negative on none."""
    found = np.zeros(directions.shape[0], dtype=bool)
    while len(rows := np.flatnonzero((np.diff(directions.indptr) > 0) & ~found)):
        rest = directions[rows]
        rises, falls = ((sign * rest > 0).sum(axis=0) > 0 for sign in (1, -1))
        new = abs(rest) @ (rises != falls).astype(float) > 0  # a column of one sign is enough
        if not new.any():
            new = _programmed(rest[:, rises])
        if not new.any():
            break
        found[rows[new]] = True
    return found


def _programmed(directions: sparse.csr_array) -> Mask:
    """Maximise the sum over rows of min(combination, 1), with no row below rounding error."""
    from scipy.optimize import linprog  # slow to load, and seldom needed

    rows, count = directions.shape
    scaled = directions @ sparse.diags_array(1 / abs(directions).max(axis=0).toarray().ravel())
    solution = linprog(
        np.repeat([0.0, -1.0], [count, rows]),
        A_ub=sparse.hstack([-scaled, sparse.eye_array(rows)]),
        b_ub=np.full(rows, 1e-6),
        bounds=np.repeat([[-1e4, 1e4], [0, 1]], [count, rows], axis=0),
    )
    if not solution.success:
        raise ConvergenceError("The search for separated rows", np.nan, "Drop a fixed effect.")
    return np.asarray(solution.x[count:] > 0.5)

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
MOST_PROBES = 4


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
    separated[rest & ~positive] = _separated_zeros(regressors[rest], effects, positive[rest])
    return separated


def _separated_zeros(regressors: Matrix, effects: Sequence[Codes], positive: Mask) -> Mask:
    """Each column of `known` is the zeros' values of a combination that vanishes elsewhere."""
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

    if len(effects) < 3:
        return reachable(known)

    # Three can have more freedom. Random effects, less their fit to the positive counts, sample it.
    rng = np.random.default_rng(0)
    for _ in range(MOST_PROBES):
        draw = np.sum([rng.normal(size=levels(codes))[codes] for codes in effects], axis=0)
        new = probe = absorb(draw[:, None], weights)[zeros, 0]
        if known.nnz:
            new = probe - known @ lsqr(known, probe, atol=1e-13, btol=1e-13, iter_lim=500)[0]
        if np.abs(new).max() < 100 * ZERO:
            try:
                return reachable(known)
            except ConvergenceError:  # the probes' rounding can defeat the program
                break
        new = new * (np.abs(new) > ZERO) / np.abs(new).max()
        known = sparse.hstack([known, sparse.csr_array(new[:, None])], format="csr")

    # There is too much to list, so the program has every level as a variable.
    dummies = sparse.hstack(
        [sparse.eye_array(levels(codes), format="csr")[codes] for codes in effects], format="csr"
    )
    found = np.zeros(len(probe), dtype=bool)
    movable = (np.abs(probe) > ZERO) | (np.diff(known.indptr) > 0)
    own = sparse.hstack([dummies[np.flatnonzero(zeros)], blocks[0]], format="csr")
    pinned = dummies[np.flatnonzero(positive)]
    pinned.resize((pinned.shape[0], own.shape[1]))
    found[movable] = _programmed(own[np.flatnonzero(movable)], pinned)
    return found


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


def _programmed(directions: sparse.csr_array, pinned: sparse.csr_array | None = None) -> Mask:
    """Maximise the sum over rows of min(combination, 1), with no row below rounding error."""
    from scipy.optimize import linprog  # slow to load, and seldom needed

    rows, count = directions.shape
    sizes = abs(directions).max(axis=0).toarray().ravel()
    scaled = directions @ sparse.diags_array(1 / np.where(sizes > 0, sizes, 1))
    equations = {}
    if pinned is not None:  # their columns are dummies, which the scaling leaves as they are
        blank = sparse.csr_array((pinned.shape[0], rows))
        equations = {"A_eq": sparse.hstack([pinned, blank]), "b_eq": np.zeros(pinned.shape[0])}
    solution = linprog(
        np.repeat([0.0, -1.0], [count, rows]),
        A_ub=sparse.hstack([-scaled, sparse.eye_array(rows)]),
        b_ub=np.full(rows, 1e-6),
        bounds=np.repeat([[-1e4, 1e4], [0, 1]], [count, rows], axis=0),
        **equations,
    )
    if not solution.success:
        raise ConvergenceError("The search for separated rows", np.nan, "Drop a fixed effect.")
    return np.asarray(solution.x[count:] > 0.5)

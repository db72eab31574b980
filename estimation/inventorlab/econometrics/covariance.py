"""Robust and clustered covariances, and the tests that follow from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import stdtr, stdtrit

from inventorlab.econometrics.design import Codes, Design, Matrix, crossed, levels, unusable
from inventorlab.econometrics.results import LEVEL, Coefficient


@dataclass(frozen=True)
class Sandwich:
    """A sum of outer products of the rows' influence, summed first within groups."""

    terms: list[tuple[Codes | None, float]]
    """Each grouping (None for single rows), with its sign and small-sample factor."""
    degrees_of_freedom: int

    @classmethod
    def linear(cls, design: Design, parameters: int) -> Self:
        """Stata's factor for `regress` and reghdfe: one for all terms, from the fewest clusters."""
        rows = design.rows
        if not design.clusters:
            return cls([(None, rows / (rows - parameters))], rows - parameters)
        fewest = min(map(levels, design.clusters.values()))
        factor = (rows - 1) / (rows - parameters) * fewest / (fewest - 1)
        return cls([(codes, sign * factor) for codes, sign in _groupings(design)], fewest - 1)

    @classmethod
    def likelihood(cls, design: Design, parameters: int) -> Self:
        """Stata's factor for `probit`, G/(G − 1), with each term's own number of groups."""
        rows = design.rows
        if not design.clusters:
            return cls([(None, rows / (rows - 1))], rows - parameters)
        terms = [(g, sign * levels(g) / (levels(g) - 1)) for g, sign in _groupings(design)]
        return cls(list(terms), min(map(levels, design.clusters.values())) - 1)

    def __call__(self, influence: Matrix) -> tuple[Matrix, bool]:
        """The covariance, and whether it had negative eigenvalues to remove."""
        total = np.zeros((influence.shape[1],) * 2)
        for codes, factor in self.terms:
            sums = influence
            if codes is not None:
                sums = np.column_stack([np.bincount(codes, column) for column in influence.T])
            total += factor * sums.T @ sums
        if len(self.terms) == 1:
            return total, False
        # Cameron, Gelbach and Miller's repair, on a scale that is free of the regressors' units.
        length = np.linalg.norm(influence, axis=0)
        scale = np.outer(length, length)
        roots, vectors = np.linalg.eigh(total / scale)
        if roots[0] > -1e-12:
            return total, False
        return scale * ((vectors * roots.clip(0)) @ vectors.T), True


def _groupings(design: Design) -> list[tuple[Codes, int]]:
    clusters = list(design.clusters.values())
    both = [(crossed(*clusters), -1)] if len(clusters) == 2 else []
    return [(codes, 1) for codes in clusters] + both


def coefficients(
    design: Design, names: Sequence[str], values: Matrix, covariance: Matrix, freedom: int
) -> dict[str, Coefficient]:
    errors = np.sqrt(np.diag(covariance))
    if not (errors > 0).all():
        raise unusable(
            design.specification,
            "a standard error is zero, as with a perfect fit or very few clusters. "
            "Check the outcome, or cluster one way.",
        )
    reach = stdtrit(freedom, (1 + LEVEL) / 2) * errors
    p_values = 2 * stdtr(freedom, -np.abs(values / errors))
    return {
        name: Coefficient(value=value, se=se, p_value=p, low=value - half, high=value + half)
        for name, value, se, p, half in zip(names, values, errors, p_values, reach, strict=True)
    }

"""Robust and clustered covariances."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from inventorlab.econometrics.design import Design
from inventorlab.econometrics.groups import Codes, Matrix, crossed, levels

CANCELLED = 1e-14
"""Below this share of the unclustered variance, all that the clusters' sums leave is rounding."""
SINGULAR = 1e-11
"""A correlation matrix with a smaller eigenvalue is taken to be singular."""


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
        if not total.size:
            return total, False
        for codes, factor in self.terms:
            sums = influence
            if codes is not None:
                sums = np.column_stack([np.bincount(codes, column) for column in influence.T])
            total += factor * sums.T @ sums
        length = np.linalg.norm(influence, axis=0)
        repaired = False
        if len(self.terms) > 1:
            # Cameron, Gelbach and Miller's repair, on a scale that is free of the regressors' units.
            scale = np.outer(length, length) + np.finfo(float).tiny
            roots, vectors = np.linalg.eigh(total / scale)
            if repaired := bool(roots[0] < -1e-12):
                total = scale * ((vectors * roots.clip(0)) @ vectors.T)
        varies = np.diag(total) > CANCELLED * length**2
        return total * np.outer(varies, varies), repaired


def _groupings(design: Design) -> list[tuple[Codes, int]]:
    clusters = list(design.clusters.values())
    both = [(crossed(*clusters), -1)] if len(clusters) == 2 else []
    return [(codes, 1) for codes in clusters] + both


def is_singular(covariance: Matrix) -> bool:
    scale = np.sqrt(np.diag(covariance))
    if not scale.all():
        return True
    return bool((np.linalg.eigvalsh(covariance / np.outer(scale, scale)) < SINGULAR).any())


def wald(values: Matrix, covariance: Matrix) -> float | None:
    """The Wald statistic per restriction, or None if the covariance has no inverse."""
    if is_singular(covariance):
        return None
    scale = np.sqrt(np.diag(covariance))
    scores = values / scale
    correlation = covariance / np.outer(scale, scale)
    return float(scores @ np.linalg.solve(correlation, scores)) / len(values)

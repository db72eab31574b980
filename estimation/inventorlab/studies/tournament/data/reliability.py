"""How much of a surname's mean status is its own, and how much the luck of who was sampled."""

import math

import numpy as np
import polars as pl

from inventorlab.core.validation import Record
from inventorlab.surnames.link import KEY

MOST_SPLITS = 20
ROWS_IN_ALL = 200_000
"""Small files are split many times, so that the luck of one split averages out."""
LEAST_USEFUL = 0.2


class Reliability(Record):
    surnames: int
    """Those with two people or more, which alone can be split."""
    value: float | None = None
    """The share of the variance of their means that is no noise."""
    low: float | None = None
    high: float | None = None
    """With `low`, the 95% interval."""

    @property
    def too_noisy(self) -> bool:
        return self.value is None or self.value < LEAST_USEFUL or (self.low or 0) <= 0


def split_half(people: pl.LazyFrame, measure: str, weights: pl.DataFrame) -> Reliability:
    """The correlation between random halves of each surname, stepped up by Spearman and Brown.

    Surnames count by the `population` in `weights`, as they do in the regressions. Rows must come
    in a fixed order.
    """
    ids = weights.sort(KEY).with_row_index("id")
    known = people.drop_nulls(measure).join(ids.lazy(), on=KEY, maintain_order="left")
    rows = known.select("id", measure).collect()
    surname, values = rows["id"].to_numpy().astype(np.int64), rows[measure].to_numpy()
    divisible = np.bincount(surname, minlength=ids.height) >= 2
    weight = ids["population"].to_numpy()[divisible].astype(float)
    found = Reliability(surnames=len(weight))
    effective = weight.sum() ** 2 / (weight**2).sum() if len(weight) else 0
    if effective <= 4:
        return found

    rng, covariance = np.random.default_rng(0), np.zeros((2, 2))
    for _ in range(min(max(ROWS_IN_ALL // len(values), 1), MOST_SPLITS)):
        order = np.argsort(surname + rng.random(len(values)))
        cell = 2 * surname[order] + np.arange(len(values)) % 2
        sums, counts = (
            np.bincount(cell, x, 2 * ids.height).reshape(-1, 2)[divisible]
            for x in (values[order], None)
        )
        covariance += np.cov((sums / counts).T, aweights=weight)
    if np.ptp(values) == 0 or not (np.diag(covariance) > 0).all():
        return found
    correlation = covariance[0, 1] / math.sqrt(covariance[0, 0] * covariance[1, 1])
    centre, error = math.atanh(np.clip(correlation, -1 + 1e-12, 1 - 1e-12)), (effective - 3) ** -0.5
    halves = np.tanh(centre + np.array([0, -1.96, 1.96]) * error).clip(0)
    value, low, high = (2 * halves / (1 + halves)).tolist()
    return Reliability(surnames=len(weight), value=value, low=low, high=high)

"""A second sign of match quality: good and bad years should persist less across a move."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

Vector = NDArray[np.float64]


class Persistence:
    """The correlation of log patents in consecutive years, for stayers less that for movers."""

    def __init__(self, years: pl.DataFrame) -> None:
        rows = years.filter(pl.col("patents_last_year") > 0)
        self._inventor, self._moved = rows["inventor"].to_numpy(), rows["moved"].to_numpy()
        now, before = np.log(rows.select("patents", "patents_last_year").to_numpy().T)
        self._terms = np.array([np.ones(len(now)), now, before, now**2, before**2, now * before])

    def gap(self, inventor_weights: Vector) -> float:
        """NaN if either group is empty or has no variation."""
        weights = inventor_weights[self._inventor]
        return self._correlation(weights * ~self._moved) - self._correlation(weights * self._moved)

    def _correlation(self, weights: Vector) -> float:
        count, x, y, xx, yy, xy = self._terms @ weights
        spreads = count * xx - x**2, count * yy - y**2
        if min(spreads) <= 1e-9 * count**2:
            return np.nan
        return float((count * xy - x * y) / np.sqrt(spreads[0] * spreads[1]))

"""Exact matching: each treated row is compared with the mean of the controls in its cell."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

Vector = NDArray[np.float64]


@dataclass(frozen=True)
class Matches:
    """The rows of a frame that lie in a cell with both treated and control rows."""

    row: NDArray[np.int64]
    cell: NDArray[np.int64]
    treated: NDArray[np.bool_]

    def weights(self, own: Vector) -> Vector:
        """Give each cell's controls the total weight of its treated rows.

        `own` is each row's sampling weight. A cell whose controls have none drops out.
        """
        control, treated = np.bincount(self._side, own).reshape(-1, 2).T
        per_control = np.divide(treated, control, out=np.zeros(len(control)), where=control > 0)
        return own * np.column_stack([per_control, control > 0]).ravel()[self._side]

    @cached_property
    def _side(self) -> NDArray[np.int64]:
        """Cell and treatment in one number, so that a resample passes over the rows once."""
        return 2 * self.cell + self.treated


def match_exactly(
    frame: pl.LazyFrame, keys: Sequence[str], treated: pl.Expr, control: pl.Expr
) -> Matches:
    candidates = frame.with_row_index("_row").filter(treated | control)
    candidates = candidates.select("_row", *keys, _treated=treated).collect().lazy()
    cells = (
        candidates.group_by(keys, maintain_order=True)
        .agg(_share=pl.col("_treated").mean())
        .filter(pl.col("_share").is_between(0, 1, closed="none"))
        .with_row_index("_cell")
    )
    matched = candidates.join(cells, on=keys, maintain_order="left")
    found = matched.select(pl.col("_row", "_cell").cast(pl.Int64), "_treated").collect()
    return Matches(*(column.to_numpy() for column in found))

"""Rows' groups as integer codes."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Mask = NDArray[np.bool_]
Codes = NDArray[np.intp]
"""Each row's group, numbered from zero without gaps."""


def levels(codes: Codes) -> int:
    return int(codes.max(initial=-1)) + 1


def renumber(values: pl.Series) -> Codes:
    return values.rank("dense").to_numpy().astype(np.intp) - 1


def restricted(codes: Codes, keep: Mask) -> Codes:
    kept = codes[keep]
    return (np.cumsum(np.bincount(kept) > 0) - 1)[kept]


def crossed(first: Codes, second: Codes) -> Codes:
    return renumber(pl.Series(first * levels(second) + second))

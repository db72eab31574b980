"""The dispersion of earnings by year, with bootstrap standard errors."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.studies.learning.steps.results import Dispersion, YearDispersion

Array = NDArray[np.float64]

BIN = 0.001
"""Log earnings are rounded to this, so that millions of rows become a few thousand."""


def measure_dispersion(earners: pl.LazyFrame, resamples: int, seed: int) -> Dispersion:
    """`earners` has `year`, `weight` and `log_earnings`."""
    # Whole numbers add up the same in any order, and so on any number of cores.
    weight = (1000 * pl.col("weight")).ceil().cast(pl.Int128)
    bins = (
        earners.group_by("year", bin=(pl.col("log_earnings") / BIN).round().cast(pl.Int32))
        .agg(
            rows=pl.len(),
            weight=weight.sum().cast(pl.Float64),
            square=(weight * weight).sum().cast(pl.Float64),
        )
        .sort("year", "bin")
        .collect(engine="streaming")
    )
    years = bins.partition_by("year", as_dict=True)
    return Dispersion(years={y: _one_year(b, resamples, [seed, y]) for (y,), b in years.items()})


def count_states(earners: pl.LazyFrame) -> dict[int, int]:
    """By year. Codes above 56 stand for groups of states, or for none."""
    named = pl.col("state").filter(pl.col("state").is_between(1, 56))
    pairs = earners.select("year", "state").unique()
    return dict(pairs.group_by("year").agg(named.len()).collect(engine="streaming").rows())


def _one_year(bins: pl.DataFrame, resamples: int, seed: list[int]) -> YearDispersion:
    """A Bayesian bootstrap of people: a bin's weight is redrawn with its own mean and variance."""
    levels = BIN * bins["bin"].to_numpy()
    weight, square = bins["weight"].to_numpy(), bins["square"].to_numpy()
    rng = np.random.default_rng(seed)
    values = _statistics(levels, weight)
    draws = [
        _statistics(levels, rng.gamma(weight**2 / square, square / weight))
        for _ in range(resamples)
    ]
    errors = {name: float(np.std([draw[name] for draw in draws], ddof=1)) for name in values}
    return YearDispersion(earners=int(bins["rows"].sum()), values=values, errors=errors)


def _statistics(levels: Array, weight: Array) -> dict[str, float]:
    shares = weight / weight.sum()
    # Mid-distribution quantiles move smoothly although people report round sums.
    below = np.cumsum(shares) - shares / 2
    median, ninth = np.interp([0.5, 0.9], below, levels)
    earned = shares * np.exp(levels)
    return {
        "earnings_p90_p50": float(np.exp(ninth - median)),
        "log_earnings_variance": float(shares @ (levels - shares @ levels) ** 2),
        "earnings_gini": float(2 * earned @ below / earned.sum() - 1),
    }

"""Movers and placebos year by year, for Figures 1 and 2."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.econometrics.resampling import resample, scaled_deviations
from inventorlab.studies.search.data.pairs import MatchedPairs
from inventorlab.studies.search.settings import EstimateSettings

Vector = NDArray[np.float64]

OUTCOMES = ("patents", "citations", "firm_patents", "firm_citations")


def event_paths(
    years: pl.DataFrame, design: str, settings: EstimateSettings, seed: int
) -> pl.DataFrame:
    """One row per outcome and year from the move; none if no move has a placebo."""
    outcomes = [name for name in OUTCOMES if name in years.columns]
    pairs = MatchedPairs(years, design, outcomes, settings.window)
    inventors = years["inventor"].n_unique()

    def difference(weights: Vector) -> Vector:
        movers, placebos = pairs.paths(weights)
        return np.ravel(movers - placebos)

    movers, placebos = pairs.paths(np.ones(inventors)).reshape(2, -1)
    draws = resample(difference, inventors, settings.resamples, seed)
    lags = np.arange(-settings.window, settings.window + 1)
    table = {
        "outcome": np.repeat(outcomes, len(lags)),
        "lag": np.tile(lags, len(outcomes)),
        "movers": movers,
        "placebos": placebos,
        "difference": movers - placebos,
        "se": np.linalg.norm(scaled_deviations(draws), axis=0),
    }
    return pl.DataFrame(table).drop_nans()

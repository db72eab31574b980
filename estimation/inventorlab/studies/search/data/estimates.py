"""Everything that section 2 of the paper measures, with errors from resampling inventors."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.calibration.moments import Covariance
from inventorlab.econometrics.resampling import resample, scaled_deviations
from inventorlab.studies.search.data.careers import Careers
from inventorlab.studies.search.data.observed import observed_careers
from inventorlab.studies.search.data.pairs import DESIGNS, MatchedPairs
from inventorlab.studies.search.data.persistence import Persistence
from inventorlab.studies.search.data.sizes import size_distribution
from inventorlab.studies.search.settings import EstimateSettings
from inventorlab.studies.search.steps.results import Mobility, SizeDistribution

Vector = NDArray[np.float64]


def estimate_mobility(
    sample: pl.LazyFrame, settings: EstimateSettings, seed: int, count_returns: bool = True
) -> Mobility:
    """The summary statistics, from a sample sorted as `build_sample` does."""
    careers = observed_careers(sample, count_returns)
    designs = {name: MatchedPairs(careers.years, name, window=settings.window) for name in DESIGNS}
    persistence = Persistence(careers.years)

    def measure(weights: Vector) -> dict[str, float]:
        values = careers.moments(weights)
        for pairs in designs.values():
            values |= pairs.statistics(pairs.paths(weights))
        return values | {"persistence_gap": persistence.gap(weights)}

    values = measure(np.ones(careers.inventors))
    draws = resample(
        lambda weights: np.array(list(measure(weights).values())),
        careers.inventors,
        settings.resamples,
        seed,
    )
    kept = {name: value for name, value in values.items() if np.isfinite(value)}
    deviations = scaled_deviations(draws)[:, [name in kept for name in values]]
    return Mobility(
        counts=_counts(sample, careers),
        balance={name: pairs.counts for name, pairs in designs.items()},
        values=kept,
        covariance=Covariance.of(list(kept), deviations.T @ deviations),
        young_firms=_young_firms(sample, settings.young_firms_from),
        notes=_notes(values, draws),
    )


def _counts(sample: pl.LazyFrame, careers: Careers) -> dict[str, int]:
    sizes = sample.select(
        pairs=pl.len(),
        patents=pl.col("patent_id").n_unique(),
        assignees=pl.col("firm_id").n_unique(),
    )
    first, last, moves = careers.years.select(
        first=pl.col("year").min(), last=pl.col("year").max(), moves=pl.col("moved").sum()
    ).row(0)
    # A few patents wait decades for their grant, so the first year says little of the data's length.
    early, late = np.quantile(careers.years["year"].to_numpy(), [0.005, 0.995], method="nearest")
    others = {
        "years": int(late - early) + 1,
        "inventors": careers.inventors,
        "moves": moves,
        "first_year": first,
        "last_year": last,
    }
    return sizes.collect().row(0, named=True) | others


def _young_firms(sample: pl.LazyFrame, born_from: int) -> SizeDistribution:
    firms = (
        sample.group_by("firm_id")
        .agg(born=pl.col("filing_date").min().dt.year(), patents=pl.col("patent_id").n_unique())
        .filter(pl.col("born") >= born_from)
    )
    return size_distribution(firms.collect()["patents"].to_numpy())


def _notes(values: dict[str, float], draws: Vector) -> list[str]:
    notes = []
    for (name, value), column in zip(values.items(), draws.T, strict=True):
        if not np.isfinite(value):
            notes.append(f"{name} is undefined on this sample and left out.")
        elif lost := int((~np.isfinite(column)).sum()):
            notes.append(f"{name} is undefined in {lost} of {len(column)} resamples.")
    return notes

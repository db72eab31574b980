"""Everything that section 2 of the paper measures, with errors from resampling inventors."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.calibration.moments import Covariance
from inventorlab.econometrics.resampling import resample, scaled_deviations
from inventorlab.studies.search.data.careers import Careers
from inventorlab.studies.search.data.observed import observed_careers, with_outcomes
from inventorlab.studies.search.data.pairs import DESIGNS, MatchedPairs
from inventorlab.studies.search.data.sizes import size_distribution
from inventorlab.studies.search.settings import EstimateSettings
from inventorlab.studies.search.steps.results import Mobility, SizeDistribution

Vector = NDArray[np.float64]


def estimate_mobility(
    sample: pl.LazyFrame, settings: EstimateSettings, seed: int
) -> tuple[Mobility, pl.DataFrame]:
    """The summary statistics and the event study, from a sample sorted as `build_sample` does."""
    careers = observed_careers(sample)
    years, outcomes = with_outcomes(careers.years, sample)
    designs = {name: MatchedPairs(years, name, outcomes, settings.window) for name in DESIGNS}

    def measure(weights: Vector) -> tuple[dict[str, float], Vector]:
        paths = [pairs.paths(weights) for pairs in designs.values()]
        values = careers.moments(weights)
        for pairs, path in zip(designs.values(), paths, strict=True):
            values |= pairs.statistics(path)
        return values, np.array(paths)

    def flat(weights: Vector) -> Vector:
        values, paths = measure(weights)
        return np.append(list(values.values()), paths[:, 0] - paths[:, 1])

    values, paths = measure(np.ones(careers.inventors))
    draws = resample(flat, careers.inventors, settings.resamples, seed)
    deviations, path_deviations = np.hsplit(scaled_deviations(draws), [len(values)])
    defined = np.isfinite(list(values.values()))
    kept = {name: value for name, value in values.items() if np.isfinite(value)}
    mobility = Mobility(
        counts=_counts(sample, careers),
        balance={name: pairs.counts for name, pairs in designs.items()},
        values=kept,
        covariance=Covariance.of(list(kept), deviations[:, defined].T @ deviations[:, defined]),
        young_firms=_young_firms(sample, settings.young_firms_from),
        notes=_notes(values, draws),
    )
    return mobility, _event_study(paths, np.linalg.norm(path_deviations, axis=0), outcomes)


def _counts(sample: pl.LazyFrame, careers: Careers) -> dict[str, int]:
    sizes = sample.select(
        pairs=pl.len(),
        patents=pl.col("patent_id").n_unique(),
        assignees=pl.col("firm_id").n_unique(),
    )
    first, last, moves = careers.years.select(
        first=pl.col("year").min(), last=pl.col("year").max(), moves=pl.col("moved").sum()
    ).row(0)
    others = {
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
    for (name, value), column in zip(values.items(), draws.T, strict=False):
        if not np.isfinite(value):
            notes.append(f"{name} is undefined on this sample and left out.")
        elif lost := int((~np.isfinite(column)).sum()):
            notes.append(f"{name} is undefined in {lost} of {len(column)} resamples.")
    return notes


def _event_study(paths: Vector, errors: Vector, outcomes: list[str]) -> pl.DataFrame:
    """One row per design with any pairs, outcome and year from the move."""
    window = paths.shape[-1] // 2
    index = (
        pl.DataFrame({"design": list(DESIGNS)})
        .join(pl.DataFrame({"outcome": outcomes}), how="cross", maintain_order="left_right")
        .join(
            pl.DataFrame({"lag": range(-window, window + 1)}),
            how="cross",
            maintain_order="left_right",
        )
    )
    movers, placebos = paths[:, 0].ravel(), paths[:, 1].ravel()
    table = index.with_columns(
        movers=movers, placebos=placebos, difference=movers - placebos, se=errors
    )
    return table.drop_nans()

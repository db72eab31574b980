"""The panels for users' own regressions. `panels.yaml` defines their columns."""

import numpy as np
import polars as pl

from inventorlab.studies.search.data.observed import observed_careers, source_ids, with_outcomes
from inventorlab.studies.search.data.pairs import MatchedPairs

_COUNTS = pl.col("^(patents|citations)$")


def inventor_years(sample: pl.LazyFrame, count_returns: bool = True) -> pl.DataFrame:
    """One row for each year in which an inventor patents."""
    years = with_outcomes(observed_careers(sample, count_returns).years, sample)
    inventors, firms = source_ids(sample)
    return years.with_columns(
        inventor_id=inventors.gather(years["inventor"]),
        employer_id=firms.gather(years["employer"]),
        previous_employer_id=firms.gather(years["previous_employer"]),
    )


def whole_careers(years: pl.DataFrame) -> pl.LazyFrame:
    """Every year from an inventor's first patent to their last, with or without a patent."""
    year = pl.col("year")
    following = pl.when(pl.col("continues").shift(-1)).then(year.shift(-1)).otherwise(year + 1)
    filed = year == pl.col("last_patent_year")
    return (
        years.lazy()
        .with_columns(
            first_move_year=year.filter("moved").min().over("inventor"),
            last_patent_year=year,
            year=pl.int_ranges(year, following, dtype=pl.Int32),
        )
        .explode("year")
        .select(
            "inventor_id",
            "inventor",
            "year",
            _COUNTS * filed,
            "employer_id",
            "employer",
            pl.col("moved") & filed,
            "has_moved",
            "ever_moves",
            "first_move_year",
            "first_year",
            experience=year - pl.col("first_year"),
            patents_before=pl.col("patents_before") + pl.col("patents") * ~filed,
        )
    )


def move_events(years: pl.DataFrame, window: int) -> pl.LazyFrame:
    """Each matched move and each of its placebos who has not yet moved, over the years around it.

    Years before the inventor's first patent or after the end of the data are left out: a cell
    shares them, and nobody in it has a patent then.
    """
    matches = MatchedPairs(years, "not_yet_moved", window=window).matches
    events = (
        years.select(
            "inventor_id", "inventor", "first_year", "years_since_last", event_year="year"
        )[matches.row]
        .with_columns(
            cell=pl.Series(matches.cell, dtype=pl.Int32),
            mover=matches.treated,
            weight=matches.weights(np.ones(len(matches.row))),
        )
        .with_row_index("event")
    )
    year = pl.col("event_year")
    span = pl.int_ranges(
        pl.max_horizontal(year - window, "first_year"),
        pl.min_horizontal(year + window, years["year"].max()) + 1,
        dtype=pl.Int32,
    )
    counts = years.lazy().select("inventor", "year", _COUNTS)
    return (
        events.lazy()
        .with_columns(year=span)
        .explode("year")
        .join(counts, on=["inventor", "year"], how="left", maintain_order="left")
        .with_columns(_COUNTS.fill_null(0), lag=pl.col("year") - year, after=pl.col("year") >= year)
        .drop("first_year")
    )

"""Inventors' records and patents' quality (section 3.3.3), from either family of sources."""

from collections.abc import Mapping
from pathlib import Path

import polars as pl

TOP_SHARES = (5, 10, 20)
RENEWALS = {"once": 1, "twice": 2, "thrice": 3}

Tables = Mapping[str, pl.LazyFrame]


def scan_tables(folder: Path) -> dict[str, pl.LazyFrame]:
    return {path.stem: pl.scan_parquet(path, glob=False) for path in folder.glob("*.parquet")}


def has_weights(patents: pl.LazyFrame) -> bool:
    """NBER's release of 1999 has citations, but not their truncation weights."""
    return bool(patents.select(pl.count("citation_weight")).collect().item())


def nber_quality(patents: pl.LazyFrame) -> pl.LazyFrame:
    """Citations, corrected for truncation by Hall, Jaffe and Trajtenberg's weights, or by year."""
    if not has_weights(patents):
        return _relative_to(patents.drop_nulls("citations"), ["grant_year"])
    citations = pl.col("citations")
    quality = pl.when(citations == 0).then(0.0).otherwise(citations * pl.col("citation_weight"))
    return patents.select("patent_id", "grant_year", quality=quality)


def _relative_to(patents: pl.LazyFrame, cell: list[str]) -> pl.LazyFrame:
    citations = pl.col("citations").fill_null(0).cast(pl.Int64)
    relative = (citations * pl.len() / citations.sum()).over(cell).fill_nan(0)
    return patents.select("patent_id", "grant_year", quality=relative * citations.sum() / pl.len())


def patentsview_quality(tables: Tables) -> pl.LazyFrame:
    """Citations over the mean of their grant year and class, rescaled to the overall mean.

    Without the table of classes, the correction is by year alone.
    """
    patents = _granted(tables)
    if "citations" not in tables:
        return patents.with_columns(quality=pl.lit(None, pl.Float64))
    cited = tables["citations"].group_by(patent_id="cited_id").agg(citations=pl.len())
    patents = patents.join(cited, on="patent_id", how="left")
    cell = ["grant_year"]
    if "classes" in tables:
        main = pl.col("class_sequence") == pl.col("class_sequence").min().over("patent_id")
        classes = tables["classes"].filter(main).group_by("patent_id").agg(pl.min("patent_class"))
        patents, cell = patents.join(classes, on="patent_id", how="left"), [*cell, "patent_class"]
    return _relative_to(patents, cell)


def patentsview_records(tables: Tables) -> pl.LazyFrame:
    """PatentsView's inventors of utility patents, with the columns of the source `inventors`."""
    places = tables["locations"].select("location_id", "country")
    located = tables["inventors"].join(places, on="location_id", how="left")
    records = located.join(_granted(tables), on="patent_id")
    return records.select(
        "patent_id", "inventor_id", "first_name", "last_name", "country", "grant_year"
    )


def _granted(tables: Tables) -> pl.LazyFrame:
    valid = (pl.col("patent_type") == "utility") & ~pl.col("withdrawn")
    return (
        tables["patents"]
        .filter(valid)
        .select("patent_id", grant_year=pl.col("grant_date").dt.year())
    )


def with_distinctions(patents: pl.LazyFrame, fees: pl.LazyFrame | None) -> pl.LazyFrame:
    """Whether a patent is among the most cited of its year, and how often it was renewed.

    Patents that owed no fees have no events, so their renewals are unknown rather than none.
    """
    quality = pl.col("quality")
    top = {
        f"top_{share}": quality > quality.quantile(1 - share / 100, "lower").over("grant_year")
        for share in TOP_SHARES
    }
    if fees is None:
        patents = patents.with_columns(renewal=pl.lit(None, pl.Int8))
    else:
        paid = fees.group_by("patent_id").agg(pl.max("renewal"))
        patents = patents.join(paid, on="patent_id", how="left")
    renewed = {f"renewed_{word}": pl.col("renewal") >= n for word, n in RENEWALS.items()}
    return patents.with_columns(**top, **renewed).drop("renewal")

"""Careers from a table of patents: `inventor_id`, `firm_id`, `filing_date` and any `citations`."""

from dataclasses import replace

import polars as pl

from inventorlab.studies.search.careers import Careers, Filings, build_careers


def observed_careers(sample: pl.LazyFrame) -> tuple[Careers, list[str]]:
    """Careers and the names of their outcomes. Rows must be sorted by inventor, date and firm."""
    coded = _encode(sample)
    careers = build_careers(Filings(*(coded[name].to_numpy() for name in Filings._fields)))
    years, outcomes = _with_outcomes(careers, coded)
    return replace(careers, years=years), outcomes


def _encode(sample: pl.LazyFrame) -> pl.DataFrame:
    """Integer codes that follow the sorted ids, so that they do not depend on the file's order."""
    firms = sample.select(pl.col("firm_id").unique().sort()).with_row_index("firm")
    return (
        sample.join(firms, on="firm_id", maintain_order="left")
        .select(
            pl.col("^citations$"),
            inventor=pl.col("inventor_id").rle_id(),
            year=pl.col("filing_date").dt.year(),
            firm="firm",
        )
        .cast(pl.Int32)
        .collect()
    )


def _with_outcomes(careers: Careers, coded: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
    """Add citations, and the employer's patents and citations per inventor in the same year."""
    totals = {"patents": pl.len()}
    years = careers.years.lazy()
    if "citations" in coded.columns:
        totals["citations"] = pl.col("citations").cast(pl.Int64).sum()
        own = coded.lazy().group_by("inventor", "year").agg(totals["citations"])
        years = years.join(own, on=["inventor", "year"], maintain_order="left")
    averages = {
        f"firm_{name}": total / pl.col("inventor").n_unique() for name, total in totals.items()
    }
    firms = coded.lazy().group_by("year", employer="firm").agg(**averages)
    years = years.join(firms, on=["employer", "year"], maintain_order="left")
    return years.collect(), [*totals, *averages]

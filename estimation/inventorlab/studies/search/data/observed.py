"""Careers from a table of patents: `inventor_id`, `firm_id`, `filing_date` and any `citations`.

Rows must be sorted by inventor, date and firm, as `build_sample` leaves them.
"""

import polars as pl

from inventorlab.studies.search.data.careers import Careers, Filings, build_careers


def observed_careers(sample: pl.LazyFrame) -> Careers:
    coded = _encode(sample).select(Filings._fields).collect(engine="streaming")
    return build_careers(Filings(*(column.to_numpy() for column in coded)))


def with_outcomes(years: pl.DataFrame, sample: pl.LazyFrame) -> tuple[pl.DataFrame, list[str]]:
    """Add citations and the employer's averages per inventor that year, and name all outcomes."""
    coded = _encode(sample).collect(engine="streaming").lazy()
    totals = {"patents": pl.len()}
    extended = years.lazy()
    if "citations" in coded.collect_schema():
        totals["citations"] = pl.col("citations").cast(pl.Int64).sum()
        own = coded.group_by("inventor", "year").agg(totals["citations"])
        extended = extended.join(own, on=["inventor", "year"], maintain_order="left")
    averages = {
        f"firm_{name}": total / pl.col("inventor").n_unique() for name, total in totals.items()
    }
    firms = coded.group_by("year", employer="firm").agg(**averages)
    extended = extended.join(firms, on=["employer", "year"], maintain_order="left")
    return extended.collect(), [*totals, *averages]


def _encode(sample: pl.LazyFrame) -> pl.LazyFrame:
    """Integer codes that follow the sorted ids, so that they do not depend on the file's order."""
    firms = sample.select("firm_id").unique().sort("firm_id").collect(engine="streaming")
    return (
        sample.join(
            firms.lazy().with_row_index("firm"), on="firm_id", how="left", maintain_order="left"
        )
        .select(
            pl.col("^citations$"),
            inventor=pl.col("inventor_id").rle_id(),
            year=pl.col("filing_date").dt.year(),
            firm="firm",
        )
        .cast(pl.Int32)
    )

"""Careers from a table of patents: `inventor_id`, `firm_id`, `filing_date` and any `citations`.

Rows must be sorted by inventor, date and firm, as `build_sample` leaves them.
"""

import polars as pl

from inventorlab.studies.search.data.careers import Careers, Filings, build_careers


def observed_careers(sample: pl.LazyFrame, count_returns: bool = True) -> Careers:
    coded = _encode(sample).select(Filings._fields).collect(engine="streaming")
    return build_careers(Filings(*(column.to_numpy() for column in coded)), count_returns)


def with_outcomes(years: pl.DataFrame, sample: pl.LazyFrame) -> pl.DataFrame:
    """Add citations and the averages of the inventor's colleagues.

    An average that included the inventor would move with their own count, and at a small firm be
    that count. It is missing in a year when nobody else patents for the employer.
    """
    coded = _encode(sample).collect(engine="streaming").lazy()
    totals = {"patents": pl.len().cast(pl.Int64)}
    extended = years.lazy()
    if "citations" in coded.collect_schema():
        totals["citations"] = pl.col("citations").cast(pl.Int64).sum()
        own = coded.group_by("inventor", "year").agg(citations=totals["citations"])
        extended = extended.join(own, on=["inventor", "year"], maintain_order="left")
    colleagues = pl.len().over("employer", "year") - 1
    averages = {
        f"firm_{name}": (pl.col(name).sum().over("employer", "year") - pl.col(name))
        / pl.when(colleagues > 0).then(colleagues)
        for name in totals
    }
    keys = ["inventor", "year", "employer"]
    at_firms = (
        coded.group_by("inventor", "year", employer="firm").agg(**totals).select(*keys, **averages)
    )
    return extended.join(at_firms, on=keys, maintain_order="left").collect()


def source_ids(sample: pl.LazyFrame) -> tuple[pl.Series, pl.Series]:
    """The sample's own ids of inventors and of firms, in the order of their integer codes."""
    inventors = sample.select(pl.col("inventor_id").unique(maintain_order=True))
    return inventors.collect().to_series(), _firm_ids(sample).to_series()


def _firm_ids(sample: pl.LazyFrame) -> pl.DataFrame:
    return sample.select("firm_id").unique().sort("firm_id").collect(engine="streaming")


def _encode(sample: pl.LazyFrame) -> pl.LazyFrame:
    """Integer codes that follow the sorted ids, so that they do not depend on the file's order."""
    firms = _firm_ids(sample).lazy().with_row_index("firm")
    return (
        sample.join(firms, on="firm_id", how="left", maintain_order="left")
        .select(
            pl.col("^citations$"),
            inventor=pl.col("inventor_id").rle_id(),
            year=pl.col("filing_date").dt.year(),
            firm="firm",
        )
        .cast(pl.Int32)
    )

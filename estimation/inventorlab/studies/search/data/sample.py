"""The analysis sample: US inventors on corporate patents."""

from collections.abc import Mapping

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit, RowCounts, Table
from inventorlab.studies.search.settings import SampleSettings


def build_sample(
    tables: Mapping[str, pl.LazyFrame], settings: SampleSettings
) -> tuple[pl.LazyFrame, Audit]:
    """Distinct inventor-patent pairs with the patent's owner, filing date and any citations."""
    patents = _corporate_patents(tables, settings)
    places = tables["locations"].select("location_id", "country")
    pairs = Table.of(tables["inventors"].select("patent_id", "inventor_id", "location_id"))
    pairs = pairs.with_frame(
        pairs.frame.join(places, on="location_id", how="left").join(
            patents.frame, on="patent_id", how="left"
        )
    ).drop(
        {
            "patent not in the sample": pl.col("firm_id").is_null(),
            "inventor's place unknown": pl.col("country").is_null(),
            "inventor lives elsewhere": ~pl.col("country").is_in(settings.countries),
        }
    )
    distinct = pairs.frame.select("inventor_id", "patent_id", "firm_id", "filing_date").unique()
    pairs = pairs.keep(distinct.collect(engine="streaming").lazy(), "inventor repeated on a patent")
    if pairs.rows == 0:
        lost = "; ".join(f"{n:,} {why}" for why, n in (patents.dropped | pairs.dropped).items())
        raise InputError(
            f"The search sample is empty (dropped: {lost}). Check that the PatentsView tables "
            "come from one release, and the settings under search.sample."
        )
    audit = {"patents": patents.counts, "inventor-patent pairs": pairs.counts}
    frame = pairs.frame
    if "citations" in tables:
        received, audit["citations"] = _citations_received(tables["citations"], frame)
        frame = frame.join(received, on="patent_id", how="left").with_columns(
            pl.col("citations").fill_null(0)
        )
    return frame.sort("inventor_id", "filing_date", "firm_id", "patent_id"), Audit(tables=audit)


def _corporate_patents(tables: Mapping[str, pl.LazyFrame], settings: SampleSettings) -> Table:
    owners = (
        tables["assignees"]
        .filter(
            pl.col("assignee_type").is_in(settings.assignee_types),
            pl.col("assignee_id").is_not_null(),
        )
        .sort("assignee_sequence", "assignee_id", nulls_last=True)
        .group_by("patent_id")
        .agg(firm_id=pl.col("assignee_id").first())
    )
    joined = (
        tables["patents"]
        .select("patent_id", "grant_date", "withdrawn")
        .join(tables["applications"], on="patent_id", how="left")
        .join(owners, on="patent_id", how="left")
    )
    filed = pl.col("filing_date")
    patents = Table.of(joined.collect(engine="streaming").lazy()).drop(
        {
            "withdrawn": pl.col("withdrawn"),
            "no filing date": filed.is_null(),
            f"filed before {settings.first_filing_year}": filed.dt.year()
            < settings.first_filing_year,
            "no grant date": pl.col("grant_date").is_null(),
            "filed after its grant": filed > pl.col("grant_date"),
            "no corporate assignee": pl.col("firm_id").is_null(),
        }
    )
    return patents.with_frame(patents.frame.select("patent_id", "firm_id", "filing_date"))


def _citations_received(
    citations: pl.LazyFrame, sample: pl.LazyFrame
) -> tuple[pl.LazyFrame, RowCounts]:
    """Rows of the citation table that name each patent of the sample."""
    received = (
        citations.group_by(pl.col("cited_id").alias("patent_id"))
        .agg(citations=pl.len())
        .collect(engine="streaming")
    )
    used = received.lazy().join(sample, on="patent_id", how="semi").collect()
    kept, total = (int(frame["citations"].cast(pl.Int64).sum()) for frame in (used, received))
    dropped = {"cited patent not in the sample": total - kept} if total > kept else {}
    return used.lazy(), RowCounts(rows=kept, dropped=dropped)

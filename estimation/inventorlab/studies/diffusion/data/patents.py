"""PatentsView's patents as a measure of knowledge: who made each, for which firm, how well cited.

The tables are too large to hold with their text ids, so ids are numbered here. `Numbering` gives
them back to the finished panels.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import RowCounts, Table
from inventorlab.studies.diffusion.data.names import WINDOWS
from inventorlab.studies.diffusion.settings import PatentSettings

Tables = Mapping[str, pl.LazyFrame]
GRANT_LAG = 4
"""Years after which nearly all of a year's successful applications have been granted."""


@dataclass(frozen=True)
class Numbering:
    """A source's ids in order. Their positions stand in for them."""

    ids: pl.Series

    @classmethod
    def of(cls, frame: pl.LazyFrame, column: str) -> Self:
        distinct = frame.select(column).drop_nulls().unique().collect(engine="streaming")
        return cls(distinct.to_series().sort())

    def number(self, frame: pl.LazyFrame, name: str) -> pl.LazyFrame:
        """With the number `name` in place of the id; missing where the id is unknown."""
        numbers = self.ids.to_frame().lazy().with_row_index(name)
        return frame.join(numbers, on=self.ids.name, how="left").drop(self.ids.name)

    def restore(self, name: str) -> pl.Expr:
        ids = self.ids
        return pl.col(name).map_batches(ids.gather, pl.String, is_elementwise=True)


@dataclass(frozen=True)
class Patents:
    credits: pl.LazyFrame
    """One row per patent and inventor, with the assignee as `establishment`."""
    people: Numbering
    firms: Numbering
    last_year: int
    """The last filing year whose patents, and their citations, are complete."""
    audit: dict[str, RowCounts]


def select_patents(tables: Tables, settings: PatentSettings) -> Patents:
    firms = Numbering.of(tables["assignees"], "assignee_id")
    people = Numbering.of(tables["inventors"], "inventor_id")
    patents = _with_one_owner(tables, firms, settings)
    credits = _credits(tables, patents.frame, people, settings)
    audit = {"patents": patents.counts, "inventors on patents": credits.counts}
    if not credits.rows:
        lost = "; ".join(f"{n:,} {why}" for why, n in (patents.dropped | credits.dropped).items())
        raise InputError(
            f"No patent is left for the diffusion study (dropped: {lost}). Check that the "
            "PatentsView tables come from one release, and the settings under diffusion.patents."
        )
    weighted = credits.frame.with_columns(**{f"citations_{w}": pl.lit(1) for w in WINDOWS})
    if "citations" in tables:
        received, audit["citations"] = _citations_received(tables, patents.frame)
        weighted = credits.frame.join(received, on="patent", how="left").with_columns(
            pl.col("^citations_.$").fill_null(0)
        )
    return Patents(weighted, people, firms, _last_year(tables, settings), audit)


def share_of_all_patents(patents: pl.LazyFrame) -> float:
    """Utility patents are numbered without gaps, so an extract shows in the numbers that it skips."""
    numbers = patents.select(pl.col("patent_id").cast(pl.Int64, strict=False)).drop_nulls()
    found = numbers.collect(engine="streaming").to_series().sort()
    middle = found[len(found) // 20 : len(found) - len(found) // 20]  # clear of mistyped numbers
    return len(middle) / float(middle[-1] - middle[0] + 1) if len(middle) else 0.0


def _last_year(tables: Tables, settings: PatentSettings) -> int:
    last_grant: int = tables["patents"].select(pl.max("grant_date").dt.year()).collect().item()
    complete = last_grant - GRANT_LAG - max(WINDOWS) * ("citations" in tables)
    return settings.last_year or complete


def _with_one_owner(tables: Tables, firms: Numbering, settings: PatentSettings) -> Table:
    owners = (
        firms.number(tables["assignees"], "establishment")
        .drop_nulls("establishment")
        .group_by("patent_id")
        .agg(
            pl.min("establishment"),
            shared=pl.min("establishment") != pl.max("establishment"),
            corporate=pl.col("assignee_type").is_in(settings.assignee_types).any(),
        )
    )
    joined = (
        tables["patents"]
        .select("patent_id", "grant_date", "withdrawn", other=pl.col("patent_type") != "utility")
        .join(tables["applications"].select("patent_id", "filing_date"), on="patent_id", how="left")
        .join(owners, on="patent_id", how="left")
    )
    filed = pl.col("filing_date")
    patents = Table.of(joined.collect(engine="streaming").lazy()).drop(
        {
            "withdrawn": pl.col("withdrawn"),
            "not a utility patent": pl.col("other"),
            "no filing or grant date": filed.is_null() | pl.col("grant_date").is_null(),
            f"filed before {settings.first_year}": filed.dt.year() < settings.first_year,
            "filed after its grant": filed > pl.col("grant_date"),
            "no corporate assignee": ~pl.col("corporate").fill_null(False),
            "several assignees": pl.col("shared"),
        }
    )
    kept = patents.frame.select("patent_id", "establishment", "filing_date", "grant_date")
    return patents.with_frame(kept.with_row_index("patent").collect().lazy())


def _credits(
    tables: Tables, patents: pl.LazyFrame, people: Numbering, settings: PatentSettings
) -> Table:
    country = pl.col("country")
    places = tables["locations"].select(
        "location_id",
        state=pl.when(country == "US").then("US-" + pl.col("state")).otherwise(country),
        elsewhere=~country.is_in(settings.countries).fill_null(False) & bool(settings.countries),
    )
    rows = (
        people.number(tables["inventors"], "person")
        .join(patents.drop("grant_date"), on="patent_id", how="left")
        .join(places.cast({"state": pl.Categorical}), on="location_id", how="left")
        .select("patent", "person", "establishment", "filing_date", "state", "elsewhere")
    )
    credits = Table.of(rows.collect(engine="streaming").lazy())
    credits = credits.drop({"patent not in the sample": pl.col("patent").is_null()})
    # In this order, which of an inventor's repeated rows is kept does not depend on the joins.
    ordered = credits.frame.sort("patent", "person", "elsewhere", "state", nulls_last=True)
    repeated = (pl.col("patent") == pl.col("patent").shift()) & (
        pl.col("person") == pl.col("person").shift()
    )
    credits = credits.with_frame(ordered.with_columns(repeated=repeated).collect().lazy())
    credits = credits.drop({"inventor repeated on a patent": pl.col("repeated")})
    teams = credits.frame.with_columns(team_size=pl.len().over("patent")).collect().lazy()
    elsewhere = pl.col("elsewhere").fill_null(bool(settings.countries))
    credits = credits.with_frame(teams).drop({"not known to live in the countries": elsewhere})
    dated = credits.frame.with_columns(filing_year=pl.col("filing_date").dt.year())
    return credits.with_frame(dated.drop("repeated", "elsewhere"))


def _citations_received(tables: Tables, sample: pl.LazyFrame) -> tuple[pl.LazyFrame, RowCounts]:
    """From patents granted within each window of years after the cited one, in one pass."""
    lag = (pl.col("citing_date") - pl.col("grant_date")).dt.total_days()
    citing = tables["patents"].select("patent_id", citing_date="grant_date")
    received = (
        tables["citations"]
        .join(sample.select("patent", "grant_date", cited_id="patent_id"), "cited_id", how="left")
        .join(citing, on="patent_id", how="left")
        .select(
            "patent",
            dated=lag.is_not_null(),
            **{f"citations_{w}": (lag <= 365.25 * w).fill_null(False) for w in WINDOWS},
        )
        .group_by("patent")
        .agg(pl.col("dated", "^citations_.$").sum(), all=pl.len())
        .collect(engine="streaming")
    )
    used = received.drop_nulls("patent")
    total, in_sample, dated, counted = (
        int(column.cast(pl.Int64).sum())
        for column in (
            received["all"],
            used["all"],
            used["dated"],
            used[f"citations_{WINDOWS[-1]}"],
        )
    )
    dropped = {
        "cited patent not in the sample": total - in_sample,
        "citing patent has no grant date": in_sample - dated,
        f"over {WINDOWS[-1]} years after the grant": dated - counted,
    }
    counts = RowCounts(rows=counted, dropped={why: n for why, n in dropped.items() if n})
    return used.lazy().drop("dated", "all"), counts

"""Careers as patents show them: assignees are the employers, and a change of assignee may be a move."""

import polars as pl

from inventorlab.reading.attrition import RowCounts, Table
from inventorlab.studies.diffusion.settings import PatentSettings

JOB = ["person", "establishment"]


def inventor_years(
    credits: pl.LazyFrame, settings: PatentSettings, last_year: int
) -> tuple[pl.LazyFrame, RowCounts]:
    """Each inventor's employer by year, with `origin` and `moved`; and the changes that are no move.

    Patents filed after `last_year` still show who stayed and who went back.
    """
    seen = _with_changes(_main_employers(credits), settings.max_gap_years).collect().lazy()
    changes = Table.of(seen.filter(pl.col("before").is_not_null())).drop(
        {
            f"over {settings.max_gap_years} years without a patent": pl.col("origin").is_null(),
            "back to an earlier employer": pl.col("been_here"),
            "later back at the old employer": pl.col("returns"),
        }
    )
    together = _moved_together(changes.frame, settings)
    changes = changes.with_frame(together.collect().lazy()).drop(
        {
            "with many colleagues, as in a renaming": pl.col("together"),
            f"after {last_year}": pl.col("year") > last_year,
        }
    )
    moves = changes.frame.select("person", "year", moved=True)
    first = pl.col("year") == pl.col("seen")
    years = (
        seen.join(moves, on=["person", "year"], how="left", maintain_order="left")
        .select(*JOB, "origin", "moved", "until", seen="year")
        .with_columns(year=pl.int_ranges("seen", "until", dtype=pl.Int32))
        .explode("year")
        .filter(pl.col("year") <= last_year)
        .select(
            "person",
            "year",
            "establishment",
            origin=pl.when(first).then("origin"),
            moved=first & pl.col("moved").fill_null(False),
        )
    )
    return years.collect().lazy(), changes.counts


def _main_employers(credits: pl.LazyFrame) -> pl.LazyFrame:
    """The assignee of most of a year's patents; on a tie, that of the latest."""
    jobs = credits.group_by(*JOB, year="filing_year").agg(
        patents=pl.len(), latest=pl.max("filing_date")
    )
    ordered = (
        jobs.collect(engine="streaming")
        .lazy()
        .sort("person", "year", "patents", "latest", "establishment")
    )
    last_of_year = pl.col("person", "year").ne_missing(pl.col("person", "year").shift(-1))
    return ordered.filter(pl.any_horizontal(last_of_year)).select(*JOB, "year")


def _with_changes(seen: pl.LazyFrame, max_gap: int) -> pl.LazyFrame:
    person, year, firm = pl.col("person"), pl.col("year"), pl.col("establishment")
    follows = (person == person.shift()) & (year - year.shift() <= max_gap + 1)
    changed = (person == person.shift()) & (firm != firm.shift())
    return seen.with_columns(
        before=pl.when(changed).then(firm.shift()),
        origin=pl.when(changed & follows).then(firm.shift()),
        been_here=year.min().over(JOB) < year,
        returns=year.max().over(JOB).shift() > year,
        # The employer is carried to the next patent, unless that is too far off.
        until=pl.when(follows.shift(-1)).then(year.shift(-1)).otherwise(year + 1),
    )


def _moved_together(changes: pl.LazyFrame, settings: PatentSettings) -> pl.LazyFrame:
    """A count alone would also drop the ordinary traffic between two large firms."""
    movers = pl.len().over("origin", "establishment")
    smaller_flow = pl.min_horizontal(pl.len().over("origin"), pl.len().over("establishment"))
    return changes.with_columns(
        together=(movers >= settings.renaming_movers)
        & (movers >= settings.renaming_share * smaller_flow)
    )

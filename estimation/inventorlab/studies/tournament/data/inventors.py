"""From inventors' records to their number and quality by surname (sections 3.3.2 and 3.3.3)."""

import polars as pl

from inventorlab.reading.attrition import Table
from inventorlab.studies.tournament.data.patents import RENEWALS, TOP_SHARES
from inventorlab.studies.tournament.settings import SampleSettings
from inventorlab.surnames.link import KEY, surname_keys
from inventorlab.surnames.normalise import normalise_surnames

COUNTED = [f"top_{share}" for share in TOP_SHARES] + [f"renewed_{word}" for word in RENEWALS]
MEASURES = ["quality", "average_quality", "best_quality", *COUNTED]

_UNIT = 2**20
"""Qualities are summed as whole multiples of 1 / _UNIT, so that the order of rows cannot matter."""


def exact_mean(value: pl.Expr) -> pl.Expr:
    """Null where there are no values."""
    total = (value.cast(pl.Float64) * _UNIT).round().cast(pl.Int64).sum()
    return pl.when(value.count() > 0).then(total / value.count() / _UNIT)


def in_period(records: pl.LazyFrame, patents: pl.LazyFrame, settings: SampleSettings) -> Table:
    """Records with their patent's measures. One with no year in either file is kept."""
    joined = records.join(patents, on="patent_id", how="left", suffix="_patent")
    year = pl.coalesce("grant_year", "grant_year_patent").alias("grant_year")
    outside = ~pl.col("grant_year").is_between(settings.first_year, settings.last_year)
    return Table.of(joined.with_columns(year)).drop({"granted outside the period": outside})


def us_inventors(records: pl.LazyFrame) -> Table:
    """One row for each inventor whose every known address is in the United States.

    An id can join several spellings, so the surname is the one on most of its records.
    """
    at_home = pl.col("country").is_in(["US", "USX", "USA"])
    spellings = records.group_by("inventor_id", "last_name").agg(
        pl.max("first_name"), records=pl.len(), home=at_home.sum(), located=pl.count("country")
    )
    ranked = spellings.collect(engine="streaming").sort(
        pl.col("last_name").is_not_null(), "records", "last_name"
    )
    people = ranked.group_by("inventor_id").agg(
        pl.last("last_name", "first_name"), pl.sum("home", "located")
    )
    reasons = {
        "no address": pl.col("located") == 0,
        "never in the United States": pl.col("home") == 0,
        "not always in the United States": pl.col("home") < pl.col("located"),
    }
    return Table.of(people.lazy()).drop(reasons)


def careers(
    records: pl.LazyFrame,
    people: pl.DataFrame,
    births: pl.DataFrame,
    listed: pl.Series,
    settings: SampleSettings,
) -> pl.DataFrame:
    """Each inventor's surname, likely sex, and measures of quality."""
    year = pl.col("grant_year")
    own = records.join(people.lazy(), on="inventor_id", how="semi")
    own = own.select("inventor_id", "patent_id", "grant_year", "quality", *COUNTED)
    own = own.unique(["inventor_id", "patent_id"])  # some patents name an inventor twice

    def until(last_year: int, name: str) -> pl.Expr:
        return pl.when(year <= last_year).then(name)

    def total(value: pl.Expr) -> pl.Expr:
        return exact_mean(value) * value.count()

    quality = until(settings.last_quality_year, "quality")
    measures = own.group_by("inventor_id").agg(
        *(total(until(settings.last_quality_year, name)) for name in ["quality", *COUNTED]),
        average_quality=exact_mean(quality),
        best_quality=quality.max(),
        quality_early=total(until(settings.last_early_year, "quality")),
        early=year.min() <= settings.last_early_year,
    )
    given = people["first_name"].str.extract(r"(\p{L}{2,})")  # the first that is no initial
    named = people.select(
        "inventor_id",
        surname_keys(people["last_name"], listed),
        first_name=normalise_surnames(given),
    )
    return named.join(_dominant_sex(births), on="first_name", how="left").join(
        measures.collect(engine="streaming"), on="inventor_id"
    )


def _dominant_sex(births: pl.DataFrame) -> pl.DataFrame:
    lead = (pl.col("count") * pl.when(sex="M").then(1).otherwise(-1)).sum()
    sex = pl.when(lead > 0).then(pl.lit("male")).when(lead < 0).then(pl.lit("female"))
    return births.group_by("first_name").agg(sex=sex)


def by_surname(inventors: pl.DataFrame) -> pl.DataFrame:
    """Counts, and the unweighted means of inventors' measures."""
    sexes = {sex: pl.col("sex") == sex for sex in ("male", "female")}
    return inventors.group_by(KEY).agg(
        pl.len().alias("inventors"),
        pl.col("early").sum().alias("inventors_early"),
        *(test.sum().alias(f"inventors_{sex}") for sex, test in sexes.items()),
        *(exact_mean(pl.col(name)).alias(name) for name in [*MEASURES, "quality_early"]),
        *(exact_mean(pl.when(t).then("quality")).alias(f"quality_{s}") for s, t in sexes.items()),
    )

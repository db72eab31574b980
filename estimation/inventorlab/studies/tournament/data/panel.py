"""The analysis table: one row for each listed surname that had a worker in the 1930 sample."""

import polars as pl

from inventorlab.core.validation import Record
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit, RowCounts, Table
from inventorlab.studies.tournament.data import families
from inventorlab.studies.tournament.data.inventors import MEASURES
from inventorlab.studies.tournament.data.reliability import Reliability
from inventorlab.surnames.link import KEY, MatchReport

MISSING_CODE = 999.9
"""What IPUMS writes for an education score that it lacks. Its income score is then 0."""
LARGE = 256
"""Surnames of so many workers or more form one class: their means are all but free of noise."""
_SUBSAMPLES = ("", "_male", "_female")
LOGGED = [
    *(name + sex for name in ("income", "education") for sex in _SUBSAMPLES),
    *("income_with_code", "education_with_code"),
    *MEASURES,
    *("quality_male", "quality_female", "quality_early"),
]


class Linkage(Record):
    audit: Audit
    matches: dict[str, MatchReport]
    reliability: dict[str, Reliability]
    """Of the surnames' mean income and education."""
    years: tuple[int, int]
    """The first and last grant years that the records have."""
    quality: str
    """How citations were corrected: `weights`, `unweighted`, `year and class`, `year` or `none`."""


def relative_representation(count: pl.Expr) -> pl.Expr:
    """A surname's people per head, over that of all surnames in the table."""
    count, population = count.fill_null(0), pl.col("population")
    return pl.when(count.sum() > 0).then(count / population / (count.sum() / population.sum()))


def size_class(workers: pl.Expr) -> pl.Expr:
    """Two classes to each doubling."""
    return (workers.clip(upper_bound=LARGE) ** 2 + 0.5).log(2).floor().cast(pl.Int8)


def surname_panel(
    surnames: pl.DataFrame,
    backgrounds: pl.DataFrame,
    counts: list[pl.DataFrame],
    inventors: pl.DataFrame,
    ethnicities: pl.DataFrame | None,
) -> tuple[pl.DataFrame, RowCounts]:
    """`counts` hold `unclassified_1930`, `share_1930` and, given that census, `share_1880`."""
    listed = families.dominant_race(surnames)
    listed = listed.with_columns(share_2000=pl.col("population") / pl.col("population").sum())
    linked = Table.of(listed.lazy()).keep(
        listed.join(backgrounds, on=KEY).lazy(), "no worker in the 1930 sample"
    )
    if linked.rows == 0:
        raise InputError(
            "No surname of the 1930 sample is in the Census list. Check that the extract has "
            "NAMELAST filled in, as the 5% sample does and the full count does not."
        )
    panel = linked.frame.collect()
    ethnic = [] if ethnicities is None else [families.dominant_ethnicity(ethnicities)]
    for part in [*counts, inventors, *ethnic]:
        panel = panel.join(part, on=KEY, how="left")
    absent = {"share_1880": pl.Float64, "ethnicity": pl.String}
    panel = panel.with_columns(
        pl.lit(None, kind).alias(name) for name, kind in absent.items() if name not in panel
    )

    workers, unclassified = pl.col("workers_1930"), pl.col("unclassified_1930").fill_null(0)
    panel = panel.with_columns(
        unclassified,
        income_with_code=pl.col("income") * workers / (workers + unclassified),
        education_with_code=(pl.col("education") * workers + MISSING_CODE * unclassified)
        / (workers + unclassified),
        size_class=size_class(workers),
    )
    population = pl.col("population")
    panel = panel.sort("population", KEY, descending=[True, False]).with_columns(
        pl.col("^inventors.*$").fill_null(0),
        *(
            relative_representation(pl.col(f"inventors{part}")).alias(f"representation{part}")
            for part in (*_SUBSAMPLES, "_early")
        ),
        # The paper's sample sizes and means show that its logs keep the zeros.
        *(pl.col(name).log1p().alias(f"log_{name}") for name in LOGGED),
        growth_since_1930=pl.col("share_2000") / pl.col("share_1930"),
        growth_since_1880=pl.col("share_1930") / pl.col("share_1880"),
        # The median is the median person's surname, as the paper's sample sizes show.
        frequent=population.cum_sum() < population.sum() / 2,
        ethnicity_or_none=pl.when(ethnicities is not None).then(
            pl.col("ethnicity").fill_null("none")
        ),
    )
    return panel.rename({KEY: "surname"}), linked.counts

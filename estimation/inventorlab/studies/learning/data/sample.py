"""Full-time, full-year earners in the census."""

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.sources.census_1960_2010.earnings import (
    DECADE,
    EARNINGS,
    FULL_TIME,
    FULL_YEAR_EARNER,
    PCE,
    YEARS,
)
from inventorlab.sources.census_1960_2010.occupation_codes import SCHOOL_YEARS
from inventorlab.studies.learning.settings import SampleSettings

FEWEST = 100
"""Earners that a year needs for its ninth decile to mean something."""


def select_earners(people: pl.LazyFrame, settings: SampleSettings) -> Table:
    """Both sexes, and every race that the census has. Earnings are in the prices of the last year."""
    ages = settings.youngest, settings.oldest
    table = Table.of(people).drop(
        {
            "not a year of the study": ~DECADE.is_in(YEARS),
            "not aged {}-{}".format(*ages): ~pl.col("age").is_between(*ages).fill_null(False),
            "no weight": pl.col("perwt") <= 0,
            "not in a full-time civilian job": ~FULL_TIME,
            "under 48 weeks, or earnings missing or below the floor": ~FULL_YEAR_EARNER,
        }
    )
    counts = table.frame.group_by(DECADE).len().collect(engine="streaming")
    thin = counts.filter(pl.col("len") < FEWEST)["year"].to_list()
    if thin:
        table = table.drop({f"in a year with under {FEWEST} earners": DECADE.is_in(thin)})
    if table.rows == 0:
        lost = "; ".join(f"{count:,} {reason}" for reason, count in table.dropped.items())
        raise InputError(
            f"No one in census_1960_2010 is in the sample of earners ({lost}). Check the extract "
            "and learning.sample."
        )
    prices = DECADE.replace_strict(PCE, return_dtype=pl.Float64, default=None) / PCE[YEARS[-1]]
    return table.with_frame(
        table.frame.select(
            DECADE.cast(pl.Int16),
            "age",
            state="statefip",
            weight="perwt",
            female=pl.col("sex").replace_strict({1: 0, 2: 1}, default=None, return_dtype=pl.Int8),
            school_years=pl.col("educ").replace_strict(dict(enumerate(SCHOOL_YEARS)), default=None),
            log_earnings=(EARNINGS / prices).log(),
        )
    )

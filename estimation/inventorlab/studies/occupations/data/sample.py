"""From census records to the sums that make up a cell."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.sources.census_1960_2010.earnings import (
    DECADE,
    EARNINGS,
    EMPLOYED,
    FULL_TIME,
    FULL_YEAR_EARNER,
    PART_TIME,
    PCE,
    YEARS,
)
from inventorlab.sources.census_1960_2010.occupation_codes import (
    BROAD_OF,
    HOME,
    OCCUPATION_OF,
    SCHOOL_YEARS,
)
from inventorlab.studies.occupations.data.cells import DEFLATOR, SHAPE
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.settings import SampleSettings

SUMS = ("people", "earners", "earnings", "log_earnings", "schooled", "school_years")
"""Weighted totals. `earners` and `schooled` are the people behind the totals that follow them."""

_status, _job = pl.col("empstatd"), pl.col("occ1990")
_RULES = {
    "not a year of the study": ~DECADE.is_in(YEARS),
    "not aged 25-54": ~pl.col("age").is_between(25, 54).fill_null(False),
    "neither white nor black": ~pl.col("race").is_in([1, 2]).fill_null(False),
    "sex unknown": ~pl.col("sex").is_in([1, 2]).fill_null(False),
    "no weight": pl.col("perwt") <= 0,
    "in the military": (_job == 905) | _status.is_between(13, 15),
    "unemployed": (_job == 991) | _status.is_between(20, 22),
    "employment status unknown": _status.fill_null(0) == 0,
    "employed in no known occupation": EMPLOYED & ~_job.is_in(list(OCCUPATION_OF)).fill_null(False),
}


def select_sample(people: pl.LazyFrame, blocks: int, seed: int) -> Table:
    """White and black civilians aged 25-54 who are not looking for work. Earnings are real."""
    block = (pl.col("block").hash(seed) % blocks).cast(pl.Int16)
    table = Table.of(people.with_row_index("block").with_columns(block)).drop(_RULES)
    if table.rows == 0:
        lost = "; ".join(f"{count:,} {reason}" for reason, count in table.dropped.items())
        raise InputError(
            f"No one in census_1960_2010 is in the sample ({lost}). Check the extract."
        )

    def sector(codes: dict[int, int]) -> pl.Expr:
        own = _job.replace_strict(codes, default=None, return_dtype=pl.Int8)
        return pl.when(FULL_TIME | PART_TIME).then(own).otherwise(HOME)

    prices = DECADE.replace_strict(PCE, default=None, return_dtype=pl.Float64) / PCE[YEARS[-1]]
    return table.with_frame(
        table.frame.select(
            DECADE.cast(pl.Int16),
            "block",
            "statefip",
            "perwt",
            age=((pl.col("age") - 25) // 10).cast(pl.Int8),
            group=(2 * (pl.col("race") - 1) + pl.col("sex") - 1).cast(pl.Int8),
            occupation=sector(OCCUPATION_OF),
            broad=sector(BROAD_OF),
            part_time=PART_TIME,
            earnings=pl.when(FULL_YEAR_EARNER).then(EARNINGS / prices),
            school_years=pl.col("educ").replace_strict(dict(enumerate(SCHOOL_YEARS)), default=None),
        )
    )


def tally(
    sample: pl.LazyFrame, keys: Sequence[str], sector: str, settings: SampleSettings
) -> pl.DataFrame:
    """`SUMS` and `records` by keys and sector. A part-timer is half there and half at home."""
    weight, earnings, school = pl.col("perwt"), pl.col("earnings"), pl.col("school_years")
    totals = (
        sample.group_by(*keys, sector, "part_time")
        .agg(
            records=pl.len(),
            people=weight.sum(),
            earners=(weight * earnings.is_not_null()).sum(),
            earnings=(weight * earnings).sum(),
            log_earnings=(weight * earnings.log()).sum(),
            schooled=(weight * school.is_not_null()).sum(),
            school_years=(weight * school).sum(),
        )
        .collect(engine="streaming")
    )
    halved = ["records", "people", "schooled"]
    halved += ["school_years"] if settings.part_time_schooling == "half" else []
    totals = totals.with_columns(pl.col(halved) / (1 + pl.col("part_time")))
    at_home = totals.filter("part_time").with_columns(pl.lit(HOME, pl.Int8).alias(sector))
    both = pl.concat([totals, at_home]).sort(*keys, sector, "people")
    return both.group_by(*keys, sector, maintain_order=True).agg(pl.col("records", *SUMS).sum())


def by_block(tallies: pl.DataFrame) -> Array:
    """`SUMS` over year, block, age, group and occupation, with the sums last."""
    index = tallies.select((pl.col("year") - YEARS[0]) // 10, "block", "age", "group", "occupation")
    sums = np.zeros((SHAPE[0], index["block"].to_numpy().max() + 1, *SHAPE[1:], len(SUMS)))
    sums[tuple(index.to_numpy().T)] = tallies.select(SUMS).to_numpy()
    return sums


def cell_file(sums: Array) -> pl.DataFrame:
    """Sums over year, age, group and occupation, as the authors' cell file in current dollars."""
    people, earners, earnings, logs, schooled, school = np.moveaxis(sums, -1, 0)
    earners, schooled = (np.where(count > 0, count, np.nan) for count in (earners, schooled))
    t, age, group, occupation = np.indices(SHAPE)
    columns = {
        "year": np.take(YEARS, t),
        "group": group + 1,
        "cohort": len(YEARS) - t + age,
        "occ_code": occupation,
        "num": people,
        "occ_income": earnings / earners / DEFLATOR,
        "occ_ln_income_geo": logs / earners - np.log(DEFLATOR),
        "occ_grade": school / schooled,
    }
    return pl.DataFrame(
        {name: values.ravel() for name, values in columns.items()}, nan_to_null=True
    )

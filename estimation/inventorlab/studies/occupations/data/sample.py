"""From census records to the sums that make up a cell."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.sources.census_1960_2010.earnings import (
    EARNINGS,
    EMPLOYED,
    FULL_TIME,
    FULL_YEAR_EARNER,
    PART_TIME,
)
from inventorlab.sources.census_1960_2010.occupation_codes import HOME, SCHOOL_YEARS
from inventorlab.sources.occupation_cells.codes import FIRST_AGES
from inventorlab.studies.occupations.data.cells import positions, shape
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.data.scheme import PAPER_GROUPS, Scheme
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.settings import SampleSettings

SUMS = ("people", "earners", "earnings", "log_earnings", "schooled", "school_years")
"""Weighted totals. `earners` and `schooled` are the people behind the totals that follow them."""
UNKNOWN_OCCUPATION = "employed in no known occupation"

_PRIME = 2**31 - 1


def select_sample(people: pl.LazyFrame, scheme: Scheme, blocks: int, seed: int) -> Table:
    """Civilians aged 25-54 in the groups, unless they are looking for work.

    Earnings are divided by the price index, so that survey years can be pooled.
    """
    status, job, code = pl.col("empstatd"), pl.col("occ1990"), pl.col(scheme.crosswalk.variable)
    seen = people.select(code.unique().drop_nulls()).collect(engine="streaming").to_series()
    own = code.replace_strict(scheme.crosswalk.numbers(seen), default=None, return_dtype=pl.Int16)
    outside = {"in none of the groups": scheme.group.is_null()}
    if scheme.groups == PAPER_GROUPS:
        outside = {
            "neither white nor black": ~pl.col("race").is_in([1, 2]).fill_null(False),
            "sex unknown": scheme.group.is_null(),
        }
    rules = {
        "not a year of the study": scheme.period.is_null(),
        "not aged 25-54": ~pl.col("age").is_between(25, 54).fill_null(False),
        **outside,
        "no weight": pl.col("perwt") <= 0,
        "in the military": (job == 905) | status.is_between(13, 15),
        "unemployed": (job == 991) | status.is_between(20, 22),
        "employment status unknown": status.fill_null(0) == 0,
        UNKNOWN_OCCUPATION: EMPLOYED & own.is_null(),
    }
    table = Table.of(people.with_row_index("_place")).drop(rules)
    if table.rows == 0:
        lost = "; ".join(f"{count:,} {reason}" for reason, count in table.dropped.items())
        raise InputError(
            f"No one in census_1960_2010 is in the sample ({lost}). Check the extract."
        )
    # Each survey year's weights add up to the whole population.
    pooled = {label: len(years) for label, years in scheme.periods.items()}
    return table.with_frame(
        table.frame.select(
            "statefip",
            year=scheme.period,
            block=_dealt(pl.col("_place"), blocks, seed),
            perwt=pl.col("perwt") / scheme.period.replace_strict(pooled, default=None),
            age=((pl.col("age") - 25) // 10 * 10 + 25).cast(pl.Int16),
            group=scheme.group,
            occ_code=pl.when(FULL_TIME | PART_TIME).then(own).otherwise(HOME),
            part_time=PART_TIME,
            earnings=pl.when(FULL_YEAR_EARNER).then(EARNINGS / scheme.price(pl.col("year"))),
            school_years=pl.col("educ").replace_strict(dict(enumerate(SCHOOL_YEARS)), default=None),
        )
    )


def _dealt(place: pl.Expr, blocks: int, seed: int) -> pl.Expr:
    """A block for each row, as if at random. Polars' own hash may change with its version."""
    x = place.cast(pl.Int64) % _PRIME
    for shift in np.random.default_rng(seed).integers(_PRIME, size=2).tolist():
        x = ((x + shift) % _PRIME).pow(2) % _PRIME
    return (x % blocks).cast(pl.Int16)


def tally(sample: pl.LazyFrame, keys: Sequence[str], settings: SampleSettings) -> pl.DataFrame:
    """`SUMS` and `records` by keys and occupation. A part-timer is half there and half at home."""
    weight, earnings, school = pl.col("perwt"), pl.col("earnings"), pl.col("school_years")
    keys = [*keys, "occ_code"]
    totals = (
        sample.group_by(*keys, "part_time")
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
    at_home = totals.filter("part_time").with_columns(occ_code=pl.lit(HOME, pl.Int16))
    both = pl.concat([totals, at_home]).sort(*keys, "people")
    return both.group_by(keys, maintain_order=True).agg(pl.col("records", *SUMS).sum())


def by_block(tallies: pl.DataFrame, design: Design) -> Array:
    """`SUMS` over year, block, age, group and occupation, with the sums last."""
    tallies = tallies.filter(pl.col("year").is_in(design.years))
    (t, *others), block = positions(tallies, design), tallies["block"].to_numpy()
    sums = np.zeros((len(design.years), block.max() + 1, *shape(design)[1:], len(SUMS)))
    sums[t, block, *others] = tallies.select(SUMS).to_numpy()
    return sums


def means(sums: Array, design: Design) -> tuple[Array, Array, Array, Array]:
    """People, and their mean earnings, log earnings and schooling, in current prices."""
    people, earners, earnings, logs, schooled, school = np.moveaxis(sums, -1, 0)
    earners, schooled = (np.where(count > 0, count, np.nan) for count in (earners, schooled))
    prices = np.reshape(design.prices or 1.0, (-1, 1, 1, 1))
    return people, earnings / earners * prices, logs / earners + np.log(prices), school / schooled


def cell_file(tallies: pl.DataFrame, scheme: Scheme) -> pl.DataFrame:
    """A row for every cell of the scheme, laid out as the authors' file is, with names and prices."""
    names = scheme.crosswalk.names
    design = Design(
        years=tuple(scheme.periods),
        groups=tuple(scheme.groups),
        group_codes=tuple(range(1, len(scheme.groups) + 1)),
        occupations=names,
        occupation_codes=tuple(range(len(names))),
        prices=tuple(scheme.prices[year] for year in scheme.periods),
    )
    t, age, group, occupation = np.indices(shape(design))
    values = means(by_block(tallies, design).sum(axis=1), design)
    columns = {
        "year": np.take(design.years, t),
        "group": group + 1,
        "cohort": len(design.years) - t + age,
        "occ_code": occupation,
        **dict(zip(("num", "occ_income", "occ_ln_income_geo", "occ_grade"), values, strict=True)),
        "age": np.take(FIRST_AGES, age),
    }
    flat = {name: values.ravel() for name, values in columns.items()}
    return design.stated_in(pl.DataFrame(flat, nan_to_null=True))

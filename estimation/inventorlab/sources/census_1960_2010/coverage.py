"""Whom a `people` table leaves out. The microdata of Hsieh et al. (2019) are such a selection."""

import polars as pl

_LEFT_OUT = {
    "only white and black people": pl.col("race") > 2,
    "only ages 25-54": ~pl.col("age").is_between(25, 54),
    "no unemployed people": pl.col("empstatd").is_between(20, 22),
}


def limits(people: pl.LazyFrame) -> list[str]:
    """Phrases that follow "The extract has", found from the data. A full sample has none."""
    seen = people.select(test.any().alias(limit) for limit, test in _LEFT_OUT.items())
    return [
        limit
        for limit, held in seen.collect(engine="streaming").row(0, named=True).items()
        if not held
    ]

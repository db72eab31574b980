"""What the censuses say about each surname (section 3.3.1)."""

import polars as pl

from inventorlab.reading.attrition import RowCounts, Table
from inventorlab.sources.census_surnames.reader import RACES
from inventorlab.surnames.link import KEY, count_spellings
from inventorlab.surnames.normalise import normalise_surnames

SEXES = {"male": 1, "female": 2}

# Whole numbers, scores in tenths and weights in hundredths: sums then come out the same in any order.
_TRAITS = {
    "income": (pl.col("occscore"), 1),
    "education": ((10 * pl.col("edscor50")).round().cast(pl.Int64), 10),
    "earnings": ((10 * pl.col("erscor50")).round().cast(pl.Int64), 10),
    "household_size": (pl.col("famsize"), 1),
    "literacy": (pl.col("lit") == 4, 1),
    "non_native": (pl.col("nativity") > 1, 1),
}
_SCORES = ("income", "education")
"""The traits that every worker has."""
_WEIGHT = (100 * pl.col("perwt").fill_null(1)).round().cast(pl.Int64).sum()
UNCLASSIFIED = 979
"""The occupation "not yet classified". It lies outside the paper's 980-999, but has no scores."""


def _has_education(people: pl.LazyFrame) -> bool:
    return bool(people.select(pl.count("edscor50")).collect(engine="streaming").item())


def _works(people: pl.LazyFrame) -> pl.Expr:
    scores = ["occscore", "edscor50"] if _has_education(people) else ["occscore"]
    return (pl.col("occ1950") < UNCLASSIFIED) & pl.all_horizontal(pl.col(scores).is_not_null())


def population(people: pl.LazyFrame, listed: pl.Series) -> pl.DataFrame:
    """By spelling: its people, and their sum of weights."""
    return count_spellings(people, "namelast", {"weight": _WEIGHT}, listed=listed, transcribed=True)


def workers(people: pl.LazyFrame, spellings: pl.DataFrame) -> pl.LazyFrame:
    """Each worker's surname and scores. `spellings` is a result of `population`."""
    scores = people.filter(_works(people)).select(
        spelling="namelast", income="occscore", education="edscor50"
    )
    keys = spellings.lazy().select("spelling", KEY)
    return scores.join(keys, on="spelling", maintain_order="left").drop("spelling")


def unclassified(people: pl.LazyFrame, listed: pl.Series) -> pl.DataFrame:
    chosen = people.filter(pl.col("occ1950") == UNCLASSIFIED)
    spellings = count_spellings(chosen, "namelast", listed=listed, transcribed=True)
    return spellings.group_by(KEY).agg(unclassified_1930=pl.sum("people"))


def population_shares(spellings: pl.DataFrame, name: str) -> pl.DataFrame:
    legible = spellings.drop_nulls(KEY).group_by(KEY).agg(pl.col("weight").sum())
    return legible.select(KEY, (pl.col("weight") / pl.col("weight").sum()).alias(name))


def backgrounds(people: pl.LazyFrame, listed: pl.Series | None = None) -> pl.DataFrame:
    """By surname, the means over its people of 1930 who had an occupation."""
    values = {name: value for name, (value, _) in _TRAITS.items()}
    working = people.filter(_works(people)).select("namelast", "sex", **values)
    totals = {name: pl.sum(name) for name in _TRAITS}
    totals |= {f"{name}²": (pl.col(name) * pl.col(name)).sum() for name in _SCORES}
    totals |= {f"{name} n": pl.count(name) for name in _TRAITS if name not in _SCORES}
    cells = count_spellings(working, "namelast", totals, ["sex"], listed, transcribed=True)
    by_sex = {
        f"{name}_{label}": pl.col(name) * (pl.col("sex") == code)
        for label, code in SEXES.items()
        for name in (*_SCORES, "people")
    }
    sums = (
        cells.lazy().with_columns(**by_sex).group_by(KEY).agg(pl.exclude("spelling", "sex").sum())
    )

    def mean(name: str, suffix: str = "") -> pl.Expr:
        count = pl.col(f"people{suffix}" if name in _SCORES else f"{name} n")
        value = pl.col(name + suffix) / count / _TRAITS[name][1]
        return pl.when(count > 0).then(value).alias(name + suffix)

    def spread(name: str) -> pl.Expr:
        n = pl.col("people").cast(pl.Int64)
        variance = (n * pl.col(f"{name}²") - pl.col(name) * pl.col(name)) / (n * (n - 1))
        return variance.sqrt() / _TRAITS[name][1]

    spreads = (spread("income") * spread("education")).sqrt()
    means = sums.drop_nulls(KEY).select(
        KEY,
        *map(mean, _TRAITS),
        *(mean(name, f"_{sex}") for sex in SEXES for name in _SCORES),
        workers_1930="people",
        precision=pl.when((pl.col("people") > 1) & (spreads > 0)).then(1 / spreads),
    )
    if not _has_education(people):
        means = means.with_columns(pl.col("^education.*$") * pl.lit(None, pl.Float64))
    return means.collect(engine="streaming")


def census_losses(people: pl.LazyFrame, spellings: pl.DataFrame, listed: pl.Series) -> RowCounts:
    """Who in the 1930 sample does not count towards a listed surname's background."""
    keyed = people.join(spellings.lazy(), left_on="namelast", right_on="spelling", how="left")
    reasons = {
        "no occupation": ~_works(people).fill_null(False),
        "surname illegible": pl.col(KEY).is_null(),
        "surname not in the Census list": ~pl.col(KEY).is_in(listed.implode()),
    }
    return Table.of(keyed).drop(reasons).counts


def dominant_race(surnames: pl.DataFrame) -> pl.DataFrame:
    """The races' shares, and the race with the largest. Suppressed shares are small, and count as zero."""
    shares = {race: pl.col(f"percent_{race}").fill_null(0) for race in RACES}
    largest = pl.max_horizontal(shares.values())
    race = pl.coalesce(pl.when(share == largest).then(pl.lit(r)) for r, share in shares.items())
    return surnames.select(
        pl.col("surname").alias(KEY),
        pl.col("count").alias("population"),
        *shares.values(),
        race=race,
    )


def dominant_ethnicity(ethnicities: pl.DataFrame) -> pl.DataFrame:
    keyed = ethnicities.with_columns(normalise_surnames(ethnicities["surname"]).alias(KEY))
    counts = keyed.group_by(KEY, "ethnicity").agg(pl.col("count").fill_null(1).sum())
    return counts.sort("count", "ethnicity").unique(KEY, keep="last").select(KEY, "ethnicity")

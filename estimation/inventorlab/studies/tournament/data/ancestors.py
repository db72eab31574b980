"""Any historical file with surnames and status, collapsed to surnames like the census of 1930."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from inventorlab.core.validation import Record
from inventorlab.errors import InputError
from inventorlab.reading.attrition import RowCounts
from inventorlab.studies.tournament.data.families import dominant_race
from inventorlab.studies.tournament.data.own_files import read_people, refuse_negative
from inventorlab.studies.tournament.data.reliability import Reliability, split_half
from inventorlab.studies.tournament.settings import Ancestors
from inventorlab.surnames.link import KEY, MatchReport, count_spellings, match_report


@dataclass(frozen=True)
class Backgrounds:
    """What a list of people is linked to."""

    surnames: pl.DataFrame
    """With `surname`, `population`, `race`, and each measure in levels and as `log_<name>`."""
    measures: dict[str, str]
    """Their labels, by column."""
    listed: pl.Series
    """All surnames whose bearers are counted, with or without ancestors."""
    synthetic: bool


class Measure(Record):
    people: int
    """Those who have a value."""
    reliability: Reliability


class AncestorsSummary(Record):
    rows: RowCounts
    match: MatchReport
    surnames: int
    mean_size: float
    median_size: float
    alone: float
    """The share of surnames that have one person only."""
    measures: dict[str, Measure]
    """By header."""
    by_household: bool
    synthetic: bool


def collapse(
    name: str, stated: Ancestors, census: pl.DataFrame
) -> tuple[Backgrounds, AncestorsSummary]:
    setting = f"tournament.ancestors.{name}"
    measures = {f"status_{i}": header for i, header in enumerate(stated.measures, 1)}
    people, rows = read_people(stated, setting, measures, stated.household)
    if stated.logs:
        for column, header in measures.items():
            refuse_negative(people, column, header, stated, f"Set {setting}.logs to false.")
        people = people.with_columns(pl.col(*measures).log1p())

    by_census = stated.per_head_of == "census"
    listed = census["surname"] if by_census else None
    spellings = count_spellings(people, "surname", listed=listed, transcribed=True)
    counted = dominant_race(census) if by_census else _own_counts(spellings)
    keys = spellings.lazy().select(KEY, surname="spelling").join(counted.lazy(), on=KEY, how="semi")
    people = people.join(keys, on="surname", maintain_order="left")
    means = people.group_by(KEY).agg(pl.col(*measures).sort().mean(), ancestors=pl.len())
    surnames = counted.join(means.collect(), on=KEY).sort(KEY)
    if surnames.is_empty():
        raise InputError(
            f"No surname in {stated.file} is legible and in the Census list. Check that "
            f"{setting}.surname names a column of surnames. Outside the United States, set "
            f"{setting}.per_head_of to ancestors."
        )

    units = _households(people, list(measures)) if stated.household else people
    known = people.select(pl.col(*measures).count()).collect()
    sizes = surnames["ancestors"].to_numpy()
    summary = AncestorsSummary(
        rows=rows,
        match=match_report(spellings, counted[KEY]),
        surnames=surnames.height,
        mean_size=sizes.mean(),
        median_size=float(np.median(sizes)),
        alone=(sizes == 1).mean(),
        measures={
            header: Measure(
                people=known[column][0], reliability=split_half(units, column, surnames)
            )
            for column, header in measures.items()
        },
        by_household=bool(stated.household),
        synthetic=stated.synthetic,
    )
    logs = (_log_of(column, stated).alias(f"log_{column}") for column in measures)
    table = surnames.with_columns(logs).rename({KEY: "surname"})
    return Backgrounds(table, measures, counted[KEY], stated.synthetic), summary


def _own_counts(spellings: pl.DataFrame) -> pl.DataFrame:
    counts = spellings.drop_nulls(KEY).group_by(KEY).agg(population=pl.sum("people").cast(pl.Int64))
    return counts.with_columns(race=pl.lit(None, pl.String))


def _households(people: pl.LazyFrame, measures: list[str]) -> pl.LazyFrame:
    """Halves that shared a household would agree for no better reason than that."""
    alone = pl.when(pl.col("household").is_null()).then(pl.int_range(pl.len()))
    homes = people.group_by(KEY, "household", alone.alias("alone"), maintain_order=True)
    return homes.agg(pl.col(measures).sort().mean())


def _log_of(column: str, stated: Ancestors) -> pl.Expr:
    """A measure that is in logs already, or can be negative, stays as it is."""
    mean = pl.col(column)
    return mean if stated.logs else pl.when(mean.min() >= 0).then(mean.log1p()).otherwise(mean)

"""From spells to one row per person and year, and to job-to-job moves."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import reduce

import polars as pl

from inventorlab.reading.attrition import RowCounts, Table
from inventorlab.studies.diffusion.data.prices import real
from inventorlab.studies.diffusion.settings import SampleSettings

EMPLOYMENT = 1
ONE_OFF_PAYMENT = (54, 154)
# The codes of `ausbildung` and `ausbildung_imp`, which do not clash.
EDUCATION = {1: 1, 3: 1, 2: 2, 4: 2, 5: 3, 6: 3, 11: 3, 12: 3}
BLOCK_ROWS = 3_000_000


def blocks_of_people(spells: pl.LazyFrame) -> Iterator[pl.LazyFrame]:
    """Whole careers, few enough at a time to sort in memory. Blocks follow the order of ids."""
    counts = spells.group_by("person").len().sort("person").collect(engine="streaming")
    block = (pl.col("len").cum_sum() - 1) // BLOCK_ROWS
    ranges = counts.group_by(block, maintain_order=True).agg(
        first=pl.col("person").min(), last=pl.col("person").max()
    )
    for first, last in ranges.select("first", "last").iter_rows():
        yield spells.filter(pl.col("person").is_between(first, last)).collect().lazy()


def total(counts: Iterable[RowCounts]) -> RowCounts:
    return reduce(
        lambda a, b: RowCounts(
            rows=a.rows + b.rows, dropped=Counter(a.dropped) + Counter(b.dropped)
        ),
        counts,
    )


def worker_years(
    spells: pl.LazyFrame, settings: SampleSettings
) -> tuple[pl.DataFrame, dict[str, RowCounts]]:
    """Each person's main job on the reference day, and how they came to it."""
    jobs = Table.of(spells).drop(
        {
            "not an employment spell": pl.col("source") != EMPLOYMENT,
            "no establishment": pl.col("establishment").is_null(),
            "training or marginal job": pl.col("status").is_in(settings.excluded_statuses),
            "one-off payment": pl.col("reason").is_in(ONE_OFF_PAYMENT),
        }
    )
    first = _next_reference_year(pl.col("start"), settings).clip(settings.first_year)
    after = _next_reference_year(pl.col("end") + pl.duration(days=1), settings)
    dated = _with_runs(jobs.frame, settings.max_gap_days).with_columns(
        first=first, after=after.clip(upper_bound=settings.last_year + 1)
    )
    jobs = jobs.with_frame(dated.collect().lazy()).drop(
        {"covers no reference day in the sample's years": pl.col("first") >= pl.col("after")}
    )

    held = (
        jobs.frame.with_columns(year=pl.int_ranges("first", "after", dtype=pl.Int32))
        .explode("year")
        .sort(
            ["person", "year", "wage", "start", "establishment"],
            descending=[False, False, True, False, False],
            nulls_last=True,
            maintain_order=True,
        )
    )
    repeated = (pl.col("person") == pl.col("person").shift()) & (pl.col("year").diff() == 0)
    main = Table.of(held.with_columns(parallel=repeated).collect().lazy())
    main = main.drop({"parallel job with lower pay": pl.col("parallel")})

    on_benefits = (
        spells.filter(pl.col("source").is_in(settings.benefit_sources))
        .select("person", year=_next_reference_year(pl.col("start"), settings), benefits=True)
        .unique()
    )
    years = main.frame.join(on_benefits, on=["person", "year"], how="left", maintain_order="left")
    return _describe(years, settings).collect(), {"spells": jobs.counts, "job-years": main.counts}


def _next_reference_year(day: pl.Expr, settings: SampleSettings) -> pl.Expr:
    """The year of the first reference day on or after `day`."""
    return day.dt.year() + (day.dt.month() > settings.reference_month)


def _with_runs(jobs: pl.LazyFrame, max_gap_days: int) -> pl.LazyFrame:
    """Number the stretches of employment, in any job, that no long gap interrupts."""
    covered_until = pl.col("end").cum_max().shift().over("person")
    gap = (pl.col("start") - covered_until).dt.total_days() - 1
    ordered = jobs.sort("person", "start", maintain_order=True)
    return ordered.with_columns(run=(gap > max_gap_days).fill_null(True).cum_sum())


def _describe(years: pl.LazyFrame, settings: SampleSettings) -> pl.LazyFrame:
    worked = (pl.col("person") == pl.col("person").shift()) & (pl.col("year").diff() == 1)
    changed = worked & (pl.col("establishment") != pl.col("establishment").shift())
    unbroken = (pl.col("run") == pl.col("run").shift()) & pl.col("benefits").is_null()
    return years.with_columns(wage=real("wage", settings)).select(
        "person",
        "year",
        "establishment",
        "wage",
        "female",
        "occupation",
        age=(pl.col("year") - pl.col("birth_year")).cast(pl.Int32),
        education=pl.col("education").replace_strict(EDUCATION, default=None, return_dtype=pl.Int8),
        inventor_occupation=pl.col("occupation").is_in(settings.inventor_occupations),
        origin=pl.when(changed).then(pl.col("establishment").shift()),
        moved=(changed & unbroken).fill_null(False),
        wage_growth=pl.when(worked).then(pl.col("wage").log().diff()),
    )


def employers(establishments: pl.LazyFrame, settings: SampleSettings) -> pl.LazyFrame:
    return establishments.with_columns(
        pl.col("year").cast(pl.Int32),
        size=pl.when(pl.col("size") > 0).then("size"),
        mean_wage=real("mean_wage", settings),
    )


def job_to_job(years: pl.LazyFrame) -> Table:
    changes = Table.of(years.filter(pl.col("origin").is_not_null()))
    direct = changes.drop({"through unemployment or a gap": ~pl.col("moved")})
    return direct.with_frame(direct.frame.drop("moved"))


def with_both_ends(
    moves: pl.LazyFrame, establishments: pl.LazyFrame, columns: list[str]
) -> pl.LazyFrame:
    """Add `origin_<column>` and `destination_<column>`, as of the year before the move."""
    for end, key in (("origin", "origin"), ("destination", "establishment")):
        before = establishments.select(
            pl.col("establishment").alias(key),
            pl.col("year") + 1,
            pl.col(columns).name.prefix(f"{end}_"),
        )
        moves = moves.join(before, on=[key, "year"], how="left", maintain_order="left")
    return moves


def with_direction(moves: pl.LazyFrame, establishments: pl.LazyFrame) -> pl.LazyFrame:
    """D of equation (11), by each measure. A tie is no move down."""
    industries = establishments.select("establishment", "year", "industry")
    return (
        with_both_ends(moves, establishments, ["size", "mean_wage"])
        .join(industries, on=["establishment", "year"], how="left", maintain_order="left")
        .with_columns(
            down_size=pl.col("destination_size") < pl.col("origin_size"),
            down_wage=pl.col("destination_mean_wage") < pl.col("origin_mean_wage"),
        )
    )

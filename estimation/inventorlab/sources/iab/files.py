"""Simulated careers as the IAB's Stata files, with parallel jobs, benefits and censored wages."""

from datetime import datetime
from pathlib import Path

import numpy as np
import polars as pl

INFLATION = 0.02
WAGE_CEILING = 180
"""Daily, in the prices of 2015."""
SIDE_JOBS, ONE_OFF_PAYMENTS, NO_EDUCATION = 0.04, 0.01, 0.02


def price_level() -> pl.Expr:
    return ((pl.col("year") - 2015) * INFLATION).exp()


def spell_rows(careers: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    """Spells from one row per person and year worked.

    A row with an `origin` changes employer in the first half of its year, after some weeks on
    benefits if it is `jobless`.
    """
    rows = careers.height
    wage = pl.min_horizontal("wage", WAGE_CEILING) * price_level()
    moves, day = pl.col("origin").is_not_null(), pl.duration(days=1)
    first, last = pl.date("year", 1, 1), pl.date("year", 12, 31)
    leaves = first + pl.duration(days=pl.lit(pl.Series(rng.integers(0, 90, rows))))
    idle = pl.when("jobless").then(pl.Series(rng.integers(10, 80, rows))).otherwise(0)
    years = careers.with_columns(
        leaves=leaves,
        arrives=pl.when(moves).then(leaves + pl.duration(days=idle + 1)).otherwise(first),
        pay=wage,
        education=pl.when(pl.Series(rng.random(rows) > NO_EDUCATION)).then("education"),
        luck=rng.random(rows),
        elsewhere=careers["establishment"].gather(rng.permutation(rows)),
    )

    def spells(condition: pl.Expr, **changes: pl.Expr) -> pl.DataFrame:
        columns = {
            "persnr": pl.col("person"),
            "betnr": pl.col("establishment"),
            "begepi": pl.col("arrives"),
            "endepi": last,
            "quelle": pl.lit(1),
            "tentgelt": pl.col("pay"),
            "frau": pl.col("female"),
            "gebjahr": pl.col("birth_year"),
            "ausbildung": pl.col("education"),
            "beruf2010_3": pl.col("occupation"),
            "erwstat": pl.lit(101),
            "grund": pl.lit(150),
        }
        return years.filter(condition).select(**columns | changes)

    nothing, luck, pay = pl.lit(None), pl.col("luck"), pl.col("pay")
    parts = [
        spells(pl.lit(True)),
        spells(
            moves, betnr=pl.col("origin"), begepi=first, endepi=pl.col("leaves"), grund=pl.lit(130)
        ),
        spells(
            moves & pl.col("jobless"),
            betnr=nothing,
            begepi=pl.col("leaves") + day,
            endepi=pl.col("arrives") - day,
            quelle=pl.lit(2),
            tentgelt=0.4 * pay,
            erwstat=nothing,
            grund=nothing,
        ),
        spells(
            luck < SIDE_JOBS,
            betnr=pl.col("elsewhere"),
            tentgelt=0.15 * pay,
            erwstat=pl.when(luck < SIDE_JOBS / 2).then(109).otherwise(101),
        ),
        spells(
            luck > 1 - ONE_OFF_PAYMENTS,
            begepi=pl.date("year", 6, 1),
            endepi=pl.date("year", 6, 30),
            tentgelt=3 * pay,
            grund=pl.lit(154),
        ),
    ]
    stacked = pl.concat(parts, how="vertical_relaxed").with_columns(pl.col("tentgelt").round(2))
    return stacked.sort("persnr", "begepi", maintain_order=True)


def establishment_rows(establishments: pl.DataFrame) -> pl.DataFrame:
    return establishments.select(
        betnr="establishment",
        jahr="year",
        az_ges="size",
        te_imp_mw=(pl.col("mean_wage") * price_level()).round(2),
        w08_3_gen="industry",
        ao_bula="state",
    )


def write_stata(frame: pl.DataFrame, path: Path) -> None:
    dates = {name: "td" for name, dtype in frame.schema.items() if dtype == pl.Date}
    narrow = frame.with_columns((pl.selectors.integer() | pl.selectors.boolean()).cast(pl.Int32))
    narrow.to_pandas().to_stata(
        path,
        write_index=False,
        version=118,
        convert_dates=dates,
        data_label="Synthetic data from inventorlab",
        time_stamp=datetime(2024, 1, 1),
    )

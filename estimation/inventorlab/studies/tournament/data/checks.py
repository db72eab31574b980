"""Three doubts about the paper's facts: race within surnames, a missing code, and rare surnames."""

from itertools import pairwise

import numpy as np
import polars as pl

from inventorlab.studies.tournament.data.regressions import regression_table, stated_tables
from inventorlab.studies.tournament.steps.results import Band, Checks, Placebo, Summary

BLACK_SHARES = (0, 1, 5, 10, 25, 50)
"""In percent. A mostly white surname is at most half Black."""
NEIGHBOURS = (-5, -4, -3, -2, -1, 1, 2, 3, 4, 5)


def check_facts(panel: pl.DataFrame) -> Checks:
    unclassified = float(panel["unclassified_1930"].sum())
    return Checks(
        tables={n: regression_table(panel, t) for n, t in stated_tables()["checks"].items()},
        placebos=placebos(panel),
        by_black_share=by_black_share(panel, "inventors"),
        unclassified_share=unclassified / (unclassified + float(panel["workers_1930"].sum())),
        education_with_code=weighted_summary(panel, "education_with_code"),
    )


def placebos(panel: pl.DataFrame) -> dict[str, Placebo]:
    """Each surname takes the background of a neighbour in size, so that only size is left to act.

    A mean of few skewed values has a low log. Rare surnames therefore have both low log education
    and low log quality, whatever the one does for the other.
    """
    ranked = panel.sort("workers_1930", "population", pl.col("surname").str.reverse())
    backgrounds = pl.col("income", "education", "log_income", "log_education")
    tables, draws = stated_tables()["tables"], dict[str, list[float]]()
    both = {"title": "", "columns": [tables[name]["common"] for name in ("Table 2", "Table 3")]}
    for distance in NEIGHBOURS:
        table = regression_table(ranked.with_columns(backgrounds.shift(distance)), both)
        for column in table.columns:
            for name, found in (
                column.regression.coefficients if column.regression else {}
            ).items():
                draws.setdefault(name, []).append(found.value)
    return {
        name: Placebo(mean=float(np.mean(values)), se=np.std(values, ddof=1) / np.sqrt(len(values)))
        for name, values in draws.items()
        if len(values) > 1
    }


def by_black_share(surnames: pl.DataFrame, count: str) -> list[Band]:
    """Effects for the dominant race leave these differences in. `count` names the people."""
    average = float(surnames[count].sum()) / float(surnames["population"].sum())
    white, bands = surnames.filter(race="white"), []
    for low, high in pairwise(BLACK_SHARES) if average else ():
        band = white.filter(pl.col("percent_black").is_between(low, high, closed="left"))
        if band.height:
            people = int(band[count].sum())
            per_head = people / float(band["population"].sum()) / average
            label = f"{low}% to {high}%"
            bands.append(Band(label=label, surnames=band.height, people=people, per_head=per_head))
    return bands


def weighted_summary(sample: pl.DataFrame, name: str) -> Summary | None:
    values, weights = sample.select(name, "population").drop_nulls().to_numpy().astype(float).T
    if not len(values):
        return None
    mean = np.average(values, weights=weights)
    sd = np.sqrt(np.average((values - mean) ** 2, weights=weights))
    return Summary(surnames=len(values), mean=mean, sd=sd)

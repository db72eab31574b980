from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.core.study import Origin
from inventorlab.studies.search.data.checks import move_case, screened_cases, shuffled_moves
from inventorlab.studies.search.data.event_paths import event_paths
from inventorlab.studies.search.data.observed import observed_careers
from inventorlab.studies.search.data.pairs import DESIGNS
from inventorlab.studies.search.settings import EstimateSettings
from inventorlab.studies.search.steps.results import Checks

SYNTHETIC_SHUFFLES = 5
"""Enough to show the test at work on people whose gain is known."""


def paths(years: Path, settings: EstimateSettings, seed: int, events: Path) -> None:
    panel = pl.read_parquet(years).drop("^.*_id$")
    pl.concat(
        event_paths(panel, design, settings, seed).select(pl.lit(design).alias("design"), pl.all())
        for design in DESIGNS
    ).write_parquet(events)


def check(
    patents: Path,
    names: Path,
    origin: Origin,
    settings: EstimateSettings,
    count_returns: bool,
    seed: int,
    checks: Path,
) -> None:
    sample, named = pl.scan_parquet(patents), pl.read_parquet(names)
    careers = observed_careers(sample, count_returns)
    cases = {
        "baseline": move_case(careers, settings, seed),
        "same_gap": move_case(careers, settings, seed, also=("years_since_last",)),
    }
    draws = min(settings.shuffles, SYNTHETIC_SHUFFLES)
    if origin == "real":
        draws = settings.shuffles
        cases |= screened_cases(sample, named.lazy(), settings, seed, count_returns)
    shuffled = shuffled_moves(careers, settings.window, draws, seed)
    save(Checks(shuffled=shuffled, cases=cases, named_firms=named.height), checks)

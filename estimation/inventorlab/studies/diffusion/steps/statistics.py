from pathlib import Path

import polars as pl

from inventorlab.core.storage import load, save
from inventorlab.studies.diffusion.data.descriptives import describe_inventors, describe_workers
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Sample, Statistics

LAST_YEAR_OF_TABLE_2 = 2014


def run(
    window: int,
    dispersion_years: tuple[int, int],
    rule: Disclosure,
    statistics: Path,
    establishments: Path | None = None,
    years: Path | None = None,
    moves: Path | None = None,
    description: Path | None = None,
    worker_years: Path | None = None,
) -> None:
    found, last_year = Statistics(values={}, suppressed=[]), LAST_YEAR_OF_TABLE_2
    if establishments and years and moves and description:
        panel, inventor_years, flows = map(pl.scan_parquet, (establishments, years, moves))
        found = describe_inventors(panel, inventor_years, flows, window, dispersion_years, rule)
        if (sample := load(Sample, description)).source == "invbio":
            last_year = sample.last_year
    if worker_years:
        others = describe_workers(pl.scan_parquet(worker_years), last_year, rule)
        found = Statistics(
            values=found.values | others.values, suppressed=found.suppressed + others.suppressed
        )
    save(found, statistics)

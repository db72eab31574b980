from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.diffusion.data.descriptives import describe_inventors, describe_workers
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Statistics


def run(
    establishments: Path,
    years: Path,
    moves: Path,
    window: int,
    dispersion_years: tuple[int, int],
    rule: Disclosure,
    statistics: Path,
    worker_years: Path | None = None,
) -> None:
    panel, inventor_years, flows = map(pl.scan_parquet, (establishments, years, moves))
    found = describe_inventors(panel, inventor_years, flows, window, dispersion_years, rule)
    if worker_years:
        last_year = panel.select(pl.max("year")).collect().item()
        others = describe_workers(pl.scan_parquet(worker_years), last_year, rule)
        found = Statistics(
            values=found.values | others.values, suppressed=found.suppressed + others.suppressed
        )
    save(found, statistics)

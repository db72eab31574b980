from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.search.data.estimates import estimate_mobility
from inventorlab.studies.search.settings import EstimateSettings


def run(sample: Path, settings: EstimateSettings, seed: int, mobility: Path, events: Path) -> None:
    summary, event_study = estimate_mobility(pl.scan_parquet(sample), settings, seed)
    save(summary, mobility)
    event_study.write_parquet(events)

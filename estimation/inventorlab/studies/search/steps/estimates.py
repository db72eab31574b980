from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.search.data.estimates import estimate_mobility
from inventorlab.studies.search.settings import EstimateSettings


def run(
    patents: Path, settings: EstimateSettings, count_returns: bool, seed: int, mobility: Path
) -> None:
    save(estimate_mobility(pl.scan_parquet(patents), settings, seed, count_returns), mobility)

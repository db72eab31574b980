from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.learning.data.dispersion import measure_dispersion


def run(earners: Path, resamples: int, seed: int, dispersion: Path) -> None:
    save(measure_dispersion(pl.scan_parquet(earners), resamples, seed), dispersion)

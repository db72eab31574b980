from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.tournament.data.estimates import estimate


def run(panel: Path, estimates: Path, hold_size_fixed: bool = True) -> None:
    save(estimate(pl.read_parquet(panel), hold_size_fixed), estimates)

from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.diffusion.data.regressions import (
    estimate,
    growth_specifications,
    worker_specifications,
)
from inventorlab.studies.diffusion.settings import Disclosure


def of_growth(panel: Path, no_inflow_dummy: bool, rule: Disclosure, regressions: Path) -> None:
    save(
        estimate(pl.scan_parquet(panel), growth_specifications(no_inflow_dummy), rule), regressions
    )


def of_moves(panel: Path, rule: Disclosure, regressions: Path) -> None:
    save(estimate(pl.scan_parquet(panel), worker_specifications(), rule), regressions)

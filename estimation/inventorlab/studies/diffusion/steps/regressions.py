from pathlib import Path

import polars as pl

from inventorlab.core.storage import load, save
from inventorlab.studies.diffusion.data.regressions import (
    estimate,
    growth_specifications,
    worker_specifications,
)
from inventorlab.studies.diffusion.data.robustness import check_robustness
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Sample


def of_growth(
    panel: Path, description: Path, no_inflow_dummy: bool, rule: Disclosure, regressions: Path
) -> None:
    sample = load(Sample, description)
    tables = growth_specifications(no_inflow_dummy, sample.known, sample.cited)
    save(estimate(pl.scan_parquet(panel), tables, rule), regressions)


def robustness(
    panel: Path,
    moves: Path,
    description: Path,
    no_inflow_dummy: bool,
    rule: Disclosure,
    shuffles: int,
    seed: int,
    checks: Path,
) -> None:
    tables = growth_specifications(no_inflow_dummy, load(Sample, description).known)
    frames = pl.scan_parquet(panel), pl.scan_parquet(moves)
    save(check_robustness(*frames, tables["ols"][0], tables["iv"][0], rule, shuffles, seed), checks)


def of_moves(panel: Path, rule: Disclosure, regressions: Path) -> None:
    save(estimate(pl.scan_parquet(panel), worker_specifications(), rule), regressions)

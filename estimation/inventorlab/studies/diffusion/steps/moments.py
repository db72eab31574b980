from pathlib import Path

import polars as pl

from inventorlab.calibration.moments import MomentFile, Provenance
from inventorlab.core.storage import load, save
from inventorlab.studies.diffusion.data.targets import MONTHS, measure_targets
from inventorlab.studies.diffusion.settings import Disclosure, EstimateSettings


def run(
    establishments: Path,
    moves: Path,
    origin: Provenance,
    settings: EstimateSettings,
    rule: Disclosure,
    yearly_growth: float,
    seed: int,
    moments: Path,
) -> None:
    found = measure_targets(
        pl.scan_parquet(establishments), pl.scan_parquet(moves), settings, rule, seed
    )
    external = {"growth": yearly_growth / MONTHS}
    save(
        MomentFile.estimated(
            "diffusion", origin, found.values, found.covariance, external, found.notes
        ),
        moments,
    )


def from_the_paper(published: Path, moments: Path) -> None:
    """Workers' careers alone give none of the targets."""
    save(load(MomentFile, published), moments)

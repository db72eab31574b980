from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.search.data.observed import observed_careers, with_outcomes
from inventorlab.studies.search.data.sample import build_sample
from inventorlab.studies.search.settings import SampleSettings


def run(
    patentsview: Path, settings: SampleSettings, sample: Path, audit: Path, years: Path
) -> None:
    tables = {path.stem: pl.scan_parquet(path) for path in patentsview.glob("*.parquet")}
    frame, counts = build_sample(tables, settings)
    frame.sink_parquet(sample)
    save(counts, audit)
    written = pl.scan_parquet(sample)
    with_outcomes(observed_careers(written).years, written)[0].write_parquet(years)

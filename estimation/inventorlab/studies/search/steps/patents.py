from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.search.data.relatives import merge_relatives
from inventorlab.studies.search.data.sample import build_sample, firm_names
from inventorlab.studies.search.settings import SampleSettings


def run(
    patentsview: Path, settings: SampleSettings, patents: Path, names: Path, audit: Path
) -> None:
    tables = {path.stem: pl.scan_parquet(path) for path in patentsview.glob("*.parquet")}
    frame, counts = build_sample(tables, settings)
    firm_names(tables, frame).sink_parquet(names)
    merge_relatives(frame, pl.scan_parquet(names), settings.screen_moves).sink_parquet(patents)
    save(counts, audit)

from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.reading.attrition import Audit
from inventorlab.studies.learning.data.sample import select_earners
from inventorlab.studies.learning.settings import SampleSettings


def run(census_1960_2010: Path, settings: SampleSettings, earners: Path, audit: Path) -> None:
    table = select_earners(pl.scan_parquet(census_1960_2010 / "people.parquet"), settings)
    table.frame.sink_parquet(earners)
    save(Audit(tables={"earners": table.counts}), audit)

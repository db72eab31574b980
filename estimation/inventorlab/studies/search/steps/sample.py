from pathlib import Path

import polars as pl

from inventorlab.core.storage import load, save
from inventorlab.reading.attrition import Audit
from inventorlab.studies.search.data import panels
from inventorlab.studies.search.data.sample import with_citations


def run(
    patents: Path,
    dropped: Path,
    patentsview: Path,
    count_returns: bool,
    window: int,
    sample: Path,
    years: Path,
    careers: Path,
    events: Path,
    audit: Path,
) -> None:
    frame, counts = pl.scan_parquet(patents), dict(load(Audit, dropped).tables)
    if (citations := patentsview / "citations.parquet").exists():
        frame, counts["citations"] = with_citations(frame, pl.scan_parquet(citations))
    frame.sink_parquet(sample)
    save(Audit(tables=counts), audit)
    patenting = panels.inventor_years(pl.scan_parquet(sample), count_returns)
    patenting.write_parquet(years)
    panels.whole_careers(patenting).sink_parquet(careers)
    panels.move_events(patenting, window).sink_parquet(events)

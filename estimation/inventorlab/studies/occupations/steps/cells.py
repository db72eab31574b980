from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit
from inventorlab.studies.occupations.data import sample
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.data.panels import cell_panel
from inventorlab.studies.occupations.settings import SampleSettings

STATE_YEARS = (1980, 1990)


def from_census(
    census_1960_2010: Path,
    settings: SampleSettings,
    seed: int,
    cell_file: Path,
    panel: Path,
    blocks: Path,
    state_cells: Path,
    audit: Path,
) -> None:
    people = pl.scan_parquet(census_1960_2010 / "people.parquet", glob=False)
    kept = sample.select_sample(people, settings.blocks, seed)
    save(Audit(tables={"people": kept.counts}), audit)

    tallies = sample.tally(kept.frame, ["year", "block", "age", "group"], "occupation", settings)
    tallies.write_parquet(blocks)
    _write(sample.cell_file(sample.by_block(tallies).sum(axis=1)), cell_file, panel)

    pooled = kept.frame.filter(pl.col("year").is_in(STATE_YEARS))
    sample.tally(pooled, ["statefip", "group"], "broad", settings).write_parquet(state_cells)


def from_cell_file(occupation_cells: Path, cell_file: Path, panel: Path) -> None:
    _write(pl.read_parquet(occupation_cells / "cells.parquet", glob=False), cell_file, panel)


def _write(cells: pl.DataFrame, cell_file: Path, panel: Path) -> None:
    try:
        checked = Cells.of(cells)
    except InputError as error:
        raise InputError(
            f"{error} Other data are chosen by occupations.prefer_cell_file and occupations.data."
        ) from None
    cells.write_parquet(cell_file)
    cell_panel(checked).write_parquet(panel)

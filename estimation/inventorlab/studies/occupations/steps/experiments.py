from pathlib import Path

import polars as pl

from inventorlab.storage import save
from inventorlab.studies.occupations.cells import Cells
from inventorlab.studies.occupations.experiments import analyse
from inventorlab.studies.occupations.settings import OccupationsModel


def run(cell_file: Path, model: OccupationsModel, analysis: Path) -> None:
    save(analyse(model.resolve(), Cells.of(pl.read_parquet(cell_file))), analysis)

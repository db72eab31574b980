from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model.experiments import analyse
from inventorlab.studies.occupations.settings import OccupationsModel


def run(cell_file: Path, model: OccupationsModel, analysis: Path) -> None:
    save(analyse(model.resolve(), Cells.of(pl.read_parquet(cell_file))), analysis)

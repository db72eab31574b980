import logging
from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.core.study import Origin
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model.experiments import analyse
from inventorlab.studies.occupations.settings import Experiment, OccupationsModel


def run(
    cell_file: Path,
    model: OccupationsModel,
    experiments: dict[str, Experiment],
    origin: Origin,
    analysis: Path,
) -> None:
    cells = Cells.of(pl.read_parquet(cell_file))
    results = analyse(model.resolve(), cells, experiments, thorough=origin == "real")
    for doubt in results.doubts:
        logging.getLogger("inventorlab").warning(doubt)
    save(results, analysis)

from pathlib import Path

import polars as pl

from inventorlab.storage import save
from inventorlab.studies.occupations.settings import OccupationsModel, StateSettings
from inventorlab.studies.occupations.states import compare_states


def run(
    state_cells: Path,
    model: OccupationsModel,
    settings: StateSettings,
    states: Path,
    discrimination_index: Path | None = None,
) -> None:
    index = (
        pl.read_parquet(discrimination_index / "states.parquet") if discrimination_index else None
    )
    save(compare_states(model.resolve(), pl.read_parquet(state_cells), index, settings), states)

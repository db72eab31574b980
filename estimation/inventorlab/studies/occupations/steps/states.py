from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.occupations.data.states import compare_states
from inventorlab.studies.occupations.settings import OccupationsModel, StateSettings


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

"""Cells for `solve`, from files or frames."""

import os
from pathlib import Path
from typing import Any

from inventorlab.errors import InputError
from inventorlab.reading.attrition import RowCounts, Table
from inventorlab.reading.frames import read_frame, warn_of_losses
from inventorlab.sources.catalog import sources
from inventorlab.sources.occupation_cells.reader import COLUMNS, combined
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.settings import CellSettings

DEFAULT_FOLDER = Path("data_raw/occupation_cells")


def read_cells(cells: Any = None, settings: CellSettings | None = None) -> Cells:
    """`cells` is a cell file, a folder of them, a polars or pandas frame, or a list of these."""
    source = sources()["occupation_cells"]
    if cells is None and not source.find(DEFAULT_FOLDER).complete:
        raise InputError(
            f"The occupations model is estimated on cells, and {DEFAULT_FOLDER} holds none. Name a "
            "file with --cells (in Python, cells=). A run of the study leaves one at "
            f"data_interim/panels/occupations/cell_file.parquet. Or: {source.access}"
        )
    cells = DEFAULT_FOLDER if cells is None else cells
    parts = list(cells) if isinstance(cells, list | tuple) else [cells]
    if not parts:
        raise InputError("cells is an empty list. Put a cell file or a frame in it.")
    tables: dict[str, Table] = {}
    for number, part in enumerate(parts, start=1):
        if isinstance(part, str | os.PathLike):
            paths = source.files_at(Path(part).expanduser())["cells"]
            tables |= {str(path): read_frame(path, COLUMNS, warn=False) for path in paths}
        else:
            name = "the cells" if len(parts) == 1 else f"frame {number} of the cells"
            tables[name] = read_frame(part, COLUMNS, name=name, warn=False)
    table = combined(tables)
    warn_of_lost_cells(" and ".join(tables), table.counts)
    return Cells.of(table.frame.collect(), settings)


def warn_of_lost_cells(where: str, counts: RowCounts) -> None:
    """Totals are part of the authors' layout, and no loss."""
    lost = {why: n for why, n in counts.dropped.items() if not why.startswith("total over")}
    warn_of_losses(where, counts.model_copy(update={"dropped": lost}))

"""A solution's frames and figure in a notebook."""

import polars as pl

from inventorlab.library.curves import lines
from inventorlab.report.exhibits import Panel
from inventorlab.studies.search.exhibits.labels import LABELS
from inventorlab.studies.search.model.solver import SearchSolution


def labels(solution: SearchSolution) -> dict[str, str]:
    return LABELS


def frames(solution: SearchSolution) -> dict[str, pl.DataFrame]:
    ladder = pl.DataFrame([rung._asdict() for rung in solution.economy.ladder])
    share = pl.col("mass") / pl.col("mass").sum()
    return {"ladder": ladder.with_row_index("rung", 1).with_columns(share_of_matches=share)}


def panels(solution: SearchSolution) -> list[Panel]:
    """The paper's Figure 3, and what a match of each quality invents."""
    ladder = frames(solution)["ladder"]
    return [
        lines(ladder, "quality", y, x_label="Match quality", y_label=label)
        for y, label in (
            ("share_of_matches", "Share of matched inventors"),
            ("innovation", "Innovations a year"),
        )
    ]

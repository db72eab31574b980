"""A solution's frames and figure in a notebook."""

import polars as pl

from inventorlab.library.curves import lines
from inventorlab.report.exhibits import Panel
from inventorlab.studies.learning.exhibits.labels import LABELS
from inventorlab.studies.learning.model.profiles import profile
from inventorlab.studies.learning.model.solver import Solution


def labels(solution: Solution) -> dict[str, str]:
    return LABELS


def frames(solution: Solution) -> dict[str, pl.DataFrame]:
    shown = profile(solution)
    curves = {"Earnings": shown.earnings_lorenz, "Present value": shown.value_lorenz}
    return {
        "people": pl.DataFrame(shown.model_dump(include={"productivity", "search", "density"})),
        "lorenz": pl.concat(
            pl.DataFrame({"measure": name, "poorest": shown.poorest, "share": shares})
            for name, shares in curves.items()
        ),
    }


def panels(solution: Solution) -> list[Panel]:
    """The paper's Figures 1 to 3."""
    found = frames(solution)
    people = [
        lines(found["people"], "productivity", y, x_label="Productivity", y_label=label, x_log=True)
        for y, label in (("search", "Share of time spent learning"), ("density", "Density"))
    ]
    axes = {"x_label": "Poorest share of people", "y_label": "Their share", "diagonal": True}
    return [*people, lines(found["lorenz"], "poorest", "share", by="measure", **axes)]

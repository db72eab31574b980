"""A solution's frames and figure in a notebook."""

import numpy as np
import polars as pl

from inventorlab.library.curves import lines
from inventorlab.report.exhibits import Panel
from inventorlab.studies.occupations.data.panels import mean_log_tau
from inventorlab.studies.occupations.exhibits.labels import moment_labels
from inventorlab.studies.occupations.model.solver import Solution

_HELD = {"both": "all barriers", "tau_h": "barriers to schooling", "tau_w": "barriers at work"}


def labels(solution: Solution) -> dict[str, str]:
    return moment_labels(solution.design)


def frames(solution: Solution) -> dict[str, pl.DataFrame]:
    design = solution.design
    years, tau = list(design.years), np.exp(mean_log_tau(solution.estimates))
    paths = {"As estimated": solution.outcomes} | {
        f"With {words} of {years[0]}": solution.held[held] for held, words in _HELD.items()
    }
    return {
        "frictions": pl.concat(
            pl.DataFrame({"group": group, "year": years, "mean_friction": tau[:, g]})
            for g, group in enumerate(design.groups)
        ),
        "outcomes": pl.concat(
            pl.DataFrame({"economy": name, "year": years, **outcomes})
            for name, outcomes in paths.items()
        ),
    }


def panels(solution: Solution) -> list[Panel]:
    """The fall of the barriers, and output with and without it."""
    found = frames(solution)
    return [
        lines(found[frame], "year", y, by=by, x_label="Year", y_label=label)
        for frame, y, by, label in (
            ("frictions", "mean_friction", "group", "Mean friction (1 is none)"),
            ("outcomes", "market_gdp", "economy", "Market GDP per person"),
        )
    ]

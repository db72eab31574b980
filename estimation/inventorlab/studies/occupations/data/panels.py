"""Cells and frictions as tables with readable columns, for plots and users' regressions."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from inventorlab.sources.census_1960_2010.occupation_codes import HOME, OCCUPATIONS
from inventorlab.studies.occupations.data.cells import AGES, REFERENCE, YOUNG, Cells, shape
from inventorlab.studies.occupations.data.design import BAND, Design
from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.estimation import Estimates


def cell_panel(cells: Cells) -> pl.DataFrame:
    design = cells.design
    t, age, group, occupation = np.indices(shape(design))
    young_in = [design.years[0] - 2 * BAND, design.years[0] - BAND, *design.years]
    return _frame(
        design,
        (t, group, occupation),
        age=np.take(AGES, age),
        cohort=np.take(young_in, t + 2 - age),
        people=cells.people,
        share=cells.p,
        mean_earnings=cells.mean,
        geometric_earnings=cells.geometric,
        school_years=cells.school_years,
    )


def friction_panel(e: Estimates, log_tau_se: Array) -> pl.DataFrame:
    """One row per year, market occupation and group other than the reference."""
    barriers, design = e.barriers, e.cells.design
    frame = _frame(
        design,
        list(np.indices(e.tau.shape)),
        tau=filled_tau(e),
        log_tau_se=log_tau_se,
        tau_w=1 - barriers.kept,
        tau_h=barriers.cost - 1,
        z=barriers.z,
        filled=np.isnan(e.tau),
        share=e.cells.p[:, YOUNG],
        weight=np.broadcast_to(e.cells.weights, e.tau.shape),
    )
    others = pl.col("group") != design.groups[REFERENCE]
    return frame.filter(others, pl.col("occupation_code") != HOME)


def mean_log_tau(e: Estimates) -> Array:
    """By year and group."""
    return np.log(filled_tau(e)) @ e.cells.weights


def filled_tau(e: Estimates) -> Array:
    filled = equations.composite(e.parameters, e.barriers.kept, e.barriers.cost)
    return np.where(np.isnan(e.tau), filled, e.tau)


def _frame(design: Design, index: Sequence[np.ndarray], **columns: np.ndarray) -> pl.DataFrame:
    t, group, occupation = (positions.ravel() for positions in index)
    words = [set(key.split("_")) for key in design.group_keys]

    def flag(yes: set[str], no: set[str]) -> pl.Series:
        flags = [1 if yes & own else 0 if no & own else None for own in words]
        return pl.Series(flags, dtype=pl.Int64).gather(group)

    broad = (
        [o.broad for o in OCCUPATIONS] if design.paper_codes else [None] * len(design.occupations)
    )
    labels = {
        "year": np.take(design.years, t),
        "group": np.take(design.groups, group),
        "female": flag({"women", "female"}, {"men", "male"}),
        "black": flag({"black"}, {"white", "asian", "hispanic"}),
        "occupation_code": np.take(design.occupation_codes, occupation),
        "occupation": np.take(design.occupations, occupation),
        "broad_group": pl.Series(broad, dtype=pl.Int64).gather(occupation),
    }
    values = {name: array.ravel() for name, array in columns.items()}
    # The year is the first axis, so each year has the same cells in the same order.
    keys = {"cell": np.arange(len(t)) % (len(t) // len(design.years)) + 1, "period": t + 1}
    return pl.DataFrame(labels | values | keys, nan_to_null=True)

"""Cells and frictions as tables with readable columns, for plots and users' regressions."""

import numpy as np
import polars as pl

from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, HOME, OCCUPATIONS
from inventorlab.studies.occupations.data.cells import AGES, SHAPE, WHITE_MEN, YOUNG, Cells
from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.estimation import Estimates


def cell_panel(cells: Cells) -> pl.DataFrame:
    t, age, group, occupation = np.indices(SHAPE)
    return _frame(
        _labels(t, group, occupation)
        | {
            "age": np.take(AGES, age),
            "cohort": np.take(YEARS, t) - 10 * age,
            "people": cells.people,
            "share": cells.p,
            "mean_earnings": cells.mean,
            "geometric_earnings": cells.geometric,
            "school_years": cells.school_years,
        }
    )


def friction_panel(e: Estimates, log_tau_se: Array) -> pl.DataFrame:
    """One row per year, market occupation and group other than white men."""
    barriers = e.barriers
    frame = _frame(
        _labels(*np.indices(e.tau.shape))
        | {
            "tau": _filled_tau(e),
            "log_tau_se": log_tau_se,
            "tau_w": 1 - barriers.kept,
            "tau_h": barriers.cost - 1,
            "z": barriers.z,
            "filled": np.isnan(e.tau),
            "share": e.cells.p[:, YOUNG],
            "weight": np.broadcast_to(_weights(e), e.tau.shape),
        }
    )
    return frame.filter(pl.col("group") != GROUPS[WHITE_MEN], pl.col("occupation_code") != HOME)


def mean_log_tau(e: Estimates) -> Array:
    """By year and group."""
    return np.log(_filled_tau(e)) @ _weights(e)


def _filled_tau(e: Estimates) -> Array:
    filled = equations.composite(e.parameters, e.barriers.kept, e.barriers.cost)
    return np.where(np.isnan(e.tau), filled, e.tau)


def _weights(e: Estimates) -> Array:
    """Shares of earnings, the same in all years so that no trend comes from composition."""
    return e.cells.omega.mean(axis=0)


def _labels(t: np.ndarray, group: np.ndarray, occupation: np.ndarray) -> dict[str, np.ndarray]:
    return {
        "year": np.take(YEARS, t),
        "group": np.take(GROUPS, group),
        "female": group % 2,
        "black": group // 2,
        "occupation_code": occupation,
        "occupation": np.take([entry.name for entry in OCCUPATIONS], occupation),
        "broad_group": np.take([entry.broad for entry in OCCUPATIONS], occupation),
    }


def _frame(columns: dict[str, np.ndarray]) -> pl.DataFrame:
    return pl.DataFrame(
        {name: values.ravel() for name, values in columns.items()}, nan_to_null=True
    )

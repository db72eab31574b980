"""Estimates the model on a set of cells, solves it, and accounts for its growth."""

import logging
import math
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import polars as pl

from inventorlab.core.display import Displayed
from inventorlab.core.models import Moments
from inventorlab.errors import InputError, NoSolutionError
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import read_source
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model import accounting
from inventorlab.studies.occupations.model.accounting import AGGREGATES, FRICTIONS, SPAN, Outcomes
from inventorlab.studies.occupations.model.equilibrium import Equilibrium, solve_equilibrium
from inventorlab.studies.occupations.model.estimation import Estimates, estimate
from inventorlab.studies.occupations.model.parameters import PRESETS, Parameters

DEFAULT_FOLDER = Path("data_raw/occupation_cells")

logger = logging.getLogger(__name__)


@dataclass(frozen=True, repr=False)
class Solution(Displayed):
    parameters: Parameters
    moments: Moments
    diagnostics: dict[str, Any]
    estimates: Estimates
    equilibrium: Equilibrium
    outcomes: Outcomes
    held: dict[str, Outcomes]
    """The outcomes with `both` frictions, `tau_h` or `tau_w` held at their 1960 values."""


def solve_preset(preset: str | None = None, /, cells: Any = None, **overrides: Any) -> Solution:
    """`cells` is a cell file, its folder, or a polars or pandas frame with its columns."""
    parameters = PRESETS.get(preset, **overrides)
    return solve(parameters, read_cells(cells))


def read_cells(cells: Any = None) -> Cells:
    source = sources()["occupation_cells"]
    if cells is None and not source.find(DEFAULT_FOLDER).complete:
        raise InputError(
            f"The occupations model is estimated on cells, and {DEFAULT_FOLDER} holds none. Name a "
            "file with --cells (in Python, cells=). A run of the study leaves one at "
            f"data_interim/panels/occupations/cell_file.parquet. Or: {source.access}"
        )
    with TemporaryDirectory() as scratch:
        if cells is None or isinstance(cells, str | Path):
            path = Path(cells or DEFAULT_FOLDER).expanduser()
        else:  # a frame meets the same checks as a file
            path = Path(scratch) / "cells"
            pl.DataFrame(cells).write_parquet(path)
        with read_source(source, path, ReadingSettings()) as tables:
            for reason, count in tables["cells"].dropped.items():
                if not reason.startswith(("total", "blank")):
                    logger.warning("%s: left out %d of the rows (%s).", path, count, reason)
            return Cells.of(tables["cells"].frame.collect())


def solve(k: Parameters, cells: Cells) -> Solution:
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            return _solve(k, cells)
    except FloatingPointError as error:
        raise NoSolutionError(
            f"At these parameters some occupations' shares or frictions leave the range of "
            f"numbers ({error}). Lower theta, raise eta, or set tau_h_floor."
        ) from None


def _solve(k: Parameters, cells: Cells) -> Solution:
    e = estimate(k, cells)
    barriers = replace(
        e.barriers, kept=e.barriers.kept**k.tau_w_scale, cost=e.barriers.cost**k.tau_h_scale
    )
    equilibrium = solve_equilibrium(e, barriers)
    actual = accounting.outcomes(equilibrium)
    held = {
        name: accounting.outcomes_with(e, accounting.held_at_1960(barriers, parts))
        for name, parts in FRICTIONS.items()
    }
    free = accounting.outcomes_with(e, accounting.removed(barriers, FRICTIONS["both"]))
    unscaled = k.tau_w_scale == k.tau_h_scale == 1
    as_estimated = actual if unscaled else accounting.outcomes_with(e, e.barriers)

    moments = Moments()
    for outcome in AGGREGATES:
        suffix = "" if outcome == "market_gdp" else f"_{outcome}"
        for name, paths in held.items():
            moments[f"share_{name}{suffix}"] = accounting.growth_share(actual, paths, outcome)
    growth = math.log(actual["market_gdp"][-1] / actual["market_gdp"][0]) / SPAN
    left = accounting.gains(actual, free)
    moments |= {
        "growth": growth,
        "growth_from_barriers": growth * moments["share_both"],
        "welfare_from_barriers": accounting.gains(held["both"], actual)["welfare"],
        "gdp_gain_left": left["market_gdp"],
        "welfare_gain_left": left["welfare"],
        "market_gdp_2010": float(actual["market_gdp"][-1]),
        "participation_2010": float(actual["participation"][-1]),
        "welfare_over_estimated": accounting.gains(as_estimated, actual)["welfare"],
    }
    floor = -math.inf if k.tau_h_floor is None else 1 + k.tau_h_floor
    diagnostics = {
        "residual": equilibrium.residual,
        "iterations": equilibrium.iterations,
        "kappa": e.kappa,
        "geometric_means": k.geometric_means if cells.has_geometric_means else "converted",
        "filled_cells": int(np.isnan(e.tau).sum()),
        "cells_at_floor": int((np.isfinite(e.tau) & (e.barriers.cost == floor)).sum()),
    }
    return Solution(k, moments, diagnostics, e, equilibrium, actual, held)


def welfare_gain(base: Solution, other: Solution) -> float:
    """The consumption equivalent for the young of 2010.

    Only `tau_h_scale` and `tau_w_scale` change the economy. Other parameters change how the same
    cells are read, so each solution is first compared with its own estimated frictions.
    """
    before, after = (1 + solution.moments["welfare_over_estimated"] for solution in (base, other))
    return after / before - 1

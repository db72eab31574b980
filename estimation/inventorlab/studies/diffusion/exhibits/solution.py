"""A solution's frames and figure in a notebook."""

import numpy as np
import polars as pl

from inventorlab.library.curves import lines
from inventorlab.report.exhibits import Panel
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.model.solver import BalancedPath


def labels(solution: BalancedPath) -> dict[str, str]:
    return LABELS


def frames(solution: BalancedPath) -> dict[str, pl.DataFrame]:
    """A row for each point of the grid. `mass` is its share of firms; the rest is per firm."""
    market, grid = solution.market, solution.market.economy.grid
    columns = {
        "ability": np.array(["high", "low"])[:, None, None],
        "productivity": grid.z,
        "inventors": grid.n,
        "mass": market.firms,
        **{name: getattr(market, name) for name in ("value", "vacancies", "hires", "quits")},
    }
    shape = market.firms.shape
    return {
        "firms": pl.DataFrame({n: np.broadcast_to(v, shape).ravel() for n, v in columns.items()})
    }


def panels(solution: BalancedPath) -> list[Panel]:
    """Where firms stand behind the frontier, and where inventors work and go."""
    mass = pl.col("mass")
    totals = (
        frames(solution)["firms"]
        .group_by(pl.format("Firms of {} ability", "ability").alias("kind"), "productivity")
        .agg(
            firms=mass.sum(),
            employed=(mass * pl.col("inventors")).sum(),
            net_hires=(mass * (pl.col("hires") - pl.col("quits"))).sum(),
        )
        .sort("kind", "productivity")
        .with_columns(pl.col("firms", "employed", "net_hires").cum_sum().over("kind"))
    )
    axis = {"x_label": "Productivity over the frontier's", "x_log": True}
    return [
        lines(totals, "productivity", y, by="kind", y_label=f"{label} at or below it", **axis)
        for y, label in (("firms", "Firms"), ("employed", "Inventors"), ("net_hires", "Net hires"))
    ]

"""A solution's frames and figure in a notebook."""

import numpy as np
import polars as pl

from inventorlab.library.curves import lines
from inventorlab.report.exhibits import Panel
from inventorlab.studies.tournament.exhibits.labels import LABELS
from inventorlab.studies.tournament.model.solver import TournamentSolution

_AXES = {"parental_wealth": "Parent's wealth", "ability": "Child's ability"}
_OUTCOMES = {"inventor": "Share who become inventors", "credentials": "Spending on credentials"}


def labels(solution: TournamentSolution) -> dict[str, str]:
    return LABELS


def frames(solution: TournamentSolution) -> dict[str, pl.DataFrame]:
    """Means by the child's ability, and by tenths of parents' wealth."""
    lives, mass = solution.economy.lives, solution.economy.mass
    columns = {
        "mass": mass,
        "parental_wealth": lives.y_o,
        "ability": lives.a,
        "education": lives.h,
        "credentials": lives.credential_cost,
        "inventor": np.array([0.0, 1.0]),
    }
    people = pl.DataFrame({n: np.broadcast_to(v, mass.shape).ravel() for n, v in columns.items()})
    people, weight = people.filter(pl.col("mass") > 0), pl.col("mass")

    def means(group: pl.Expr) -> pl.DataFrame:
        averaged = ((pl.col(n) * weight).sum() / weight.sum() for n in list(columns)[1:])
        ordered = people.group_by(group.alias("group"))
        return ordered.agg(weight.sum(), *averaged).sort("group")

    below = weight.cum_sum().over(order_by="parental_wealth")
    people = people.with_columns(below=below)  # children of one parent stay together
    tenth = (10 * pl.col("below").max().over("parental_wealth")).ceil().clip(1, 10).cast(pl.Int64)
    return {
        "by_parental_wealth": means(tenth),
        "by_ability": means(pl.col("ability").rank("dense")),
    }


def panels(solution: TournamentSolution) -> list[Panel]:
    """The paper's mechanism: who buys credentials, and who wins the training."""
    found = frames(solution)
    return [
        lines(found[f"by_{x}"], x, y, x_label=x_label, y_label=y_label, x_log=True)
        for y, y_label in _OUTCOMES.items()
        for x, x_label in _AXES.items()
    ]

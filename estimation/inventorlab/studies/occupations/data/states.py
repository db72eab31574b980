"""The composite friction of black men in each state, on 20 occupations (Appendix H.2)."""

import polars as pl

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.sources.census_1960_2010.occupation_codes import HOME
from inventorlab.sources.census_1960_2010.us_states import STATE_NAMES
from inventorlab.studies.occupations.model import equations
from inventorlab.studies.occupations.model.parameters import Parameters
from inventorlab.studies.occupations.settings import StateSettings
from inventorlab.studies.occupations.steps.results import StateFriction, States

MIN_STATES = 3
WHITE_MEN, BLACK_MEN = 1, 3
"""Their codes among the paper's groups."""


def state_frictions(k: Parameters, tallies: pl.DataFrame) -> pl.DataFrame:
    """Proposition 4 in each state and occupation, averaged by national shares of earnings.

    `tallies` are by state, group and broad occupation. An occupation in which a state has no black or
    no white earners is left out of its average.
    """
    cells = tallies.with_columns(
        p=pl.col("people") / pl.col("people").sum().over("statefip", "group"),
        sampled=pl.col("records").sum().over("statefip", "group"),
    ).filter(pl.col("occ_code") != HOME, pl.col("earners") > 0)
    cells = cells.with_columns(
        geometric=(pl.col("log_earnings") / pl.col("earners")).exp(),
        weight=(pl.col("people") * pl.col("earnings") / pl.col("earners")).sum().over("occ_code"),
    ).filter(pl.col("statefip").is_in(list(STATE_NAMES)))
    black, white = (cells.filter(group=group) for group in (BLACK_MEN, WHITE_MEN))
    pairs = black.join(white, on=["statefip", "occ_code"], suffix="_white").sort(
        "statefip", "occ_code"
    )
    ratios = ((pairs[name] / pairs[f"{name}_white"]).to_numpy() for name in ("p", "geometric"))
    return (
        pairs.with_columns(tau=equations.revealed_friction(k, *ratios))
        .group_by("statefip", maintain_order=True)
        .agg(
            tau=pl.col("tau").dot("weight") / pl.col("weight").sum(),
            black_men=pl.col("sampled").first().round().cast(pl.Int64),
            occupations=pl.len(),
        )
    )


def compare_states(
    k: Parameters, tallies: pl.DataFrame, index: pl.DataFrame | None, settings: StateSettings
) -> States:
    frictions = state_frictions(k, tallies)
    kept = frictions.filter(pl.col("black_men") >= settings.min_black_men)
    regressions = {}
    if index is not None:
        kept = kept.join(index, on="statefip", how="left", maintain_order="left")
        if kept["index"].count() >= MIN_STATES:
            for outcome, regressor in (("tau", "index"), ("index", "tau")):
                line = Specification(outcome=outcome, regressors=[regressor], weights="black_men")
                regressions[outcome] = fit(kept.lazy(), line)
    return States(
        rows=[StateFriction(**row) for row in kept.iter_rows(named=True)],
        too_small=frictions.height - kept.height,
        regressions=regressions,
    )

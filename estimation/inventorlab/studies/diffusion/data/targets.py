"""The calibration's targets, with a covariance from resampling establishments."""

import numpy as np
import polars as pl

from inventorlab.calibration.moments import Covariance
from inventorlab.econometrics.resampling import Vector, resample, scaled_deviations
from inventorlab.studies.diffusion.data.disclosure import Finding, disclose, finding
from inventorlab.studies.diffusion.data.names import BINS, rank_names
from inventorlab.studies.diffusion.settings import Disclosure, EstimateSettings
from inventorlab.studies.diffusion.steps.results import Targets

MONTHS = 12


def measure_targets(
    establishments: pl.LazyFrame,
    moves: pl.LazyFrame,
    settings: EstimateSettings,
    rule: Disclosure,
    seed: int,
) -> Targets:
    """Every target is a ratio of two sums over establishments, or a function of two such ratios."""
    panel = _with_frontier_states(establishments, settings.frontier_share)
    inventors, rank = pl.col("inventors"), pl.col("rank_citations")
    high, high_next = pl.col("high"), pl.col("high_next")
    measure = settings.hires_ranked_by
    if (
        moves.drop_nulls([f"origin_rank_{measure}", f"destination_rank_{measure}"])
        .head(1)
        .collect()
        .is_empty()
    ):
        measure = "citations"
    hirer = pl.col(f"destination_rank_{measure}")
    moves = moves.filter(pl.col(f"origin_rank_{measure}").is_not_null())
    ratios = {
        "N": (panel, inventors, pl.lit(1)),
        "ee_rate": (
            panel,
            pl.col("inflows"),
            MONTHS * inventors * (pl.col("year") > pl.min("year")),
        ),
        "high_to_low": (panel, high & ~high_next, high),
        "low_to_high": (panel, ~high & high_next, ~high),
    }
    for number, staff, hires in zip(
        BINS, rank_names("inventors"), rank_names("hires"), strict=True
    ):
        ratios[staff] = (panel, inventors * (rank == number), inventors * rank.is_not_null())
        ratios[hires] = (moves, hirer == number, hirer.is_not_null())

    units = panel.select("establishment").unique().sort("establishment")
    sums = np.array([_by_unit(units, *ratio) for ratio in ratios.values()])
    names = [*ratios, "lambda_h", "lambda_l"]

    def statistics(times_drawn: Vector) -> Vector:
        with np.errstate(all="ignore"):  # an undefined target is left out below
            values = np.divide(*(sums @ times_drawn).T)
            return np.append(values, switching_rates(*values[2:4]))

    values = dict(zip(names, statistics(np.ones(sums.shape[-1])).tolist(), strict=True))
    findings = {
        name: finding(
            moves if name == "ee_rate" else frame.filter(top.cast(pl.Int64) > 0), values[name]
        )
        for name, (frame, top, _) in ratios.items()
    }
    rarer = min(findings["high_to_low"], findings["low_to_high"], key=lambda found: found.people)
    findings |= {n: Finding(values[n], rarer.people, rarer.establishments) for n in names[-2:]}
    shown = disclose(findings, rule, [rank_names("inventors"), rank_names("hires")])

    draws = resample(statistics, sums.shape[-1], settings.resamples, seed)
    deviations = scaled_deviations(draws[:, [names.index(name) for name in shown.values]])
    undefined = [name for name in names if name not in [*shown.values, *shown.suppressed]]
    gaps = {
        "Withheld, since they rest on too few people or establishments": shown.suppressed,
        "Not defined in these data": undefined,
    }
    notes = [f"{lead}: {', '.join(listed)}." for lead, listed in gaps.items() if listed]
    if measure != settings.hires_ranked_by:
        notes.append(f"Hirers are ranked by z, as the data lack their {settings.hires_ranked_by}.")
    return Targets(
        values=shown.values,
        suppressed=shown.suppressed,
        covariance=Covariance.of(list(shown.values), deviations.T @ deviations),
        notes=notes,
    )


def switching_rates(high_to_low: float, low_to_high: float) -> Vector:
    """The monthly rates of the two-state process with these yearly probabilities of a switch.

    There is none when they add up to 1 or more, that is, when the states do not persist.
    """
    switching = np.float64(high_to_low + low_to_high)
    return -np.log1p(-switching) / switching / MONTHS * np.array([high_to_low, low_to_high])


def _with_frontier_states(establishments: pl.LazyFrame, share: float) -> pl.LazyFrame:
    """Whether a frontier establishment's five-year citations grew this year, and whether they will."""
    z, before, after = pl.col("z_5"), pl.col("z_5_lag"), pl.col("z_5_next")
    at_frontier = (z > 0) & (z.rank("max", descending=True) <= share * z.count()).over("year")
    seen = at_frontier & before.is_not_null() & after.is_not_null()
    states = establishments.select(
        "establishment",
        "year",
        "inventors",
        "inflows",
        "rank_citations",
        high=pl.when(seen).then(z > before),
        high_next=pl.when(seen).then(after > z),
    )
    return states.collect().lazy()


def _by_unit(units: pl.LazyFrame, frame: pl.LazyFrame, top: pl.Expr, bottom: pl.Expr) -> Vector:
    rows = frame.select("establishment", top=top.cast(pl.Int64), bottom=bottom.cast(pl.Int64))
    sums = rows.group_by("establishment").sum()
    aligned = units.join(sums, on="establishment", how="left", maintain_order="left")
    return aligned.select("top", "bottom").fill_null(0).collect().to_numpy().T.astype(float)

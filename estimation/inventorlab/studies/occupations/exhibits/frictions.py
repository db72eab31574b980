"""The estimates: frictions over time, and wages, schooling and experience."""

import math

import numpy as np
import polars as pl

from inventorlab.calibration.moments import MomentFile
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Number, Panel, Series, Table
from inventorlab.report.pages import Section
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, OCCUPATIONS
from inventorlab.sources.census_1960_2010.roy_economy import DECADES, plant
from inventorlab.studies.occupations.data.cells import AGES, MARKET
from inventorlab.studies.occupations.exhibits.labels import COLOURS, OTHER_GROUPS
from inventorlab.studies.occupations.steps.results import Analysis

Z_95 = 1.96
SHOWN = {
    1: "Managers",
    7: "Doctors",
    15: "Lawyers",
    11: "Teachers",
    22: "Secretaries",
    47: "Builders",
}


def frictions_section(
    analysis: Analysis, frictions: pl.DataFrame, moments: MomentFile, basis: Basis
) -> Section:
    k, values = analysis.parameters, moments.values
    changes = "; ".join(
        f"from {math.exp(values[f'log_tau_{key}_1960']):.2f} to "
        f"{math.exp(values[f'log_tau_{key}_2010']):.2f} for {label.lower()}"
        for key, label in OTHER_GROUPS.items()
    )
    gaps = (
        f"In {analysis.filled_cells:,} of {frictions.height:,} cells the young have no earnings, and "
        "the frictions are filled in from the nearest years."
    )
    if k.tau_h_floor is not None:
        gaps += f" In {analysis.cells_at_floor:,}, τʰ is at its floor of −{-k.tau_h_floor:g}."
    if not analysis.measured_geometric_means:
        gaps += " The cell file has no geometric means, so they come from equation (D5)."
    return Section(
        rules=["occupations_estimates"],
        title="Frictions",
        blocks=[
            "A group may lose the share τʷ of its pay in an occupation, and pay a mark-up τʰ on the "
            "training for it. Choices reveal the composite τ = (1 + τʰ)^η/(1 − τʷ): it is high where a "
            "group is rare, and earns little, next to white men. A value of 1 means no friction. "
            f"From 1960 to 2010 its mean goes {changes}.",
            _mean_frictions(frictions, moments, basis),
            _by_occupation(frictions, basis),
            f"The split rests on an assumption: {k.alpha:.0%} of ln τ lies in the labour market in "
            + (
                "every year. "
                if k.constant_split
                else "1960, and τʷ then follows each cohort's earnings. "
            )
            + gaps,
            _prices(analysis, basis),
        ],
    )


def _mean_frictions(frictions: pl.DataFrame, moments: MomentFile, basis: Basis) -> Exhibit:
    weight, log_tau = pl.col("weight"), pl.col("tau").log()
    summaries = {
        "Spread across occupations": (
            "Variance of ln τ",
            (log_tau - log_tau.dot(weight)).pow(2).dot(weight),
        ),
        "Labour market": ("1/(1 − τʷ)", (-(1 - pl.col("tau_w")).log()).dot(weight).exp()),
        "Human capital": (
            "(1 + τʰ)^η",
            (pl.col("tau") * (1 - pl.col("tau_w"))).log().dot(weight).exp(),
        ),
    }
    means = frictions.group_by("group", "year", maintain_order=True).agg(
        summary.alias(title) for title, (_, summary) in summaries.items()
    )
    composite = []
    for key, label in OTHER_GROUPS.items():
        own = [moments.moments[f"log_tau_{key}_{year}"] for year in YEARS]
        mean, margin = np.array([(m.value, Z_95 * (m.se or 0)) for m in own]).T
        band = {"low": np.exp(mean - margin), "high": np.exp(mean + margin)} if margin.any() else {}
        composite.append(
            Series(
                label=label, x=YEARS, y=np.exp(mean), style="marked", colour=COLOURS[key], **band
            )
        )
    panels = [
        Panel(
            title="Composite", x_label="Year", y_label="τ", series=composite, horizontal_lines=[1]
        )
    ]
    for title, (unit, _) in summaries.items():
        series = _by_group(means, title)
        level = 0 if unit.startswith("Variance") else 1
        panels.append(
            Panel(
                title=title, x_label="Year", y_label=unit, series=series, horizontal_lines=[level]
            )
        )
    return Exhibit(
        name="frictions",
        title="Frictions over time, by group",
        basis=[basis],
        content=Figure(panels=panels),
        note="Geometric means over occupations, weighted by their average share of earnings. The "
        "lower panels multiply to the first."
        + " Bands are 95% intervals."
        * bool(moments.covariance),
    )


def _by_group(frame: pl.DataFrame, column: str) -> list[Series]:
    series = []
    for key, label in OTHER_GROUPS.items():
        own = frame.filter(group=label.lower()).sort("year")
        x, y = own["year"].to_list(), own[column].to_list()
        series.append(Series(label=label, x=x, y=y, style="marked", colour=COLOURS[key]))
    return series


def _by_occupation(frictions: pl.DataFrame, basis: Basis) -> Exhibit:
    shown = frictions.filter(pl.col("occupation_code").is_in(list(SHOWN)), filled=False)
    taus = np.append(shown["tau"].to_numpy(), 1)
    panels = [
        Panel(
            title=title,
            x_label="Year",
            y_label="τ (log scale)",
            series=_by_group(shown.filter(occupation_code=i), "tau"),
            y_limits=(taus.min() / 1.2, taus.max() * 1.2),
            y_log=True,
            horizontal_lines=[1],
        )
        for i, title in SHOWN.items()
    ]
    return Exhibit(
        name="frictions_by_occupation",
        title="The composite friction in six occupations",
        basis=[basis],
        content=Figure(panels=panels, columns=3),
        note=f"Occupations {', '.join(map(str, SHOWN))} of the {len(OCCUPATIONS) - 1}, all of which are "
        "in the last table. Years without earnings are left out.",
    )


def _prices(analysis: Analysis, basis: Basis) -> Exhibit:
    def row(label: str, values: np.ndarray, digits: int) -> list[Cell]:
        return [label, *(Number(value=value, digits=digits) for value in values)]

    w, phi, z = (np.array(analysis.prices[name])[:, MARKET] for name in ("w", "phi", "z"))
    experience = np.array(analysis.experience).T
    rows = [
        row("Wage of an efficiency unit, w", np.median(w, axis=1), 0),
        row("Elasticity to schooling, φ", np.median(phi, axis=1), 2),
        row("Taste for market work, z", np.median(z, axis=1), 2),
        *(row(f"Experience γ at {AGES[age]}", experience[age], 2) for age in (1, 2)),
    ]
    return Exhibit(
        name="white_men",
        title="What white men reveal about wages, schooling, tastes and experience",
        basis=[basis],
        content=Table(columns=["", *map(str, YEARS)], rows=rows),
        note="The first three rows are medians over market occupations; z is 1 at home. Experience is "
        "that of the cohort aged 25-34 in the year, extrapolated where it is not yet seen.",
    )


def with_planted(frictions: pl.DataFrame, seed: int) -> pl.DataFrame:
    """The measured frictions beside the generator's, with the gap in standard errors."""
    measured = frictions.filter(~pl.col("filled"))
    index = measured.select(
        pl.col("year").replace_strict({year: t for t, year in enumerate(DECADES)}),
        pl.col("group").replace_strict({group: g for g, group in enumerate(GROUPS)}),
        "occupation_code",
    )
    measured = measured.with_columns(planted=plant(seed).tau[tuple(index.to_numpy().T)])
    return measured.with_columns(
        gap=(pl.col("tau") / pl.col("planted")).log() / pl.col("log_tau_se")
    )


def recovery_section(frictions: pl.DataFrame, seed: int) -> Section:
    compared = with_planted(frictions, seed)
    inside = (compared["gap"].abs() < Z_95).to_numpy().mean()
    series = []
    for key, label in OTHER_GROUPS.items():
        own = compared.filter(group=label.lower())
        x, y = own["planted"].to_list(), own["tau"].to_list()
        series.append(Series(label=label, x=x, y=y, style="points", colour=COLOURS[key]))
    panel = Panel(
        x_label="Planted τ",
        y_label="Estimated τ",
        series=series,
        x_log=True,
        y_log=True,
        diagonal=True,
    )
    return Section(
        rules=["occupations_estimates"],
        title="Planted frictions",
        blocks=[
            "Each simulated person draws 67 talents and picks the best occupation, under frictions "
            f"that are known. The 95% interval covers the planted τ in {inside:.0%} of {compared.height:,} "
            "cells. That tests the code at the generator's θ = 2, η = 0.103 and δ = 0, and says nothing "
            "about the United States.",
            Exhibit(
                name="planted",
                title="Composite frictions, planted and estimated",
                basis=["synthetic"],
                content=Figure(panels=[panel]),
                note="One point for each year, group and occupation, on log scales.",
            ),
        ],
    )

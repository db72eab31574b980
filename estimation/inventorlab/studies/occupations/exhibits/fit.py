"""The model against the data, and on invented people the estimates against what was planted."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np
import polars as pl

from inventorlab.report.exhibits import Basis, Exhibit, Figure, Panel, Series
from inventorlab.report.pages import Section
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS
from inventorlab.sources.census_1960_2010.roy_economy import DECADES, plant
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.exhibits.frictions import Z_95
from inventorlab.studies.occupations.exhibits.labels import colour, groups_of, others_of, titled
from inventorlab.studies.occupations.steps.results import Analysis, Paths


def fit_section(analysis: Analysis, largest: str, basis: Basis) -> Section:
    """`largest` is the key of the most numerous group other than the reference."""
    design, data, model = analysis.design, analysis.observed, analysis.model
    pay, last = f"relative_pay_{largest}", design.years[-1]
    shares = {}
    for g, key in enumerate(design.group_keys):
        x, y = (100 * np.array(analysis.occupation_shares[n][g]) for n in ("observed", "model"))
        shares[key] = x[x > 0], y[x > 0]
    scatter = _scatter(design, shares, "Data, % (log scale)", "Model, % (log scale)")
    return Section(
        rules=["occupations_experiments"],
        title="The model against the data",
        blocks=[
            "The estimates fit the young. The model then keeps each cohort in its occupations for life "
            f"and lets wages clear all markets, so it need not match the totals. In {last} it has "
            f"{model['participation'][-1]:.1%} of people at work, against "
            f"{data['participation'][-1]:.1%} in the data. It puts the pay of "
            f"{others_of(design)[largest]} at {model[pay][-1]:.0%} of that of {design.groups[0]}, "
            f"against {data[pay][-1]:.0%}.",
            Exhibit(
                name="model_and_data",
                title="Output, participation and pay in the model and the data",
                basis=[basis],
                content=Figure(panels=_paths(analysis, largest)),
                note="Pay is earnings per worker. Market GDP in the data values the cells at the "
                "estimated wages and frictions; it is not that of the national accounts.",
                appendix=True,
            ),
            Exhibit(
                name="occupation_shares",
                title=f"Occupations' shares of each group in {last}, all ages",
                basis=[basis],
                content=Figure(panels=[scatter]),
                appendix=True,
            ),
        ],
    )


def _scatter(
    design: Design, points: Mapping[str, Sequence[np.ndarray]], x_label: str, y_label: str
) -> Panel:
    """Each group's points around the diagonal, on log scales."""
    names = groups_of(design)
    series = [
        Series(
            label=titled(names[key]),
            x=x.tolist(),
            y=y.tolist(),
            style="points",
            colour=colour(design, key),
        )
        for key, (x, y) in points.items()
    ]
    return Panel(
        x_label=x_label, y_label=y_label, series=series, x_log=True, y_log=True, diagonal=True
    )


def _paths(analysis: Analysis, largest: str) -> list[Panel]:
    design, others = analysis.design, others_of(analysis.design)
    output = (f"{design.years[0]} in the data = 100", 100 / analysis.observed["market_gdp"][0])
    if design.us_prices:
        output = (f"Thousands of {design.years[-1]} dollars", 1e-3)
    shown = {
        "market_gdp": ("Market GDP per person", *output),
        "participation": ("Participation", "% of people", 100),
        f"participation_{largest}": (f"Participation of {others[largest]}", "% of people", 100),
    } | {
        f"relative_pay_{key}": (f"Pay of {group}", f"% of that of {design.groups[0]}", 100)
        for key, group in others.items()
    }
    lines: tuple[tuple[str, Paths, Literal["points", "line", "dashed"], int], ...] = (
        ("Data", analysis.observed, "points", 6),
        ("Model", analysis.model, "line", 0),
        (f"Model with the frictions of {design.years[0]}", analysis.held, "dashed", 1),
    )
    return [
        Panel(
            title=title,
            x_label="Year",
            y_label=unit,
            series=[
                Series(
                    label=label, x=design.years, y=scale * np.array(y[name]), style=how, colour=c
                )
                for label, y, how, c in lines
            ],
        )
        for name, (title, unit, scale) in shown.items()
    ]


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


def as_planted(design: Design) -> bool:
    """Whether invented people are sorted into the cells in which their frictions were planted."""
    return design.groups == GROUPS and design.paper_codes and set(design.years) <= set(DECADES)


def recovery_section(design: Design, frictions: pl.DataFrame, seed: int) -> Section:
    compared = with_planted(frictions, seed)
    inside = (compared["gap"].abs() < Z_95).to_numpy().mean()
    points = {
        key: tuple(compared.filter(group=group).select("planted", "tau").to_numpy().T)
        for key, group in others_of(design).items()
    }
    panel = _scatter(design, points, "Planted τ", "Estimated τ")
    return Section(
        rules=["occupations_estimates"],
        title="Planted frictions",
        blocks=[
            "Each invented person draws 67 talents and picks the best occupation, under frictions "
            f"that are known. The 95% interval covers the planted τ in {inside:.0%} of {compared.height:,} "
            "cells. That tests the code at the generator's θ = 2, η = 0.103 and δ = 0, and says nothing "
            "about the United States.",
            Exhibit(
                name="planted",
                title="Composite frictions, planted and estimated",
                basis=["synthetic"],
                content=Figure(panels=[panel]),
                note="One point for each year, group and occupation, on log scales.",
                appendix=True,
            ),
        ],
    )

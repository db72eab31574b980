"""The estimates: frictions over time, and wages, schooling and experience."""

import numpy as np
import polars as pl

from inventorlab.calibration.moments import MomentFile
from inventorlab.core.wording import listed
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Number, Panel, Series, Table
from inventorlab.report.pages import Section
from inventorlab.studies.occupations.data.cells import AGES, MARKET
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.exhibits.labels import colour, others_of, titled
from inventorlab.studies.occupations.steps.results import Analysis

Z_95 = 1.96
_SHOWN = {
    1: "Managers",
    7: "Doctors",
    15: "Lawyers",
    11: "Teachers",
    22: "Secretaries",
    47: "Builders",
}
"""Among the paper's occupations."""
_MEANS = {
    "arithmetic": "Arithmetic mean",
    "authors": "The same with unmeasured frictions as zero, as the authors compute it",
    "geometric": "Geometric mean",
}


def frictions_section(
    analysis: Analysis, frictions: pl.DataFrame, moments: MomentFile, basis: Basis
) -> Section:
    design, k = analysis.design, analysis.parameters
    means = analysis.implications.mean_tau["geometric"]
    changes = [
        f"from {means[key][0]:.2f} to {means[key][-1]:.2f} for {group}"
        for key, group in others_of(design).items()
    ]
    when = f"{design.years[0]}. Later τʷ follows the growth of each cohort's earnings, and τʰ is the rest"
    return Section(
        rules=["occupations_estimates"],
        title="The frictions",
        blocks=[
            f"A composite friction of 1 means none. Between {design.years[0]} and {design.years[-1]} "
            f"its geometric mean over occupations goes {listed(changes)}. How it splits in two rests "
            f"on an assumption: {k.alpha:.0%} of ln τ lies in the labour market in "
            f"{'every year' if k.constant_split else when}.",
            _over_time(design, frictions, moments, basis),
            _means(analysis, basis),
            _by_occupation(design, frictions, basis),
            _prices(analysis, basis),
        ],
    )


def _over_time(
    design: Design, frictions: pl.DataFrame, moments: MomentFile, basis: Basis
) -> Exhibit:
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
    for key, group in others_of(design).items():
        own = [moments.moments[f"log_tau_{key}_{year}"] for year in design.years]
        mean, margin = np.array([(m.value, Z_95 * (m.se or 0)) for m in own]).T
        band = {"low": np.exp(mean - margin), "high": np.exp(mean + margin)} if margin.any() else {}
        composite.append(
            Series(
                label=titled(group),
                x=design.years,
                y=np.exp(mean),
                style="marked",
                colour=colour(design, key),
                **band,
            )
        )
    panels = [
        Panel(
            title="Composite", x_label="Year", y_label="τ", series=composite, horizontal_lines=[1]
        )
    ]
    for title, (unit, _) in summaries.items():
        level = 0 if unit.startswith("Variance") else 1
        lines = _by_group(design, means, title)
        panels.append(
            Panel(title=title, x_label="Year", y_label=unit, series=lines, horizontal_lines=[level])
        )
    return Exhibit(
        name="frictions",
        title=f"Frictions over time, {_whose(design)}",
        basis=[basis],
        content=Figure(panels=panels),
        note="Geometric means over occupations, weighted by their average share of earnings. The "
        "lower panels multiply to the first."
        + " Bands are 95% intervals."
        * bool(moments.covariance),
    )


def _whose(design: Design) -> str:
    """A figure with one line has no legend."""
    return "by group" if len(design.groups) > 2 else f"for {design.groups[1]}"


def _by_group(design: Design, frame: pl.DataFrame, column: str) -> list[Series]:
    series = []
    for key, group in others_of(design).items():
        x, y = frame.filter(group=group).sort("year").select(x="year", y=column).to_numpy().T
        own = colour(design, key)
        series.append(Series(label=titled(group), x=x, y=y, style="marked", colour=own))
    return series


def _means(analysis: Analysis, basis: Basis) -> Exhibit:
    design, rows = analysis.design, list[list[Cell]]()
    for kind, title in _MEANS.items():
        if kind != "authors" or (analysis.filled_cells and analysis.replication):
            rows.append([title])
            for key, group in others_of(design).items():
                path = analysis.implications.mean_tau[kind][key]
                rows.append([titled(group), *(Number(value=tau, digits=3) for tau in path)])
    return Exhibit(
        name="mean_frictions",
        title="The mean composite friction τ",
        basis=[basis],
        content=Table(columns=["", *map(str, design.years)], rows=rows),
        note="Means over occupations, weighted by their average share of earnings. A few very high "
        "frictions lift the arithmetic mean, which is the one that the paper reports.",
        appendix=True,
    )


def _by_occupation(design: Design, frictions: pl.DataFrame, basis: Basis) -> Exhibit:
    largest = (
        frictions.unique("occupation_code").sort("weight", "occupation_code").tail(6).reverse()
    )
    titles = _SHOWN if design.paper_codes else dict(largest["occupation_code", "occupation"].rows())
    shown = frictions.filter(pl.col("occupation_code").is_in(list(titles)), filled=False)
    taus = np.append(shown["tau"].to_numpy(), 1)
    panels = [
        Panel(
            title=titled(title if len(title) < 25 else f"{title[:23].rstrip()}…"),
            x_label="Year",
            y_label="τ (log scale)",
            series=_by_group(design, shown.filter(occupation_code=i), "tau"),
            y_limits=(taus.min() / 1.2, taus.max() * 1.2),
            y_log=True,
            horizontal_lines=[1],
        )
        for i, title in titles.items()
    ]
    chosen = "some occupations" if design.paper_codes else "the occupations with the most earnings"
    return Exhibit(
        name="frictions_by_occupation",
        title=f"The composite friction in {chosen}, {_whose(design)}",
        basis=[basis],
        content=Figure(panels=panels, columns=min(3, len(panels))),
        note="Years without earnings are left out.",
        appendix=True,
    )


def _prices(analysis: Analysis, basis: Basis) -> Exhibit:
    def row(label: str, values: np.ndarray, digits: int = 2) -> list[Cell]:
        return [label, *(Number(value=value, digits=digits) for value in values)]

    design = analysis.design
    w, phi, z = (np.median(np.array(x)[:, MARKET], axis=1) for x in analysis.prices.values())
    experience = np.array(analysis.experience).T
    rows = [
        row("Wage of an efficiency unit, w", w, 0 if w.min() > 100 else 3),
        row("Elasticity to schooling, φ", phi),
        row("Taste for market work, z", z),
        *(row(f"Experience γ at {AGES[age]}", experience[age]) for age in (1, 2)),
    ]
    return Exhibit(
        name="white_men",
        title=f"Wages, schooling, tastes and experience, as estimated from {design.groups[0]}",
        basis=[basis],
        content=Table(columns=["", *map(str, design.years)], rows=rows),
        note="The first three rows are medians over paid occupations; z is 1 at home. Experience is "
        "that of the cohort aged 25-34 in the year, extrapolated where it is not yet seen.",
        appendix=True,
    )

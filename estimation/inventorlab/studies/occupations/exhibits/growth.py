"""The model against the data, the shares of growth, and the gains that are left."""

import numpy as np

from inventorlab.calibration.moments import MomentFile
from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    NotComputed,
    Panel,
    Series,
    Table,
    percent,
)
from inventorlab.report.pages import Section
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.studies.occupations.exhibits.labels import (
    COLOURS,
    FRICTION_LABELS,
    GROUP_LABELS,
    OTHER_GROUPS,
    OUTCOME_LABELS,
    signed,
)
from inventorlab.studies.occupations.steps.results import Analysis, Intervals

_PATHS = {
    "market_gdp": ("Market GDP per person", "Thousands of 2010 dollars", 1e-3),
    "participation": ("Participation", "% of people", 100),
    "participation_white_women": ("Participation of white women", "% of people", 100),
    "relative_pay_white_women": ("Pay of white women", "% of white men's", 100),
    "relative_pay_black_men": ("Pay of black men", "% of white men's", 100),
    "relative_pay_black_women": ("Pay of black women", "% of white men's", 100),
}


def fit_section(analysis: Analysis, basis: Basis) -> Section:
    data, model = analysis.observed, analysis.model
    panels = [
        Panel(
            title=title,
            x_label="Year",
            y_label=unit,
            series=[
                Series(
                    label="Data", x=YEARS, y=scale * np.array(data[name]), style="points", colour=6
                ),
                Series(label="Model", x=YEARS, y=scale * np.array(model[name]), colour=0),
                Series(
                    label="Model with the frictions of 1960",
                    x=YEARS,
                    y=scale * np.array(analysis.held[name]),
                    style="dashed",
                    colour=1,
                ),
            ],
        )
        for name, (title, unit, scale) in _PATHS.items()
    ]
    shares = []
    for g, (key, label) in enumerate(GROUP_LABELS.items()):
        x, y = (100 * np.array(analysis.occupation_shares[n][g]) for n in ("observed", "model"))
        shares.append(
            Series(label=label, x=x[x > 0], y=y[x > 0], style="points", colour=COLOURS[key])
        )
    pay = "relative_pay_white_women"
    return Section(
        rules=["occupations_experiments"],
        title="The model against the data",
        blocks=[
            "The estimates fit the young. The model then keeps each cohort in its occupations for life "
            "and lets wages clear all markets, so it need not match the totals. In 2010 it has "
            f"{model['participation'][-1]:.1%} of people at work, against {data['participation'][-1]:.1%} in "
            f"the data, and white women earn {model[pay][-1]:.0%} of what white men do, against "
            f"{data[pay][-1]:.0%}.",
            Exhibit(
                name="model_and_data",
                title="Output, participation and pay in the model and the data",
                basis=[basis],
                content=Figure(panels=panels),
                note="Pay is earnings per worker. Market GDP in the data values the cells at the "
                "estimated wages and frictions; it is not that of the national accounts.",
            ),
            Exhibit(
                name="occupation_shares",
                title="Occupations' shares of each group in 2010, all ages",
                basis=[basis],
                content=Figure(
                    panels=[
                        Panel(
                            x_label="Data, % (log scale)",
                            y_label="Model, % (log scale)",
                            series=shares,
                            x_log=True,
                            y_log=True,
                            diagonal=True,
                        )
                    ]
                ),
            ),
        ],
    )


def shares_section(
    analysis: Analysis, moments: MomentFile, intervals: Intervals, basis: Basis
) -> Section:
    def row(label: str, experiment: str) -> list[Cell]:
        cells: list[Cell] = [label]
        for outcome, share in analysis.shares[experiment].items():
            name = f"share_{experiment}" + ("" if outcome == "market_gdp" else f"_{outcome}")
            cells.append(
                percent(share, se=moments.moments[name].se if name in moments.moments else None)
            )
        return cells

    rows: list[list[Cell]] = [["All groups"]]
    rows += [row(label, name) for name, label in FRICTION_LABELS.items()]
    rows.append(row("τʰ, τʷ and tastes z", "both_and_z"))
    for key, group in OTHER_GROUPS.items():
        rows += [[group], *(row(label, f"{name}_{key}") for name, label in FRICTION_LABELS.items())]
    values = moments.values
    largest = max(OTHER_GROUPS, key=lambda key: analysis.shares[f"both_{key}"]["market_gdp"])
    return Section(
        rules=["occupations_estimates", "occupations_experiments"],
        title="Growth due to changing barriers",
        blocks=[
            f"Market GDP per person grows by {values['growth']:.2%} a year in the model. Had the "
            "frictions stayed as in 1960, it would have grown by "
            f"{values['growth'] - values['growth_from_barriers']:.2%}, so their change accounts for "
            f"{values['share_both']:.1%} of growth. The largest part, "
            f"{analysis.shares[f'both_{largest}']['market_gdp']:.1%} of growth, is due to the frictions "
            f"of {OTHER_GROUPS[largest].lower()}.",
            Exhibit(
                name="growth_shares",
                title="Shares of growth from 1960 to 2010, by friction and by group",
                basis=[basis],
                content=Table(columns=["Held as in 1960", *OUTCOME_LABELS.values()], rows=rows),
                note="A share is the part of log growth that is lost when the row's frictions stay as in "
                "1960 and all else moves as estimated. Shares need not add up."
                + " Standard errors are in parentheses."
                * bool(moments.covariance),
            ),
            _intervals(intervals, moments, basis),
        ],
    )


def _intervals(intervals: Intervals, moments: MomentFile, basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            FRICTION_LABELS[name],
            *map(percent, (moments.values[f"share_{name}"], i.bias, i.low, i.high)),
        ]
        for name, i in intervals.shares.items()
    ]
    table = Table(columns=["Held as in 1960", "Estimate", "Bias", "From", "To"], rows=rows)
    note = (
        f"{' '.join(moments.notes)} Each repeats the cells, the estimation and the equilibria. Noise in "
        "thin cells biases the estimates; the intervals allow for as much of that as the resamples show, "
        "so they are not centred. They take the parameters as known."
    )
    return Exhibit(
        name="intervals",
        title="95% intervals for the shares of growth in market GDP per person",
        basis=[basis],
        content=table if rows else NotComputed(reason="needs census_1960_2010"),
        note=note if rows else "",
    )


def gains_section(analysis: Analysis, basis: Basis) -> Section:
    outcomes = {n: label for n, label in OUTCOME_LABELS.items() if n != "gdp_per_worker"}
    outcomes["welfare"] = "Welfare of the young"
    cases = FRICTION_LABELS | {
        f"both_{key}": f"Both, {label.lower()}" for key, label in OTHER_GROUPS.items()
    }
    rows: list[list[Cell]] = [
        [label, *(percent(analysis.gains_left[case][name]) for name in outcomes)]
        for case, label in cases.items()
    ]
    left = analysis.gains_left["both"]
    return Section(
        rules=["occupations_experiments"],
        title="The gains that are left",
        blocks=[
            "Without any frictions, market GDP per person in 2010 would change by "
            f"{signed(left['market_gdp'])}, and GDP with the home sector by "
            f"{signed(left['gdp_with_home'])}.",
            Exhibit(
                name="gains_left",
                title="Change in 2010 from removing the frictions",
                basis=[basis],
                content=Table(columns=["Removed", *outcomes.values()], rows=rows),
                note="Every cohort at work in 2010 chooses anew. Welfare is a consumption equivalent, and "
                "leaves out the employers and schools that collect the frictions. Where τʰ is negative, "
                "removing it ends a subsidy.",
            ),
        ],
    )

"""The friction of black men by state, against an index of discrimination (Appendix H.2)."""

import numpy as np

from inventorlab.econometrics.results import CONSTANT
from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    NotComputed,
    Number,
    Panel,
    Series,
    Table,
)
from inventorlab.report.pages import Section
from inventorlab.sources.census_1960_2010.us_states import STATE_NAMES
from inventorlab.studies.occupations.steps.results import States

_LABELS = {"tau": "τ of black men", "index": "Discrimination index"}


def missing_for_regression(states: States | None) -> str:
    """What Figure H2 still needs, if anything."""
    if states is None or not (states.rows or states.too_small):
        return "census microdata for 1980 or 1990 with the variable STATEFIP"
    if not states.rows:
        return "a larger extract, or a lower `occupations.states.min_black_men`"
    return (
        ""
        if states.regressions
        else "an index of discrimination for at least three of these states"
    )


def states_section(states: States | None, basis: Basis) -> Section:
    absent = NotComputed(reason=f"needs {missing_for_regression(states)}")
    text = (
        "Pooling ages and the censuses of 1980 and 1990, the same formula gives a friction for black men "
        "in each state, on 20 broad occupations."
    )
    if basis == "synthetic":
        text += " Prejudice was planted at random here, so the names of the states mean nothing."
    listing: Table | NotComputed = absent
    figure: Figure | NotComputed = absent
    table: Table | NotComputed = absent
    note = ""
    if states and states.rows:
        ranked = sorted(states.rows, key=lambda state: -state.tau)
        text += (
            f" Among {len(ranked)} states it runs from {ranked[-1].tau:.2f} to {ranked[0].tau:.2f}."
            + f" Another {states.too_small} have too few black men in the sample."
            * bool(states.too_small)
        )
        rows: list[list[Cell]] = [
            [
                STATE_NAMES[s.statefip],
                Number(value=s.tau, digits=2),
                s.black_men,
                s.occupations,
                None if s.index is None else Number(value=s.index, digits=2),
            ]
            for s in ranked
        ]
        listing = Table(
            columns=["State", "τ", "Black men sampled", "Occupations", "Index"], rows=rows
        )
    if states and states.regressions:
        fits = list(states.regressions.values())
        figure = _scatter(states)
        table = regression_table(
            fits, _LABELS, columns=[_LABELS[name] for name in states.regressions]
        )
        note = f"States are weighted by their black men in the sample. {regression_note(fits)}"
    return Section(
        rules=["occupations_states"],
        title="Frictions by state",
        appendix=True,
        blocks=[
            text,
            Exhibit(
                name="states_and_index",
                title="The friction of black men and an index of discrimination",
                reference="Figure H2",
                basis=[basis],
                content=figure,
            ),
            Exhibit(
                name="state_regressions",
                title="Each regressed on the other",
                reference="Appendix H.2",
                basis=[basis],
                content=table,
                note=note,
            ),
            Exhibit(
                name="states",
                title="The composite friction of black men by state",
                basis=[basis],
                content=listing,
                note="A mean over the occupations in which the state has black and white earners, "
                "weighted by national shares of earnings." * (listing is not absent),
            ),
        ],
    )


def _scatter(states: States) -> Figure:
    tau, index = np.array([(s.tau, s.index) for s in states.rows if s.index is not None]).T
    line = states.regressions["index"].coefficients
    ends = np.array([tau.min(), tau.max()])
    series = [
        Series(label="States", x=tau.tolist(), y=index, style="points"),
        Series(
            label="Weighted least squares",
            x=ends.tolist(),
            y=line[CONSTANT].value + line["tau"].value * ends,
        ),
    ]
    return Figure(panels=[Panel(x_label=_LABELS["tau"], y_label=_LABELS["index"], series=series)])

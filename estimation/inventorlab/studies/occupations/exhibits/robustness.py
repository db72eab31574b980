"""Where the headline's range comes from, and how the result moves with the parameters."""

from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    Panel,
    Series,
    Table,
    percent,
    points,
)
from inventorlab.report.pages import Block, Section
from inventorlab.studies.occupations.exhibits.labels import CASE_LABELS, FRICTION_LABELS, share
from inventorlab.studies.occupations.model.cases import LIMITS
from inventorlab.studies.occupations.steps.results import Analysis

_SWEPT = {
    "delta": "δ, the share who sort on taste",
    "theta": "θ, the Fréchet shape of talent",
    "sigma": "σ, substitution between occupations",
    "kappa": "κ, the factor on workers' quality",
}


def range_section(analysis: Analysis, basis: Basis) -> Section:
    blocks: list[Block] = ["Other assumptions are tried in full only on real data."]
    if len(analysis.cases) > 1:
        blocks = [_describe(analysis), _cases(analysis, basis)]
    kappa = (
        "The authors' programs also scale workers' quality by a factor κ, which their appendix does not "
        f"mention. It is 1 in theory and {analysis.kappa:.3f} here."
    )
    return Section(
        rules=["occupations_experiments"],
        title="How much the assumptions matter",
        blocks=[*blocks, kappa, _sweeps(analysis, basis)],
    )


def _describe(analysis: Analysis) -> str:
    shares = {n: c.both.share for n, c in analysis.cases.items() if c and n not in LIMITS}
    ends = [
        f"{share(shares[name])} ({CASE_LABELS[name][0].lower()}{CASE_LABELS[name][1:]})"
        for name in (min(shares, key=shares.__getitem__), max(shares, key=shares.__getitem__))
    ]
    return (
        "The data do not settle the parameters or the split of the frictions, so the model is "
        "estimated afresh under each of the paper's alternatives. Leaving aside two limiting cases, the "
        f"share of growth runs from {ends[0]} to {ends[1]}. Several changes at once could move it "
        "further."
    )


def _cases(analysis: Analysis, basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = []
    for name, case in analysis.cases.items():
        if name == next((n for n in analysis.cases if n in LIMITS), None):
            rows.append(["Limiting cases, outside the range"])
        cells: list[Cell] = ["no solution", *[None] * 4]
        if case:
            cells = [points(case.both.contribution), percent(case.both.welfare)]
            cells += [percent(case.shares[friction]) for friction in FRICTION_LABELS]
        rows.append([CASE_LABELS[name], *cells])
    return Exhibit(
        name="cases",
        title=f"The gain from the change in barriers in {analysis.design.span}, case by case",
        basis=[basis],
        content=Table(
            groups=[("", 3), ("Share of growth in market GDP per person", 3)],
            columns=["Case", "Points a year", "Welfare of the young", *FRICTION_LABELS.values()],
            rows=rows,
        ),
        note="Each row makes one change to the benchmark, which has the parameters in use.",
    )


def _sweeps(analysis: Analysis, basis: Basis) -> Exhibit:
    panels = [
        Panel(
            x_label=_SWEPT[name],
            y_label="Share of growth, %",
            series=[
                Series(
                    label=label,
                    x=sweep.values,
                    y=[100 * shares[friction] for shares in sweep.shares],
                    style="marked",
                )
                for friction, label in FRICTION_LABELS.items()
            ],
            vertical_lines=[sweep.chosen],
            horizontal_lines=[0],
        )
        for name, sweep in analysis.sweeps.items()
    ]
    unsolved = [
        f"{_SWEPT[n][0]} = {v:g}" for n, sweep in analysis.sweeps.items() for v in sweep.unsolved
    ]
    return Exhibit(
        name="sensitivity",
        title="How the shares of growth move with δ, θ, σ and κ",
        basis=[basis],
        content=Figure(panels=panels),
        note="The model is estimated afresh at each point. The vertical line marks the value in use. "
        "As σ nears 1, market GDP comes to depend on little but the home sector's share of income."
        + f" No solution was found at {', '.join(unsolved)}."
        * bool(unsolved),
        appendix=True,
    )

"""What else the estimates imply: revenue (Figure G1) and elasticities (Appendix H.1)."""

import numpy as np

from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Number, Panel, Series, Table
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.occupations.exhibits.labels import groups_of, percent_change, titled
from inventorlab.studies.occupations.steps.results import Analysis

BLAU_KAHN = {1980: 0.75, 1990: 0.60, 2000: 0.35}


def implications_section(
    analysis: Analysis, largest: str, card: Scorecard, basis: Basis
) -> Section:
    """`largest` is the key of the most numerous group other than the reference."""
    design, implied = analysis.design, analysis.implications
    years, paper, groups = design.years, design.covers_paper, groups_of(design)
    wages, training = (100 * np.array(implied.revenue[name]) for name in ("tau_w", "tau_h"))
    total = wages + training
    paths = {"τʰ and τʷ": total, "τʰ": training, "τʷ": wages}
    series = [Series(label=label, x=years, y=y, style="marked") for label, y in paths.items()]
    panel = Panel(x_label="Year", y_label="% of GDP with home", series=series, horizontal_lines=[0])

    def row(label: str, values: list[float | None]) -> list[Cell]:
        return [label, *(None if v is None else Number(value=v, digits=2) for v in values)]

    rows = [row(titled(group), [*implied.elasticities[key]]) for key, group in groups.items()]
    if paper:
        published = card.published("Appendix H.1")
        rows = [
            ["Computed"],
            *rows,
            ["Published"],
            row("White women, in the paper", [published.get(f"elasticity_{y}") for y in years]),
            row("Women, Blau and Kahn (2007)", [BLAU_KAHN.get(year) for year in years]),
        ]
    elasticities = implied.elasticities[largest]
    return Section(
        rules=["occupations_experiments"],
        title="Revenue and labour supply",
        appendix=True,
        blocks=[
            f"Taken as taxes, the frictions collect {percent_change(total[0] / 100)} of GDP in "
            f"{years[0]} and {percent_change(total[-1] / 100)} in {years[-1]}; a negative figure is "
            "a subsidy.",
            Exhibit(
                name="revenue",
                title="Revenue from the frictions",
                reference="Figure G1" * paper,
                basis=[basis],
                content=Figure(panels=[panel]),
                note="On the efficiency units of the data.",
            ),
            "The elasticity of participation to all market wages is θ times the share at home. For "
            f"{groups[largest]} aged 25-34 it goes from {elasticities[0]:.2f} in {years[0]} to "
            f"{elasticities[-1]:.2f} in {years[-1]}.",
            Exhibit(
                name="elasticities",
                title="Labour-supply elasticities at ages 25-34",
                reference="Appendix H.1" * paper,
                basis=[basis, "published"] if paper else [basis],
                content=Table(columns=["", *map(str, years)], rows=rows),
            ),
        ],
    )

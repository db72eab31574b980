"""Table G3, and how the headline depends on parameters and on the authors' choices."""

from collections import Counter

from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Panel, Series, Table, percent
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Score
from inventorlab.studies.occupations.exhibits.labels import FRICTION_LABELS, G3_LABELS
from inventorlab.studies.occupations.steps.results import Analysis, Replication, Shares

_SWEPT = {
    "delta": "δ, the share who sort on taste",
    "theta": "θ, the Fréchet shape of talent",
    "sigma": "σ, substitution between occupations",
    "kappa": "κ, the factor on workers' quality",
}
_CHOICES = {
    "kappa": ("Scale quality by a fitted κ", "No such factor"),
    "geometric_means": ("Measure geometric means", "Convert by (D5)"),
    "selection": ("Correct for late entrants", "Correct by (D2)"),
    "transitions": ("Pool two cohorts' earnings growth", "The younger cohort's"),
    "growth_against": ("Compare it with white men's", "With prices, by (D1)"),
    "experience": ("Weight experience, by cohort", "One plain average"),
    "experience_floor": ("Never let experience lower pay", "No floor"),
}


def _cells(shares: Shares) -> list[Cell]:
    return [percent(shares[name]) for name in FRICTION_LABELS]


def robustness_section(analysis: Analysis, scores: list[Score], basis: Basis) -> Section:
    published = {score.name: score.published for score in scores}
    rows: list[list[Cell]] = [
        [
            label,
            *_cells(analysis.replication.table_g3[row]),
            *_cells({name: published[f"{row}_{name}"] for name in FRICTION_LABELS}),
        ]
        for row, label in G3_LABELS.items()
    ]
    if basis == "synthetic":
        verdict = "On synthetic data the two halves of the table are not expected to agree."
    else:
        agree = sum(score.verdict == "reproduced" for score in scores)
        worst = max(abs((score.computed or 0) - score.published) for score in scores)
        verdict = (
            f"Of the paper's {len(scores)} entries, {agree} are reproduced to the last printed digit, and "
            f"the largest gap is {100 * worst:.2f} points. Nothing is tuned to them."
        )
    return Section(
        rules=["occupations_experiments"],
        title="Robustness",
        blocks=[
            f"The paper varies the wage gaps, the return to experience, and the split of τ. {verdict}",
            Exhibit(
                name="robustness",
                title="Shares of growth in market GDP per person under other assumptions",
                reference="Table G3",
                basis=[basis, "published"],
                content=Table(
                    groups=[("", 1), ("Computed", 3), ("Published", 3)],
                    columns=["", *[*FRICTION_LABELS.values()] * 2],
                    rows=rows,
                ),
                note="At the preset `benchmark`. The paper's note describes the two splits the other "
                "way round; its numbers arise as labelled here.",
            ),
            _describe_sweeps(analysis),
            _sweeps(analysis, basis),
        ],
    )


def _describe_sweeps(analysis: Analysis) -> str:
    ranges = []
    for name, sweep in analysis.sweeps.items():
        both = [shares["both"] for shares in sweep.shares]
        ranges.append(f"from {min(both):.0%} to {max(both):.0%} with {_SWEPT[name][0]}")
    return (
        "The headline also depends on three parameters and on a factor κ. Over the values in the "
        f"figure it ranges {', '.join(ranges[:-1])} and {ranges[-1]}. The appendix does not mention κ, "
        f"which is 1 in theory and {analysis.kappa:.3f} here."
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
    )


def departures_section(replication: Replication, scores: list[Score], basis: Basis) -> Section:
    benchmark, appendix = replication.table_g3["benchmark"], replication.choices["appendix"]
    rows: list[list[Cell]] = [["The preset benchmark", "", *_cells(benchmark)]]
    rows += [[*texts, *_cells(replication.choices[name])] for name, texts in _CHOICES.items()]
    rows.append(["", "All: the preset appendix", *_cells(appendix)])
    differing = Counter((s.exhibit, s.reason) for s in scores if s.verdict == "differs")
    gaps = [
        f"{exhibit} ({count} of its numbers). {why}" for (exhibit, why), count in differing.items()
    ]
    not_reproduced: list[str | list[str]] = ["These published numbers are not reproduced.", gaps]
    return Section(
        rules=["occupations_experiments"],
        title="Departures from the paper",
        blocks=[
            "The authors' programs, which made the published numbers, differ from their Appendix D in "
            f"{len(_CHOICES)} ways. The preset `benchmark` follows the programs and gives a share of "
            f"{benchmark['both']:.1%}; `appendix` follows the text and gives {appendix['both']:.1%}.",
            Exhibit(
                name="programs_and_text",
                title="Shares of growth when one choice of the programs gives way to the text",
                basis=[basis],
                content=Table(
                    columns=["The programs", "The text", *FRICTION_LABELS.values()], rows=rows
                ),
                note="The rows are the parameters "
                + ", ".join(f"`{name}`" for name in _CHOICES)
                + ".",
            ),
            "Both presets read the printed equations as follows.",
            [
                "w̃ includes γ̄, the sum of the experience terms. The formulas for m and w hold only so.",
                "Earnings carry z to the power −1/(3β), and count experience once.",
                "Supply uses arithmetic mean quality (Appendix E), not the geometric mean of Proposition 6.",
                "Those who sort on taste have talent Γ^(1−η), as in Proposition 2, not 1.",
                "The limit of −0.8 on τʰ is a minimum.",
            ],
            *(not_reproduced if gaps else []),
            "Only the paper's appendix was at hand, so the tables of its main text are not scored.",
        ],
    )

"""The model beside the paper: its presets, what the calibration reaches, and Figure 3."""

from collections.abc import Iterable, Mapping

from inventorlab.calibration.results import Calibration
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Number, Panel, Series, Table
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.exhibits.labels import (
    CALIBRATED,
    LABELS,
    PARAMETERS,
    PERCENTAGES,
)
from inventorlab.studies.tournament.steps.results import Analysis, Values

Economies = Mapping[str, Analysis]
"""The presets and the calibrated economy, by name."""

_MARGINS = {"entry": "Becoming an inventor", "quality": "Productivity"}
_UNPUBLISHED = ("output_growth", "wage_ratio", "credentialing_share", "excess_demand")


def number(name: str, value: float | None) -> Number | None:
    if value is None:
        return None
    # Adding zero turns a rounded −0 into 0.
    digits = 3 if name in PARAMETERS else 2
    return Number(value=round(value, 5) + 0.0, digits=digits, percent=name in PERCENTAGES)


def side_by_side(names: Iterable[str], columns: Mapping[str, Values]) -> Table:
    rows: list[list[Cell]] = [
        [LABELS[name], *(number(name, values.get(name)) for values in columns.values())]
        for name in names
    ]
    return Table(columns=["", *columns], rows=rows)


def baselines(economies: Economies) -> dict[str, Values]:
    return {name: e.outcomes["baseline"].moments for name, e in economies.items()}


def presets_section(economies: Economies, card: Scorecard, basis: Basis) -> Section:
    stated = card.published("Table 8") | card.published("Table 9, baseline")
    m = baselines(economies)
    return Section(
        rules=["tournament_presets"],
        title="The model at the paper's parameters",
        blocks=[
            "Parents educate their children and leave bequests. A fixed share of the young is "
            "trained to invent, chosen by a score that mixes productivity, luck and credentials, "
            "which can be bought and produce nothing. Inventors' labour drives growth.",
            f"As printed, the model pays inventors {m['literal']['wage_ratio']:.0%} of the "
            "production wage, so nobody buys credentials and its mechanism is off. It works only "
            "with a wage premium, which is a departure from the paper. Hence three presets:",
            [
                "`literal` is Table 7 and the printed equations.",
                f"`near_paper` pays inventors {m['near_paper']['wage_ratio']:.2f} times the "
                "production wage and refits β. Nobody pays the premium, so demand for goods exceeds "
                f"output by {m['near_paper']['excess_demand']:.0%} and welfare is unreliable.",
                f"`funded` pays them {m['funded']['wage_ratio']:.2f} times as much, out of the "
                "firms' wage bill, and refits β and Γ. All of its markets clear.",
            ],
            Exhibit(
                name="presets",
                title="The paper's model, the three presets and the calibration",
                reference="Tables 8 and 9",
                basis=["model", basis, "published"],
                content=side_by_side([*stated, *_UNPUBLISHED], {"Published": stated} | m),
                note="Rates are yearly and log ratios are base 10. The four effects are "
                "standardised coefficients across three generations, without simulation noise.",
            ),
        ],
    )


def describe_pattern(fitted: Calibration, moments: Values) -> list[str]:
    """How near the refit comes to the targets' pattern, and what it does to credentials."""
    sentences = []
    for margin, title in _MARGINS.items():
        names = [f"{margin}_income", f"{margin}_education"]
        if all(name in fitted.fit for name in names):
            model, goal = [moments[n] for n in names], [fitted.fit[n].target for n in names]
            same = (model[0] > model[1]) == (goal[0] > goal[1])
            sentences.append(
                f"{title}: income {model[0]:z.2f} and education {model[1]:z.2f}, against targets of "
                f"{goal[0]:.2f} and {goal[1]:.2f}. The model {'matches' if same else 'reverses'} their order."
            )
    spending = moments["credentialing_share"]
    verdict = ", so the fit does without the paper's mechanism" if spending < 0.001 else ""
    sentences.append(f"Credentials take {spending:.2%} of output{verdict}.")
    sentences.append(
        "No moment can tell ν from σ_j and κ_n: households see only (1 − ν)/σ_j and "
        "κ_n·(σ_j/ν)^ξ_n. Setting ν to 0 also raises the first of these, so its effect depends on "
        "which of many equally good estimates is taken. That of banning credentials does not."
    )
    return sentences


def nu_figure(economies: Economies, basis: Basis) -> Exhibit:
    def panel(name: str, margin: str) -> Panel:
        solved = [point for point in economies[name].by_nu[::-1] if point.moments]
        return Panel(
            title=f"{_MARGINS[margin]}: {name}",
            x_label="Weight of credentials, ν",
            y_label="Standardised coefficient",
            series=[
                Series(
                    label=cause.capitalize(),
                    x=[point.changes["nu"] for point in solved],
                    y=[point.moments[f"{margin}_{cause}"] for point in solved],
                    style="marked",
                )
                for cause in ("income", "education")
            ],
            horizontal_lines=[0],
            vertical_lines=[economies[name].parameters["nu"]],
        )

    shown = ("funded", CALIBRATED)
    unsolved = sum(not point.moments for name in shown for point in economies[name].by_nu)
    return Exhibit(
        name="effects_by_nu",
        title="The effects of ancestors' income and education as credentials gain weight",
        reference="Figure 3",
        basis=["model", basis],
        content=Figure(panels=[panel(name, margin) for name in shown for margin in _MARGINS]),
        note="The vertical line marks the economy's own ν. In the paper, education's effect on "
        "entry exceeds income's at ν = 0."
        + (f" {unsolved} points without a solution are left out." if unsolved else ""),
    )

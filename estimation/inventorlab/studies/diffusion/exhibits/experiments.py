"""The frontier subsidy and matching efficiency: Figures 3, 4 and 6."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from inventorlab.core.wording import signed
from inventorlab.report.exhibits import Cell, Exhibit, Figure, Number, Panel, Series, Table
from inventorlab.report.pages import Block, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.exhibits.economies import Economies
from inventorlab.studies.diffusion.exhibits.labels import OUTCOMES, SWEPT
from inventorlab.studies.diffusion.settings import ExperimentSettings
from inventorlab.studies.diffusion.steps.results import CENTURY, EASIER_MATCHING, Policy

SHOWN_AS = {
    "growth_gain": (3, False),
    "ee_rate_change": (1, True),
    "lowest_output": (2, True),
    "years_of_lower_output": (0, False),
    "first_tax": (1, True),
    "last_tax": (1, True),
    "welfare": (2, True),
}
"""Digits, and whether in percent."""


def subsidy_section(
    economies: Economies, rate: float, card: Scorecard, ranges: Sequence[Block]
) -> Section:
    papers = ExperimentSettings().subsidy
    other_rate = f" (in the calibrated model, {rate:.0%})" * (rate != papers)
    text = (
        "The firms that employ the more productive half of inventors get a permanent subsidy of "
        f"{papers:.0%} of their output{other_rate}. A tax on all other firms balances the budget at "
        "every date. Nobody expects the policy; afterwards everyone foresees its course. The paper "
        "argues that it keeps inventors at the frontier, which slows diffusion at first and speeds "
        "the frontier in the end. Whether it does depends on the parameters:"
    )
    courses = [
        f"{title}: {course_of_output(found.subsidy)}. The policy changes {_gains(found.subsidy)}"
        for title, found in economies.all.items()
    ]
    drawn = economies.presets if economies.obstacle else economies.all
    paths = [
        Panel(
            title=what.capitalize(),
            x_label="Years since the policy began",
            y_label="% against the old path",
            series=[_path(title, found.subsidy, what) for title, found in drawn.items()],
            horizontal_lines=[0],
        )
        for what in ("output", "consumption")
    ]
    stated = card.published("Section 4.4")
    rows: list[list[Cell]] = [
        [
            label,
            _outcome(name, stated[name]) if name in stated else None,
            *(_effect(name, analysis.subsidy) for analysis in economies.all.values()),
        ]
        for name, label in OUTCOMES.items()
    ]
    coarse = (
        "" if economies.calibrated.moments.errors else " The last column is from one coarse grid."
    )
    blocks: list[Block] = [
        text,
        courses,
        Exhibit(
            name="subsidy_effects",
            title="The subsidy's effects",
            reference="Section 4.4",
            basis=["published", *economies.basis],
            content=Table(columns=["", "Paper", *economies.all], rows=rows),
            note="Results are extrapolated from ever finer grids. In parentheses is the error that "
            f"this may leave, rounded up; it is not a standard error.{coarse} "
            f"{economies.calibrated_note}".strip(),
        ),
        Exhibit(
            name="subsidy_path",
            title="The transition after the subsidy",
            reference="Figure 6",
            basis=["model"] if economies.obstacle else economies.basis,
            content=Figure(panels=paths),
        ),
        *ranges,
    ]
    rules = ["diffusion_preset", "diffusion_other_preset", "diffusion_standard_errors"]
    rules.append("diffusion_experiments" if coarse else "diffusion_finer_grid")
    return Section(title="A subsidy to frontier firms", blocks=blocks, rules=rules)


def direction(sweep: Sequence[Mapping[str, float]], moment: str) -> float:
    """1 or −1 if the moment rises or falls with A throughout the sweep, otherwise 0."""
    signs = np.sign(np.diff([point[moment] for point in sweep]))
    return float(signs[0]) if (signs == signs[0]).all() else 0.0


def matching_section(economies: Economies) -> Section:
    text = "A higher matching efficiency A means less friction in the market for inventors."
    if easier := economies.leading.easier_matching:
        effects = easier.effects
        text += (
            f" {'With the main stand-ins' if economies.obstacle else 'In the calibrated model'}, raising "
            f"it by {EASIER_MATCHING - 1:.0%} changes the rate at which inventors move by "
            f"{signed(effects.values['ee_rate_change'], '.0%')}, {_gains(easier)}"
        )
    text += " The paper finds that growth rises with A. Over the values drawn:"
    ways = {1.0: "rises throughout", -1.0: "falls throughout", 0.0: "both rises and falls"}
    findings = [
        f"{title}: growth {ways[direction(analysis.sweeps[-1], 'growth')]}."
        for title, analysis in economies.all.items()
    ]

    def figure(name: str, title: str, number: int, axes: dict[str, tuple[str, float]]) -> Exhibit:
        panels = [
            Panel(
                x_label="Matching efficiency, A",
                y_label=y_label,
                series=[
                    Series(
                        label=label,
                        x=[point["A"] for point in analysis.sweeps[-1]],
                        y=[unit * point[moment] for point in analysis.sweeps[-1]],
                        style="marked",
                    )
                    for label, analysis in economies.all.items()
                ],
            )
            for moment, (y_label, unit) in axes.items()
        ]
        z, n = economies.main.grids[len(economies.main.sweeps) - 1]
        return Exhibit(
            name=name,
            title=title,
            reference=f"Figure {number}",
            basis=economies.basis,
            content=Figure(panels=panels, columns=3),
            note=f"The stand-ins are solved on {z} × {n} points, without extrapolation.",
            appendix=number == 4,
        )

    aggregates = {
        "vacancies": (SWEPT["vacancies"], 1.0),
        "ee_rate": ("Job-to-job rate, % a year", 1200.0),
        "growth": ("Growth, % a year", 1200.0),
    }
    dispersion = {"cv_n": ("Inventors, s.d. over mean", 1.0)} | {
        name: (SWEPT[name], 1.0) for name in ("sd_z", "sd_log_z")
    }
    return Section(
        title="Frictions in the market for inventors",
        blocks=[
            text,
            findings,
            figure("matching_aggregates", "Matching efficiency and the aggregates", 3, aggregates),
            figure("matching_dispersion", "Matching efficiency and dispersion", 4, dispersion),
        ],
        rules=["diffusion_preset", "diffusion_other_preset"],
    )


def course_of_output(policy: Policy) -> str:
    if policy.overtakes is None:
        return "whether output ends above its old path is not settled"
    if not policy.overtakes:
        return "output ends below its old path"
    years = policy.effects.values["years_of_lower_output"]
    return (
        f"output overtakes its old path after about {years:.0f} years"
        if years
        else "output never falls"
    )


def _gains(policy: Policy) -> str:
    effects = policy.effects
    text = (
        f"long-run growth by {signed(100 * effects.values['growth_gain'], '.3f')} points a year, and "
        f"welfare, with the transition, by {signed(effects.values['welfare'], '.2%')}."
    )
    for name, what in (("growth_gain", "growth"), ("welfare", "welfare")):
        if abs(effects.values[name]) < effects.errors.get(name, 0):
            text += f" The change in {what} is smaller than the grid's error."
    if policy.distance_left >= 0.05:
        text += (
            f" At the horizon {policy.distance_left:.0%} of firms are still off the new balanced "
            "path, so its growth rate is remote, and the economy may be heading for another."
        )
    return text


def _path(label: str, policy: Policy, what: str) -> Series:
    years = [*(year for year in policy.years if year < CENTURY), CENTURY]
    return Series(
        label=label,
        x=years,
        y=100 * np.expm1(np.interp(years, policy.years, getattr(policy, what))),
    )


def _effect(name: str, policy: Policy) -> Cell:
    if name == "years_of_lower_output" and not policy.overtakes:
        return "not settled" if policy.overtakes is None else "for ever"
    effects = policy.effects
    return _outcome(name, effects.values[name], effects.errors.get(name))


def _outcome(name: str, value: float, error: float | None = None) -> Number:
    digits, in_percent = SHOWN_AS[name]
    unit = 100 if name == "growth_gain" else 1
    last_digit = 10.0 ** -(digits + 2 * in_percent)
    shown = error and math.ceil(unit * error / last_digit) * last_digit
    return Number(value=unit * value, se=shown, digits=digits, percent=in_percent)

"""Matching efficiency and the frontier subsidy: Figures 3, 4 and 6."""

import numpy as np

from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    Number,
    Panel,
    Series,
    Table,
    percent,
)
from inventorlab.report.pages import Section
from inventorlab.studies.diffusion.exhibits.labels import OUTCOMES, SWEPT
from inventorlab.studies.diffusion.exhibits.model import CALIBRATED, PRESET, Economies
from inventorlab.studies.diffusion.steps.results import (
    EASIER_MATCHING,
    Analysis,
    Errors,
    FinerGrid,
    Policy,
)

YEARS_SHOWN = 100


def direction(analysis: Analysis, moment: str) -> float:
    """1 or −1 if the moment rises or falls with A throughout the sweep, otherwise 0."""
    signs = np.sign(np.diff([point[moment] for point in analysis.sweep]))
    return float(signs[0]) if (signs == signs[0]).all() else 0.0


def matching_section(economies: Economies, basis: Basis) -> Section:
    sentences = []
    for label, analysis in economies.items():
        effects = analysis.easier_matching.summary
        sentences.append(
            f"{label}: raising A by {EASIER_MATCHING - 1:.0%} changes the job-to-job rate by "
            f"{signed(effects['ee_rate_change'], '.0%')}, long-run growth by "
            f"{signed(100 * effects['growth_gain'], '.3f')} points a year and welfare, with the "
            f"transition, by {signed(effects['welfare'], '.2%')}.{_unfinished(effects)}"
        )

    def figure(
        name: str, title: str, reference: str, axes: dict[str, tuple[str, float]]
    ) -> Exhibit:
        panels = [
            Panel(
                x_label="Matching efficiency, A",
                y_label=y_label,
                series=[
                    Series(
                        label=label,
                        x=[point["A"] for point in analysis.sweep],
                        y=[unit * point[moment] for point in analysis.sweep],
                        style="marked",
                    )
                    for label, analysis in economies.items()
                ],
            )
            for moment, (y_label, unit) in axes.items()
        ]
        content = Figure(panels=panels, columns=3)
        return Exhibit(
            name=name, title=title, reference=reference, basis=["model", basis], content=content
        )

    aggregates = {
        "vacancies": (SWEPT["vacancies"], 1.0),
        "ee_rate": ("Job-to-job rate, % a year", 1200.0),
        "growth": ("Growth, % a year", 1200.0),
    }
    dispersion = {"cv_n": ("Inventors, s.d. over mean", 1.0)} | {
        name: (SWEPT[name], 1.0) for name in ("sd_log_z", "sd_z")
    }
    return Section(
        title="Frictions in the market for inventors",
        blocks=[
            " ".join(sentences),
            figure(
                "matching_aggregates",
                "Matching efficiency and the aggregates",
                "Figure 3",
                aggregates,
            ),
            figure(
                "matching_dispersion",
                "Matching efficiency and dispersion across firms",
                "Figure 4",
                dispersion,
            ),
        ],
        rules=["diffusion_preset", "diffusion_experiments"],
    )


def subsidy_section(
    economies: Economies, rate: float, finer: FinerGrid, errors: Errors, basis: Basis
) -> Section:
    text = (
        "The firms that employ the more productive half of inventors get a permanent subsidy on output, "
        f"at {rate:.0%}{' (at the preset, 10%)' * (rate != 0.1)}. A tax on all other firms balances the "
        "budget at every date. Nobody expects the policy; afterwards everyone foresees its course. "
    ) + " ".join(f"{label}: {_course(analysis.subsidy)}" for label, analysis in economies.items())
    paths = [
        Panel(
            title=what.capitalize(),
            x_label="Years since the policy began",
            y_label="% against the old path",
            series=[_path(label, analysis.subsidy, what) for label, analysis in economies.items()],
            horizontal_lines=[0],
        )
        for what in ("output", "consumption")
    ]
    preset, calibrated = economies[PRESET].subsidy.summary, economies[CALIBRATED].subsidy.summary
    rows: list[list[Cell]] = [
        [
            label,
            _outcome(name, preset.get(name)),
            _outcome(name, calibrated.get(name)),
            _interval(calibrated.get(name), errors.values.get(name)),
            _outcome(name, finer.values.get(name)),
        ]
        for name, label in OUTCOMES.items()
    ]
    return Section(
        title="A subsidy to frontier firms",
        blocks=[
            text,
            Exhibit(
                name="subsidy_path",
                title="The transition after the subsidy",
                reference="Figure 6",
                basis=["model", basis],
                content=Figure(panels=paths),
            ),
            Exhibit(
                name="subsidy_effects",
                title="The subsidy's effects",
                basis=["model", basis],
                content=Table(
                    columns=["", PRESET, CALIBRATED, "95% interval", "On a finer grid"], rows=rows
                ),
                note="The last two columns are for the calibrated model. Intervals carry the sampling "
                "error of the targeted moments by the delta method; there are none if the targets have "
                f"no errors. The finer grid has {finer.z_nodes} × {finer.n_nodes} nodes and "
                f"{finer.time_steps} time steps.",
            ),
        ],
        rules=[
            "diffusion_preset",
            "diffusion_experiments",
            "diffusion_finer_grid",
            "diffusion_standard_errors",
        ],
    )


def _course(policy: Policy) -> str:
    summary = policy.summary
    years = summary.get("years_of_lower_output")
    if years is None:
        output = "output ends below its old path"
    else:
        output = (
            f"output overtakes its old path for good after {years:.0f} years"
            if years
            else "output never falls"
        )
    return (
        f"{output}, long-run growth changes by {signed(100 * summary['growth_gain'], '.3f')} points a "
        f"year, and welfare by {signed(summary['welfare'], '.2%')}.{_unfinished(summary)}"
    )


def _unfinished(summary: dict[str, float]) -> str:
    if summary["distance_left"] < 0.05:
        return ""
    return (
        f" At the horizon {summary['distance_left']:.0%} of firms are still off the new balanced path, "
        "so its growth rate is remote, and the economy may be heading for another."
    )


def signed(value: float, form: str) -> str:
    return format(value, "+" + form).replace("-", "−")


def _path(label: str, policy: Policy, what: str) -> Series:
    years = [*(year for year in policy.years if year < YEARS_SHOWN), YEARS_SHOWN]
    return Series(
        label=label,
        x=years,
        y=100 * np.expm1(np.interp(years, policy.years, getattr(policy, what))),
    )


def _outcome(name: str, value: float | None) -> Cell:
    if name == "years_of_lower_output":
        return "for ever" if value is None else Number(value=value, digits=0)
    return percent(value, 1 if name.endswith(("tax", "change")) else 3)


def _interval(value: float | None, error: float | None) -> Cell:
    if value is None or error is None:
        return None
    return f"{value - 1.96 * error:.3%} to {value + 1.96 * error:.3%}".replace("-", "−")

"""The counterfactuals: Figures 5 to 7, and how far their headline can be trusted."""

from collections.abc import Callable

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
from inventorlab.studies.search.exhibits.model import CALIBRATED, PRESET, RULES, Economies
from inventorlab.studies.search.steps.results import Analysis, Uncertainty

Point = dict[str, float]

_AXES = {
    "growth": "Growth, % a year",
    "welfare": "Welfare gain, %",
    "matched_share": "Inventors matched, %",
    "mean_quality": "Match quality, % change",
    "research_labour_share": "Research labour, % of all",
    "search_labour_share": "Headhunters, % of all labour",
}
_HEADLINES = {
    "growth": "Baseline growth",
    "frictionless_growth_gain": "Growth gained without frictions",
    "frictionless_welfare": "Welfare without frictions",
    "search_subsidy_welfare": "Welfare from a 50% search subsidy",
    "research_subsidy_welfare": "Welfare from a 50% R&D subsidy",
}


def point_at(economy: Analysis, parameter: str, value: float) -> Point:
    return next(point for point in economy.sweeps[parameter] if point["value"] == value)


def peak_rise(economy: Analysis, moment: str) -> float:
    """The most that any R&D subsidy raises a moment, relative to the baseline."""
    return max(point[moment] for point in economy.sweeps["s_r"]) / economy.moments[moment] - 1


def experiments_section(economies: Economies, trust: Uncertainty, basis: Basis) -> Section:
    def figure(name: str, title: str, number: int, content: Figure, note: str) -> Exhibit:
        return Exhibit(
            name=name,
            title=title,
            reference=f"Figure {number}",
            basis=["model", basis],
            content=content,
            note=note,
        )

    efficiency = _sweep(
        economies,
        "alpha",
        "α over its baseline",
        lambda e, p: p["value"] / e.parameters["alpha"],
        True,
    )
    wedge = _sweep(economies, "tau", "Search wedge τ", lambda _, p: p["value"])
    subsidy = _sweep(economies, "s_r", "Subsidy, % of GDP", lambda _, p: 100 * p["subsidy_share"])
    return Section(
        title="Experiments",
        rules=RULES,
        blocks=[
            "Welfare is the consumption equivalent between balanced growth paths that start from "
            "the same technology. As in the paper, the transition is not counted.",
            _summary(economies, basis),
            [f"{label}: {_frictions(e)}" for label, e in economies.items()],
            figure(
                "search_efficiency",
                "Making search more efficient",
                5,
                efficiency,
                "An upper bound on what policy could do, not a policy.",
            ),
            [f"{label}: {_wedge(e)}" for label, e in economies.items()],
            figure(
                "search_wedge",
                "Subsidising or taxing search",
                6,
                wedge,
                "Firms pay 1 − τ of a headhunter's wage.",
            ),
            [
                f"{label}: R&D subsidies raise the matched share by at most "
                f"{peak_rise(e, 'matched_share'):.1%} and match quality by at most "
                f"{peak_rise(e, 'mean_quality'):.2%}."
                for label, e in economies.items()
            ],
            figure(
                "research_subsidy",
                "Subsidising research",
                7,
                subsidy,
                "The subsidy rate runs from 0 to 65%.",
            ),
            _uncertainty(trust, basis),
        ],
    )


def caveat(economies: Economies) -> str:
    preset, fitted = economies[PRESET], economies[CALIBRATED].parameters
    gain = 100 * (preset.frictionless["growth"] - preset.moments["growth"])
    return (
        "An upper bound, without the transition. It depends on the range of match quality, here "
        f"{fitted['q_high'] / fitted['q_low']:.1f} to 1, which patent data measure poorly. At the "
        f"paper's steady state the gain is {gain:.2f} points."
    )


def _frictions(e: Analysis) -> str:
    return (
        f"without frictions growth goes from {e.moments['growth']:.2%} to {e.frictionless['growth']:.2%}. "
        f"Putting every inventor to work at today's mean quality would give "
        f"{e.flat_frictionless['growth']:.2%}; the rest comes from better matches."
    )


def _wedge(e: Analysis) -> str:
    point = point_at(e, "tau", 0.5)
    verdict = "as the paper finds" if point["welfare"] > 0 else "against the paper's finding"
    return (
        f"paying half of firms' search costs {'raises' if point['welfare'] > 0 else 'lowers'} welfare by "
        f"{abs(point['welfare']):.1%}, {verdict}. Headhunters go from "
        f"{e.moments['search_labour_share']:.1%} to {point['search_labour_share']:.1%} of all labour."
    )


def _sweep(
    economies: Economies,
    parameter: str,
    x_label: str,
    x: Callable[[Analysis, Point], float],
    log: bool = False,
) -> Figure:
    def series(label: str, e: Analysis, moment: str) -> Series:
        points = e.sweeps[parameter]
        values = [point[moment] for point in points]
        if moment == "mean_quality":
            values = [value / e.moments[moment] - 1 for value in values]
        return Series(label=label, x=[x(e, point) for point in points], y=[100 * v for v in values])

    panels = [
        Panel(
            x_label=x_label,
            y_label=y_label,
            series=[series(label, e, moment) for label, e in economies.items()],
            x_log=log,
            horizontal_lines=[0] if moment == "welfare" else [],
        )
        for moment, y_label in _AXES.items()
    ]
    return Figure(panels=panels, columns=3)


def _summary(economies: Economies, basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = []
    for label, e in economies.items():
        cases = {
            "Baseline": e.moments,
            "No search frictions": e.frictionless,
            "Search taxed by 50%": point_at(e, "tau", -0.5),
            "Search subsidised by 50%": point_at(e, "tau", 0.5),
            "R&D subsidised by 50%": point_at(e, "s_r", 0.5),
        }
        rows.append([label])
        rows += [
            [
                case,
                percent(m["growth"], 2),
                percent(m["matched_share"]),
                Number(value=m["mean_quality"], digits=3),
                percent(m["subsidy_share"] + m["search_subsidy_share"]),
                percent(m.get("welfare")),
            ]
            for case, m in cases.items()
        ]
    columns = ["Experiment", "Growth", "Matched", "Mean quality", "Subsidies over GDP", "Welfare"]
    return Exhibit(
        name="experiments",
        title="Growth and welfare in the experiments",
        reference="section 4",
        basis=["model", basis],
        content=Table(columns=columns, rows=rows),
    )


def _uncertainty(trust: Uncertainty, basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = []
    for name, label in _HEADLINES.items():
        value, se = trust.values[name], trust.errors.get(name)
        interval = [None, None] if se is None else [value - 1.96 * se, value + 1.96 * se]
        rows.append([label, *(percent(v, 2) for v in (value, *interval, trust.finer_ladder[name]))])
    return Exhibit(
        name="headline_uncertainty",
        title="How firm the calibrated results are",
        basis=[basis],
        content=Table(
            groups=[("", 2), ("95% interval", 2), ("", 1)],
            columns=["Result", "Value", "From", "To", f"With {trust.finer_rungs} rungs"],
            rows=rows,
        ),
        note="Delta-method intervals from the calibration's covariance. They take the model as true "
        "and hold any parameter that is on a bound. The last column refines the quality grid "
        "without recalibrating.",
    )

"""The counterfactuals: Figures 5 to 7, and the cost of growth under each subsidy."""

from collections.abc import Callable

from inventorlab.report.exhibits import Cell, Exhibit, Figure, Number, Panel, Series, Table, percent
from inventorlab.report.pages import Section
from inventorlab.studies.search.exhibits.data import in_prose
from inventorlab.studies.search.exhibits.fits import Fits
from inventorlab.studies.search.exhibits.model import RULES
from inventorlab.studies.search.steps.results import Analysis, Experiments

Point = dict[str, float]

_AXES = {
    "growth": "Growth, % a year",
    "welfare": "Welfare gain, %",
    "matched_share": "Inventors matched, %",
    "mean_quality": "Match quality, % change",
    "research_labour_share": "Research labour, % of all",
    "search_labour_share": "Headhunters, % of all labour",
}


def point_at(economy: Experiments, parameter: str, value: float) -> Point:
    return next(point for point in economy.sweeps[parameter] if point["value"] == value)


def half_subsidy(economy: Experiments) -> Point:
    return next(point for point in economy.equal_growth if point["tau"] == 0.5)


def subsidy_effects(economy: Experiments, moment: str) -> list[float]:
    """The relative change in a moment as the subsidy to research rises from its own rate."""
    higher = [
        point for point in economy.sweeps["s_r"] if point["value"] > economy.parameters["s_r"]
    ]
    return [0, *(point[moment] / economy.moments[moment] - 1 for point in higher)]


def frictions_section(fits: Fits) -> Section:
    efficiency = _sweep(
        fits, "alpha", "α over its baseline", lambda e, p: p["value"] / e.parameters["alpha"], True
    )
    return Section(
        title="What search frictions cost",
        rules=RULES,
        blocks=[
            "Without frictions every inventor has a match at all times, and the best one. Welfare "
            "is the lasting rise in consumption that is worth as much. It compares balanced growth "
            "paths that start from the same technology and, as in the paper, leaves out the "
            "transition.",
            [f"{label}: {_frictions(e)}" for label, e in fits.economies.items()],
            _summary(fits),
            _figure(
                fits,
                "search_efficiency",
                "Making search more efficient",
                5,
                efficiency,
                "An upper bound on what policy could do, not a policy.",
            ),
        ],
    )


def policy_section(fits: Fits) -> Section:
    wedge = _sweep(fits, "tau", "Search wedge τ", lambda _, p: p["value"])
    subsidy = _sweep(fits, "s_r", "Subsidy, % of GDP", lambda _, p: 100 * p["subsidy_share"])
    economies = fits.economies.items()
    return Section(
        title="Subsidise search or research?",
        rules=RULES,
        blocks=[
            "The paper finds that firms search too little, and that subsidising search buys growth "
            "more cheaply than subsidising research. To test this, each subsidy to search is set "
            "beside the further subsidy to research that adds the same growth.",
            [f"{label}: {_wedge(e)}" for label, e in economies],
            *_across_fits(fits),
            _equal_growth(fits),
            _figure(
                fits,
                "search_wedge",
                "Subsidising or taxing search",
                6,
                wedge,
                "Firms pay 1 − τ of a headhunter's wage.",
            ),
            "The paper also finds that subsidies to research leave the allocation of inventors "
            "almost as it is, since more innovation destroys more matches. These are the relative "
            "changes as the subsidy rises from its present rate to 65%.",
            [f"{label}: {_allocation(e)}" for label, e in economies],
            _figure(
                fits,
                "research_subsidy",
                "Subsidising research",
                7,
                subsidy,
                "The subsidy rate runs from 0 to 65%.",
            ),
        ],
    )


def _figure(fits: Fits, name: str, title: str, number: int, content: Figure, note: str) -> Exhibit:
    return Exhibit(
        name=name,
        title=title,
        reference=f"Figure {number}",
        basis=fits.bases,
        content=content,
        note=note,
        appendix=True,
    )


def _frictions(e: Analysis) -> str:
    return (
        f"growth goes from {e.moments['growth']:.2%} to {e.frictionless['growth']:.2%}. Matching "
        f"every inventor at today's mean quality would give {e.flat_frictionless['growth']:.2%}; "
        "any rest comes from better matches."
    )


def _wedge(e: Analysis) -> str:
    point = half_subsidy(e)
    welfare, cheaper = point["search_welfare"], point.get("cost_ratio", 1) < 1
    text = (
        f"paying half of firms' search costs {'raises' if welfare > 0 else 'lowers'} welfare by "
        f"{abs(welfare):.1%}. "
    )
    if "cost_ratio" not in point:
        return text + f"It changes growth by {in_prose(100 * point['growth_gain'], 3)} points."
    return text + (
        f"It adds {100 * point['growth_gain']:.3f} points of growth for {point['search_cost']:.1%} "
        f"of GDP, which a subsidy to research adds for {point['research_cost']:.2%}. Search is the "
        + ("cheaper way, as the paper finds." if cheaper else "dearer way, contrary to the paper.")
    )


def _across_fits(fits: Fits) -> list[str]:
    span = fits.lead.ranges.spans.get("cost_ratio")
    if span is None or span.low is None or span.high is None:
        return []
    return [
        f"Over the fits behind the headline's range, search costs {span.low:.1f} to "
        f"{span.high:.1f} times as much as research."
    ]


def _allocation(e: Analysis) -> str:
    def extreme(moment: str) -> str:
        change = max(subsidy_effects(e, moment), key=abs)
        return f"{'rises' if change > 0 else 'falls'} by up to {abs(change):.1%}"

    return (
        f"the share of inventors with a match {extreme('matched_share')}, and mean match quality "
        f"{extreme('mean_quality')}."
    )


def _equal_growth(fits: Fits) -> Exhibit:
    rows: list[list[Cell]] = []
    for label, e in fits.economies.items():
        rows.append([label])
        rows += [
            [
                f"{point['tau']:.0%}",
                Number(value=100 * point["growth_gain"], digits=3),
                *(
                    percent(point.get(f"{policy}_{name}"), 2)
                    for name in ("cost", "welfare")
                    for policy in ("search", "research")
                ),
            ]
            for point in e.equal_growth
        ]
    return Exhibit(
        name="cost_of_growth",
        title="The same growth by subsidising search or research",
        reference="footnote 31",
        basis=fits.bases,
        content=Table(
            groups=[("", 2), ("Cost, share of GDP", 2), ("Welfare", 2)],
            columns=["Subsidy to search", "Growth added, points", *["Search", "Research"] * 2],
            rows=rows,
        ),
        note="The cost is the rise in all subsidies. Where subsidising search lowers growth, "
        "there is nothing to compare.",
    )


def _sweep(
    fits: Fits,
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
            series=[series(label, e, moment) for label, e in fits.economies.items()],
            x_log=log,
            horizontal_lines=[0] if moment == "welfare" else [],
        )
        for moment, y_label in _AXES.items()
    ]
    return Figure(panels=panels, columns=3)


def _summary(fits: Fits) -> Exhibit:
    rows: list[list[Cell]] = []
    for label, e in fits.economies.items():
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
        basis=fits.bases,
        content=Table(columns=columns, rows=rows),
        appendix=True,
    )

"""The gain from adopting the optimal policy, with the transition counted."""

from inventorlab.calibration.exhibits import range_exhibit
from inventorlab.calibration.results import Ranges
from inventorlab.report.exhibits import (
    Cell,
    Exhibit,
    Figure,
    Number,
    Series,
    Table,
    basis_of_targets,
    percent,
)
from inventorlab.report.pages import Section
from inventorlab.studies.learning.exhibits.comparison import Comparison, within
from inventorlab.studies.learning.exhibits.equilibrium import RULES
from inventorlab.studies.learning.exhibits.labels import LABELS, reason
from inventorlab.studies.learning.steps.results import Analysis, Variant

_GAINS: dict[str, dict[str, str]] = {
    "From today's distribution of knowledge": {
        "growth": "Long-run growth rate",
        "first_output": "Output on the first day",
        "transition": "Welfare, with the optimal transition",
        "fixed_rule": "Welfare, with the long-run policy at once",
    },
    "Welfare on balanced paths, without a transition": {
        "balanced_paths": "With the best ideas equally common",
        "equal_mean": "With equal mean productivity",
        "equal_median": "With equal median productivity",
    },
}
_SYMBOLS = {"theta": "θ", "eta": "η", "rho": "ρ", "beta": "β"}
_WINDOW = (0, 50)


def transition_section(both: Comparison, ranges: Ranges) -> Section:
    panels = [
        *both.side_by_side(
            _output,
            x_label="Years",
            y_label="Output against equilibrium, %",
            horizontal_lines=[0],
        ),
        *both.side_by_side(_growth, x_label="Years", y_label="Growth, % a year"),
    ]
    on_calibration = both.is_pair and basis_of_targets(ranges.provenance) == both.basis
    shown = dict.fromkeys(ranges.spans, lambda gain: percent(gain, 2))
    return Section(
        title="The gain from the optimal policy",
        rules=[*RULES, "calibration_ranges"],
        blocks=[
            "The paper solves balanced paths only. But an economy that adopts the optimal policy "
            "starts with the equilibrium's distribution of knowledge, not the planner's. Here the "
            "planner's time-dependent equations are solved from that starting point. A welfare gain "
            "is the lasting rise in equilibrium consumption that would be worth as much.",
            *(both.says(label, _describe(economy)) for label, economy in both.economies.items()),
            both.exhibit(
                "transition",
                "Output and growth after adoption",
                Figure(panels=panels),
                note="The planner's balanced path is drawn with the best ideas as common as they "
                "are in equilibrium.",
            ),
            _gains(both),
            *([range_exhibit(ranges, LABELS, shown)] if ranges.spans else []),
            "The targets are the least of the uncertainty. "
            + other_parameters(both.calibrated if on_calibration else both.paper),
            _variants(both),
        ],
    )


def other_parameters(economy: Analysis) -> str:
    """How the gain moves with what no target measures."""
    variants = [variant for variant in economy.variants if variant.parameter != "theta"]
    gains = [variant.gains["transition"] for variant in variants if variant.gains]
    unsolved = len(variants) - len(gains)
    text = "No target measures patience, the returns to search, or whether teachers learn too."
    if gains:
        text += f" At other values of these, welfare gains {min(gains):.1%} to {max(gains):.0%}."
    return text + (f" For {unsolved} of the values tried there is no number." if unsolved else "")


def _describe(economy: Analysis) -> str:
    if economy.adoption is None:
        return f"No gain is computed: {reason(economy.refusals['adoption'])}."
    gains, even = economy.adoption.gains, economy.adoption.break_even
    recovery = "stays behind to the horizon" if even is None else f"is ahead after {even:.0f} years"
    return (
        f"Output changes by {gains['first_output']:.1%} at once and {recovery}. Welfare rises by "
        f"{gains['transition']:.2%}. A comparison of balanced paths depends on what it holds equal: "
        f"it gives {gains['balanced_paths']:.2%} if the best ideas are equally common, "
        f"{gains['equal_mean']:.2%} at equal mean productivity, and {gains['equal_median']:.2%} at "
        "an equal median."
    ).replace(" -", " −")


def _output(economy: Analysis) -> list[Series]:
    if (path := economy.adoption) is None:
        return []
    moving, balanced = ([100 * (y - 1) for y in ys] for ys in (path.output, path.balanced_output))
    return [
        within(_WINDOW, "Transition", path.years, moving),
        within(_WINDOW, "Planner's balanced path", path.years, balanced, style="dashed"),
    ]


def _growth(economy: Analysis) -> list[Series]:
    if (path := economy.adoption) is None:
        return []
    market, plan = (100 * economy.cases[c].moments["growth"] for c in ("equilibrium", "planner"))
    return [
        within(_WINDOW, "Transition", path.years, [100 * rate for rate in path.growth]),
        Series(label="Planner's balanced path", x=_WINDOW, y=[plan, plan], style="dashed"),
        Series(label="Equilibrium", x=_WINDOW, y=[market, market], style="dashed"),
    ]


def _gains(both: Comparison) -> Exhibit:
    paths = {label: e.adoption for label, e in both.economies.items() if e.adoption}
    rows: list[list[Cell]] = []
    for heading, labels in _GAINS.items():
        rows.append([heading])
        rows += [
            [label, *(percent(path.gains[name], 2) for path in paths.values())]
            for name, label in labels.items()
        ]
    return both.exhibit(
        "adoption",
        "The gains from the optimal policy",
        Table(columns=["Change in", *paths], rows=rows),
        note="The change in growth is in percentage points. The long-run policy gives each rank the "
        f"search time that it has on the planner's balanced path. At most "
        f"{max(path.beyond_horizon for path in paths.values()):.3%} of a present value lies beyond the "
        "years solved. Started on its balanced path, the equilibrium's output stays within "
        f"{max(path.drift for path in paths.values()):.2%} of it at every date.",
    )


def _variants(both: Comparison) -> Exhibit:
    def cells(variant: Variant) -> list[Cell]:
        k = None if variant.k is None else Number(value=variant.k, digits=3)
        gains = variant.gains
        welfare = (percent(gains.get(name)) for name in ("transition", "balanced_paths"))
        return [k, percent(gains.get("growth"), 2), *welfare]

    def label(variant: Variant) -> str:
        return f"{_SYMBOLS[variant.parameter]} = {variant.value:g}"

    economies = both.economies
    rows: list[list[Cell]] = [
        [label(alike[0]), *(cell for variant in alike for cell in cells(variant))]
        for alike in zip(*(economy.variants for economy in economies.values()), strict=True)
    ]
    gaps = [
        both.says(name, f"At {label(variant)}, {reason(variant.refusal)}.")
        for name, economy in economies.items()
        for variant in economy.variants
        if variant.refusal
    ]
    meaning = (
        "One parameter changes at a time, and k is refitted to the same growth. Growth is the rise "
        "in its yearly rate. Welfare counts the transition; Balanced compares balanced paths on "
        "which the best ideas are equally common. With β above zero the planner's balanced path can "
        "lie centuries away, and that comparison can even have the wrong sign."
    )
    return both.exhibit(
        "adoption_variants",
        "The gains at other parameters",
        Table(
            groups=[("", 1), *((name, 4) for name in economies)] if both.is_pair else [],
            columns=["Change", *["k", "Growth", "Welfare", "Balanced"] * len(economies)],
            rows=rows,
        ),
        note=" ".join([meaning, *gaps]),
    )

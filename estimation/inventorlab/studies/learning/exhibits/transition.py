"""The gain from adopting the optimal policy, with the transition counted."""

from inventorlab.report.exhibits import Cell, Exhibit, Figure, Number, Series, Table, percent
from inventorlab.report.pages import Headline, Section
from inventorlab.studies.learning.exhibits.comparison import PAPER, Comparison, within
from inventorlab.studies.learning.exhibits.equilibrium import RULES
from inventorlab.studies.learning.steps.results import Analysis, Uncertainty, Variant

_GAINS = {
    "transition": "Welfare, with the optimal transition",
    "fixed_rule": "Welfare, long-run policy by rank at once",
    "balanced_paths": "Welfare, comparing balanced paths",
    "first_output": "Output on the first day",
    "growth": "Long-run growth rate",
}
_SYMBOLS = {"theta": "θ", "eta": "η", "rho": "ρ", "beta": "β"}
_WINDOW = (0, 50)


def transition_section(both: Comparison, trust: Uncertainty) -> Section:
    panels = [
        *both.side_by_side(
            _output,
            x_label="Years",
            y_label="Output against equilibrium, %",
            horizontal_lines=[0],
        ),
        *both.side_by_side(_growth, x_label="Years", y_label="Growth, % a year"),
    ]
    return Section(
        title="The transition to the optimal policy",
        rules=RULES,
        blocks=[
            "The paper solves balanced paths only. But an economy that adopts the optimal policy "
            "starts with the equilibrium's distribution of knowledge, not the planner's. Here the "
            "planner's time-dependent equations are solved from that starting point. A welfare gain "
            "is the lasting rise in equilibrium consumption that would be worth as much.",
            [_describe(label, economy) for label, economy in both.economies.items()],
            both.exhibit("transition", "Output and growth after adoption", Figure(panels=panels)),
            _gains(both, trust),
            "Sampling error is the least of the uncertainty. The next table changes one parameter at "
            "a time and refits k to the same growth. With symmetric meetings the planner's balanced "
            "path can lie centuries away, and comparing balanced paths can even give the wrong sign.",
            _variants(both),
        ],
    )


def headline(both: Comparison, trust: Uncertainty) -> Headline:
    adoption = both.calibrated.adoption
    gains = adoption.gains if adoption else {}
    if adoption:
        others = [v.gains["transition"] for v in both.calibrated.variants if v.gains]
        span = [*others, gains["transition"]]
        caveat = (
            f"The transition is counted; comparing balanced paths gives {gains['balanced_paths']:.1%}. "
            "It takes all dispersion of earnings for knowledge that can be copied, and ranges from "
            f"{min(span):.1%} to {max(span):.0%} over other values of θ, η, ρ and β."
        )
        if refused := len(both.calibrated.variants) - len(others):
            caveat += f" At {refused} more of them there is no number; the study's page says why."
    else:
        caveat = f"No number at the calibrated parameters. {both.calibrated.refusals['adoption']}"
    return Headline(
        experiment="The optimal subsidy to learning from others",
        growth_gain=gains.get("growth"),
        growth_gain_se=trust.errors.get("growth"),
        welfare_gain=gains.get("transition"),
        welfare_gain_se=trust.errors.get("transition"),
        basis=both.basis,
        caveat=caveat,
    )


def _describe(label: str, economy: Analysis) -> str:
    if economy.adoption is None:
        return f"{label}: no gain is computed. {economy.refusals['adoption']}"
    gains, even = economy.adoption.gains, economy.adoption.break_even
    recovery = "stays behind to the horizon" if even is None else f"is ahead after {even:.0f} years"
    return (
        f"{label}: output changes by {gains['first_output']:.1%} at once and {recovery}. Welfare rises "
        f"by {gains['transition']:.2%}, where the comparison of balanced paths gives "
        f"{gains['balanced_paths']:.2%}."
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


def _gains(both: Comparison, trust: Uncertainty) -> Exhibit:
    paper, fitted = (e.adoption.gains if e.adoption else {} for e in both.economies.values())
    rows: list[list[Cell]] = []
    for name, label in _GAINS.items():
        value, se = fitted.get(name), trust.errors.get(name)
        ends = [None] * 2 if value is None or se is None else [value - 1.96 * se, value + 1.96 * se]
        cells = (paper.get(name), value, *ends, trust.finer.get(name))
        rows.append([label, *(percent(cell, 2) for cell in cells)])
    paths = [e.adoption for e in both.economies.values() if e.adoption]
    return both.exhibit(
        "adoption",
        "The gains from the optimal policy",
        Table(
            groups=[("", 2), ("Calibrated", 4)],
            columns=["Change in", PAPER, "Value", "95% from", "to", "Finer grid"],
            rows=rows,
        ),
        note="Delta-method intervals, which take the model and the growth target as true. The finer "
        "grid has half the spacing in time and rank and a longer horizon, without recalibrating. "
        f"At most {max((a.beyond_horizon for a in paths), default=0):.3%} of a present value lies beyond "
        "the horizon. Started on its balanced path, the equilibrium's output stays within "
        f"{max((a.drift for a in paths), default=0):.2%} of it at every date.",
    )


def _variants(both: Comparison) -> Exhibit:
    def cells(variant: Variant) -> list[Cell]:
        k = None if variant.k is None else Number(value=variant.k, digits=3)
        gains = variant.gains
        welfare = (percent(gains.get(name)) for name in ("transition", "balanced_paths"))
        return [k, percent(gains.get("growth"), 2), *welfare]

    def label(variant: Variant) -> str:
        return f"{_SYMBOLS[variant.parameter]} = {variant.value:g}"

    pairs = zip(both.paper.variants, both.calibrated.variants, strict=True)
    rows: list[list[Cell]] = [[label(one), *cells(one), *cells(other)] for one, other in pairs]
    gaps = [
        f"{economy}, {label(variant)}: {variant.refusal}"
        for economy, analysis in both.economies.items()
        for variant in analysis.variants
        if variant.refusal
    ]
    return both.exhibit(
        "adoption_variants",
        "The gains at other parameters",
        Table(
            groups=[("", 1), *((economy, 4) for economy in both.economies)],
            columns=["Change", *["k", "Growth", "Welfare", "Balanced"] * 2],
            rows=rows,
        ),
        note=" ".join(
            [
                "Growth is the rise in its yearly rate. Welfare counts the transition; Balanced does not.",
                *gaps,
            ]
        ),
    )

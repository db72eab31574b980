"""The paper's sections 4 and 5: the planner, and the taxes that implement the plan."""

from inventorlab.report.exhibits import Cell, Exhibit, Series, Table, percent
from inventorlab.report.pages import Section
from inventorlab.studies.learning.exhibits.comparison import Comparison, within
from inventorlab.studies.learning.exhibits.equilibrium import RULES
from inventorlab.studies.learning.exhibits.labels import reason
from inventorlab.studies.learning.steps.results import Analysis, Implementation

_CASES = {"equilibrium": "Equilibrium", "planner": "Planner"}
_WINDOW = (0.2, 2.0)
VALUES = (
    "In equilibrium a person's value is the present value of their earnings. Under the planner it "
    "also counts what others learn from them, as in the paper's equation 23."
)


def planner_section(both: Comparison) -> Section:
    taxes = both.side_by_side(
        _subsidy,
        x_label="Productivity over the planner's median",
        y_label="Share of time, or rate",
        x_limits=_WINDOW,
        y_limits=(0, 1.02),
    )
    return Section(
        title="The planner and the Pigovian subsidy",
        rules=RULES,
        blocks=[
            "People ignore that what they learn is there for others to copy. A planner who counts it "
            "gives up output today for growth.",
            *(both.says(label, _describe(economy)) for label, economy in both.economies.items()),
            both.figure(
                6,
                "planner_search",
                "Search time in equilibrium and under the planner",
                both.policies(_CASES, _WINDOW),
                _CASES,
            ),
            both.figure(
                7,
                "planner_lorenz",
                "Lorenz curves of earnings in equilibrium and under the planner",
                both.lorenz(_CASES, "earnings"),
                _CASES,
            ),
            both.figure(
                8,
                "planner_value_lorenz",
                "Lorenz curves of people's values in equilibrium and under the planner",
                both.lorenz(_CASES, "value"),
                _CASES,
                VALUES,
            ),
            both.table("planner", "The equilibrium and the plan", _CASES),
            "A subsidy that repays part of the output forgone in search makes people choose the plan, "
            "and a flat tax pays for it without distorting anything. As a check, the equilibrium is "
            "solved afresh with people who are told only the subsidy schedule.",
            *(both.says(n, _describe_taxes(e.taxes)) for n, e in both.economies.items() if e.taxes),
            both.figure(
                9,
                "subsidy",
                "The subsidy that implements the plan",
                taxes,
                {"taxes": "the subsidy"},
            ),
            _taxes(both),
        ],
    )


def _describe(economy: Analysis) -> str:
    if "planner" in economy.refusals:
        return f"Here {reason(economy.refusals['planner'])}."
    market, plan = (economy.cases[case].moments for case in _CASES)
    return (
        f"Search goes from {market['mean_search']:.0%} to {plan['mean_search']:.0%} of all time, and "
        f"growth from {market['growth']:.2%} to {plan['growth']:.2%}. The Gini coefficient of "
        f"earnings goes from {market['earnings_gini']:.2f} to {plan['earnings_gini']:.2f}, and that "
        f"of people's values from {market['value_gini']:.2f} to {plan['value_gini']:.2f}."
    )


def _describe_taxes(taxes: Implementation) -> str:
    return (
        f"The median person is repaid {taxes.median_subsidy:.0%}, the flat tax is "
        f"{taxes.flat_tax:.1%}, and the taxed economy grows by {taxes.growth:.2%}."
    )


def _subsidy(economy: Analysis) -> list[Series]:
    if economy.taxes is None:
        return []
    market, plan = (economy.cases[case] for case in _CASES)
    own, planned = ([a / plan.median for a in case.productivity] for case in (market, plan))
    return [
        within(_WINDOW, "Equilibrium search", own, market.search),
        within(_WINDOW, "Planner's search", planned, plan.search),
        within(_WINDOW, "Subsidy rate, τ", planned, economy.taxes.subsidy, style="dashed"),
    ]


def _taxes(both: Comparison) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            label,
            percent(e.taxes.median_subsidy),
            percent(e.taxes.flat_tax),
            percent(e.cases["planner"].moments["growth"], 4),
            percent(e.taxes.growth, 4),
            percent(e.taxes.policy_gap, 3),
        ]
        for label, e in both.economies.items()
        if e.taxes
    ]
    return both.exhibit(
        "taxes",
        "The taxes, and the equilibrium under them",
        Table(
            groups=[("", 3), ("Growth", 2), ("", 1)],
            columns=["Economy", "Subsidy at median", "Flat tax", "Plan", "Taxed", "Gap in search"],
            rows=rows,
        ),
        note="The flat tax falls on earnings and subsidies alike. The gap is the largest difference "
        "between anyone's chosen and planned share of time in search.",
    )

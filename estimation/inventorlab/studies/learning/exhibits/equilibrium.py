"""The paper's section 3: the equilibrium and its careers."""

from inventorlab.report.exhibits import Cell, Exhibit, Panel, Series, Table, percent
from inventorlab.report.pages import Section
from inventorlab.studies.learning.exhibits.comparison import (
    RELATIVE,
    Comparison,
    pareto,
    relative,
    within,
)
from inventorlab.studies.learning.model.cases import ETAS
from inventorlab.studies.learning.model.profiles import CAREER_YEARS
from inventorlab.studies.learning.steps.results import Analysis, Profile

RULES = ["learning_paper", "learning_experiments"]

_OWN = {"equilibrium": "Equilibrium"}
_TAILS = {"equilibrium": "Lower θ", "fatter tail": "Higher θ"}
_ELASTICITIES = {f"eta {eta:g}": f"η = {eta:g}" for eta in ETAS}
_CAREER = {
    "productivity": "Productivity",
    "relative_productivity": "Productivity over trend",
    "search": "Share of time in search",
    "earnings": "Earnings",
}


def equilibrium_section(both: Comparison) -> Section:
    economies = both.economies.items()
    tails = " ".join(
        both.says(n, f"The values are {' and '.join(_thetas(e))}.") for n, e in economies
    )
    return Section(
        title="The equilibrium",
        rules=RULES,
        blocks=[
            "The least productive search full time, and the most productive hardly at all. A career "
            "is a run of sudden leaps, between which a person slips back against the trend, so "
            "lifetime incomes are less unequal than a year's earnings.",
            *(both.says(label, _describe(e.cases["equilibrium"])) for label, e in economies),
            both.figure(
                1,
                "search_by_theta",
                "Search time for two values of θ",
                both.policies(_TAILS, (0.2, 1.8)),
                _TAILS,
                f"{tails} The rate of meetings, k, is the same for both.",
            ),
            both.figure(2, "density", "The density of productivity", _densities(both), _OWN),
            both.figure(
                3,
                "lorenz",
                "Lorenz curves of earnings and of their present value",
                both.lorenz(_OWN, "earnings", "value"),
                _OWN,
            ),
            both.figure(
                4,
                "search_by_eta",
                "Search time for three values of η",
                both.policies(_ELASTICITIES, (0.2, 1.4)),
                _ELASTICITIES,
                "The rate of meetings, k, is held fixed; the paper does not say whether it was refitted.",
            ),
            both.table("equilibria", "Balanced paths by θ and η", _TAILS | _ELASTICITIES),
            both.figure(
                5,
                "careers",
                "Two careers",
                [panel for name in _CAREER for panel in _careers(both, name)],
                {},
                "Two people of a simulated population, seen once a year.",
            ),
            _simulation(both),
        ],
    )


def _thetas(economy: Analysis) -> list[str]:
    return [f"{economy.cases[c].parameters['theta']:.2f}" for c in _TAILS if c in economy.cases]


def _describe(case: Profile) -> str:
    m = case.moments
    return (
        f"Output grows by {m['growth']:.2%} a year and {m['mean_search']:.0%} of all time goes "
        f"to search. The Gini coefficient is {m['earnings_gini']:.2f} for earnings and "
        f"{m['value_gini']:.2f} for their present value."
    )


def _densities(both: Comparison) -> list[Panel]:
    window = (0, 6)

    def draw(label: str, case: Profile) -> list[Series]:
        density = [case.median * value for value in case.density]
        return [within(window, label, relative(case), density), pareto(case, window, case.median)]

    return both.curves(_OWN, draw, x_label=RELATIVE, y_label="Density", x_limits=window)


def _careers(both: Comparison, name: str) -> list[Panel]:
    def draw(economy: Analysis) -> list[Series]:
        if (run := economy.simulated) is None:
            return []
        return [
            Series(label=f"Person {number}", x=run.years, y=getattr(career, name))
            for number, career in enumerate(run.careers, 1)
        ]

    return both.side_by_side(draw, x_label="Years", y_label=_CAREER[name])


def _simulation(both: Comparison) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            label,
            e.simulated.people,
            percent(e.cases["equilibrium"].moments["growth"], 3),
            percent(e.simulated.growth, 3),
            percent(e.simulated.distance, 2),
        ]
        for label, e in both.economies.items()
        if e.simulated
    ]
    return both.exhibit(
        "simulated_population",
        "A simulated population against the solved one",
        Table(
            groups=[("", 2), ("Growth", 2), ("", 1)],
            columns=["Economy", "People", "Solved", "Simulated", "Largest gap in distribution"],
            rows=rows,
        ),
        note=f"People follow the solved policy and meet one another for {CAREER_YEARS} years. The "
        "gap, between the two distribution functions at the end, reflects the luck of the few best "
        "ideas and shrinks as the population grows.",
    )

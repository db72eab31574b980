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
from inventorlab.studies.learning.steps.results import Analysis, Profile

RULES = ["learning_paper", "learning_experiments"]

_OWN = {"equilibrium": "Equilibrium"}
_TAILS = {"equilibrium": "Own θ", "fatter tail": "Higher θ"}
_ELASTICITIES = {f"eta {eta:g}": f"η = {eta:g}" for eta in ETAS}
_CAREER = {
    "productivity": "Productivity",
    "relative_productivity": "Productivity over trend",
    "search": "Share of time in search",
    "earnings": "Earnings",
}


def equilibrium_section(both: Comparison) -> Section:
    p = both.paper.cases["equilibrium"].parameters
    findings = [_describe(label, e.cases["equilibrium"]) for label, e in both.economies.items()]
    tails = " ".join(
        f"{label}: θ is {' and '.join(_thetas(e))}." for label, e in both.economies.items()
    )
    return Section(
        title="The equilibrium",
        rules=RULES,
        blocks=[
            "Each person splits time between producing and searching. Search brings meetings with "
            "others at random, and whoever meets someone more productive copies their idea. Since "
            "productivity has a Pareto tail, better ideas never run out. Each figure shows the "
            f"paper's parameters (θ = {p['theta']:g}, η = {p['eta']:g}, ρ = {p['rho']:g}, k = "
            f"{p['k']:.4f}) beside the calibrated ones. The paper does not print ρ or k; the last "
            "section says where they come from.",
            findings,
            both.figure(
                1,
                "search_by_theta",
                "Search time for two values of θ",
                both.policies(_TAILS, (0.2, 1.8)),
                _TAILS,
                f"{tails} k is the same for both.",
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
                "k is held fixed; the paper does not say whether it was refitted.",
            ),
            both.table("equilibria", "Balanced paths by θ and η", _TAILS | _ELASTICITIES),
            both.figure(
                5,
                "careers",
                "Two careers",
                [panel for name in _CAREER for panel in _careers(both, name)],
                {},
                "Two people of the simulated population below, seen once a year.",
            ),
            _simulation(both),
        ],
    )


def _thetas(economy: Analysis) -> list[str]:
    return [f"{economy.cases[c].parameters['theta']:.2f}" for c in _TAILS if c in economy.cases]


def _describe(label: str, case: Profile) -> str:
    m = case.moments
    return (
        f"{label}: output grows by {m['growth']:.2%} a year and {m['mean_search']:.0%} of all time goes "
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
    return both.side_by_side(
        lambda economy: [
            Series(label=f"Person {i + 1}", x=economy.simulated.years, y=getattr(career, name))
            for i, career in enumerate(economy.simulated.careers)
        ],
        x_label="Years",
        y_label=_CAREER[name],
    )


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
    ]
    return both.exhibit(
        "simulated_population",
        "A simulated population against the solved one",
        Table(
            groups=[("", 2), ("Growth", 2), ("", 1)],
            columns=["Economy", "People", "Solved", "Simulated", "Largest gap in distribution"],
            rows=rows,
        ),
        note=f"People follow the solved policy and meet one another for "
        f"{both.paper.simulated.years[-1]:.0f} years. The gap, between the two distribution functions "
        "at the end, reflects the luck of the few best ideas and shrinks as the population grows.",
    )

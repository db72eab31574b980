"""The paper's section 6: limits to learning, and symmetric meetings."""

from inventorlab.report.exhibits import Exhibit, Figure, Panel, Series
from inventorlab.report.pages import Section
from inventorlab.studies.learning.exhibits.comparison import Comparison, pareto, within
from inventorlab.studies.learning.exhibits.equilibrium import RULES
from inventorlab.studies.learning.exhibits.planner import VALUES
from inventorlab.studies.learning.model.cases import BETAS, KAPPAS
from inventorlab.studies.learning.steps.results import Analysis, Profile

_LIMITS = {f"kappa {kappa:g}": f"κ = {kappa:g}" for kappa in KAPPAS}
_PLANNED = {f"{case} planner": label for case, label in _LIMITS.items()}
_PASSIVE = {f"beta {beta:g}": f"β = {beta:g}" for beta in BETAS}
_SYMMETRIC = {"symmetric": "Equilibrium", "symmetric planner": "Planner"}


def limits_section(both: Comparison) -> Section:
    limited = both.paper.cases[f"kappa {KAPPAS[1]:g}"]
    x_max = limited.parameters["x_max"]
    traced = [p for p in both.paper.bounds if p["kappa"] == KAPPAS[1] and "growth" in p]
    planners = {case: f"{label}, planner" for case, label in _PLANNED.items()}
    return Section(
        title="Limits to learning",
        rules=RULES,
        blocks=[
            "Suppose that an idea is harder to copy the further it is from one's own, at the rate κ. "
            "Then those who fall far behind never catch up, and there is no balanced path with "
            "growth. The paper's results must rest on where its grid ends, which it does not say. "
            "Here the end is a parameter: a bound on cost relative to the trend, at which people are "
            "carried along until they learn.",
            f"At the paper's parameters and κ = {KAPPAS[1]:g}, growth is {limited.moments['growth']:.2%} "
            f"with the bound at {x_max:g}, where {limited.moments['share_at_bound']:.0%} of people wait, "
            f"and {traced[-1]['growth']:.2%} with it at {traced[-1]['x_max']:,.0f}. So the model "
            "shows the shape of behaviour, but its levels depend on the bound.",
            _bound(both, x_max),
            both.figure(
                10,
                "limits_search",
                "Search time with limits to learning",
                both.policies(_LIMITS, (0.2, 1.2)),
                _LIMITS,
                "Curves with κ > 0 begin at the bound.",
            ),
            both.figure(
                11,
                "limits_lorenz",
                "Lorenz curves of earnings with limits to learning",
                both.lorenz(_LIMITS, "earnings"),
                _LIMITS,
            ),
            both.figure(
                12,
                "limits_value_lorenz",
                "Lorenz curves of present values with limits to learning",
                both.lorenz(_LIMITS, "value"),
                _LIMITS,
            ),
            both.figure(
                13,
                "limits_planner",
                "The planner's search time with limits to learning",
                both.policies(_PLANNED, (0.2, 1.2)),
                _PLANNED,
                "The planner takes as given the trend against which distances and the bound are measured.",
            ),
            both.table("limits", "Balanced paths with limits to learning", _LIMITS | planners),
        ],
    )


def _bound(both: Comparison, x_max: float) -> Exhibit:
    def panels(moment: str, y_label: str) -> list[Panel]:
        def draw(economy: Analysis) -> list[Series]:
            solved = [point for point in economy.bounds if moment in point]
            return [
                Series(
                    label=label,
                    x=[point["x_max"] for point in solved if point["kappa"] == kappa],
                    y=[100 * point[moment] for point in solved if point["kappa"] == kappa],
                    style="marked",
                )
                for kappa, label in zip(KAPPAS, _LIMITS.values(), strict=True)
            ]

        axis = "Bound on relative cost"
        return both.side_by_side(
            draw, x_label=axis, y_label=y_label, x_log=True, vertical_lines=[x_max]
        )

    missing = sum("growth" not in point for e in both.economies.values() for point in e.bounds)
    return both.exhibit(
        "growth_by_bound",
        "How growth depends on the bound",
        Figure(
            panels=panels("growth", "Growth, % a year")
            + panels("share_at_bound", "People at the bound, %")
        ),
        note="The dotted line marks the bound used here, which was chosen to come near the paper's growth."
        + (
            f" Points at which no growing path was found are left out: {missing}."
            if missing
            else ""
        ),
    )


def symmetric_section(both: Comparison) -> Section:
    beta = both.paper.cases["symmetric"].parameters["beta"]
    chosen = f"Here β = {beta:g}; the paper does not state its own."
    table = {case: f"β = {beta:g}, {label.lower()}" for case, label in _SYMMETRIC.items()}
    return Section(
        title="Symmetric meetings",
        rules=RULES,
        blocks=[
            "Suppose instead that whoever is sought out can learn too, with the chance β. People then "
            "have less reason to search themselves. The planner has a new one: the most productive "
            "can be sent out to teach, and since their ideas then spread faster, they set the pace "
            "of growth.",
            both.figure(
                14,
                "symmetric_search",
                "Search time by the symmetry of meetings",
                both.policies(_PASSIVE, (0.1, 1.0)),
                _PASSIVE,
            ),
            both.figure(
                15,
                "symmetric_density",
                "The density of productivity by the symmetry of meetings",
                _densities(both),
                _PASSIVE,
            ),
            both.figure(
                16,
                "teachers",
                "Search time with symmetric meetings, in equilibrium and under the planner",
                both.policies(_SYMMETRIC, (0.1, 1000), log=True),
                _SYMMETRIC,
                chosen,
            ),
            both.figure(
                17,
                "symmetric_lorenz",
                "Lorenz curves of earnings with symmetric meetings",
                both.lorenz(_SYMMETRIC, "earnings"),
                _SYMMETRIC,
                chosen,
            ),
            both.figure(
                18,
                "symmetric_value_lorenz",
                "Lorenz curves of people's values with symmetric meetings",
                both.lorenz(_SYMMETRIC, "value"),
                _SYMMETRIC,
                f"{chosen} {VALUES}",
            ),
            both.table("symmetric", "Balanced paths with symmetric meetings", _PASSIVE | table),
        ],
    )


def _densities(both: Comparison) -> list[Panel]:
    def draw(economy: Analysis) -> list[Series]:
        cases: dict[str, Profile] = {
            label: economy.cases[case] for case, label in _PASSIVE.items() if case in economy.cases
        }
        own = economy.cases["equilibrium"]
        window = (0, 6 * own.median)
        curves = [within(window, label, c.productivity, c.density) for label, c in cases.items()]
        return [*curves, pareto(own, window)]

    return both.side_by_side(draw, x_label="Productivity", y_label="Density")

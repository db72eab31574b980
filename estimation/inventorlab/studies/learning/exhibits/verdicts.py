"""The paper's numbers judged, where the model has no solution, and what was corrected."""

from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.learning.steps.results import Analysis

_REFUSED = {
    "no bound": "Limits to learning without a bound",
    "fully symmetric planner": "The planner with fully symmetric meetings",
    "patient planner": "A patient planner",
    "very patient": "Very patient people",
}


def score(card: Scorecard, paper: Analysis) -> None:
    """Judged at the preset, so that no verdict depends on data or on a calibration."""
    computed = {
        f"{case.replace(' ', '_')}_{moment}": value
        for case, profile in paper.cases.items()
        for moment, value in profile.moments.items()
    }
    parameters = paper.cases["equilibrium"].parameters
    card.score("Section 3", parameters, "model", fitted=parameters)
    card.score("Figure 1", computed, "model", fitted=("equilibrium_gamma", "equilibrium_growth"))
    card.score("Figures 6 to 8", computed, "model")
    card.score(
        "Figures 11 and 12",
        computed,
        "model",
        fitted=computed,  # through the choice of x_max
        differs="It depends on the bound on costs, which the paper does not state.",
    )
    card.score(
        "Figure 14",
        computed,
        "model",
        differs="Output is sensitive to the grid among the most productive, and the paper does not "
        "state its grid. This value does not change on a finer one.",
    )
    card.score("Figures 17 and 18", computed, "model", fitted=("symmetric_growth",))


def _present_values(paper: Analysis) -> str:
    market, plan = (paper.cases[case].moments["value_gini"] for case in ("equilibrium", "planner"))
    curves = (paper.cases[case].value_lorenz for case in ("symmetric", "symmetric planner"))
    gaps = [second - first for first, second in zip(*curves, strict=True)]
    crossing = "do too" if min(gaps) < -1e-3 < 1e-3 < max(gaps) else "do not"
    return (
        "Nor does it say how it computes present values under the planner. It reads its Figure 8 as "
        f"a muted rise in inequality; here the Gini goes from {market:.2f} to {plan:.2f}. The curves "
        f"of its Figure 18 cross; here they {crossing}."
    )


def departures_section(paper: Analysis, card: Scorecard) -> Section:
    p, taxes = paper.cases["equilibrium"].parameters, paper.taxes
    symmetric = paper.cases["symmetric planner"]
    stated = card.published("Figures 17 and 18")["symmetric_planner_growth"]
    budget = ""
    if taxes:
        budget = (
            f" It is {taxes.flat_tax:.1%}; the printed budget would give {taxes.subsidy_share:.1%}."
        )
    unstated = [
        f"The discount rate and the units of cost. ρ = {p['rho']:g} and λ = {p['lambda']:g} are the "
        "defaults of a third party's implementation; k is fitted to the paper's growth.",
        "The end of the grid, on which every result with κ > 0 depends.",
        f"β in Figures 16 to 18. At β = {symmetric.parameters['beta']:g}, which gives their equilibrium "
        f"growth, the planner reaches {symmetric.moments['growth']:.1%}, not {stated:.1%}.",
    ]
    corrected = [
        "Step 2b of the algorithm returns whatever γ it is given. Here γ is the rate at which the "
        "population adds up to one.",
        "With symmetric meetings, (12) lacks the meetings that the very best start, and (14) becomes "
        "ρ > θk(1 + β). The planner needs that condition; an equilibrium needs only ρ above its growth.",
        "Section 5 taxes subsidies in the Bellman equation but not in the budget. Here both do, which "
        f"keeps the flat tax neutral.{budget}",
        "Section 5 takes the value of all who search full time as constant, although their subsidy "
        "varies. Here it varies too, and the subsidy is the least that makes them search.",
        "In the appendix, the difference in (40) and the inequality in (44) have the wrong sign.",
    ]
    refused = [
        f"{label}. {paper.refusals[c]}" for c, label in _REFUSED.items() if c in paper.refusals
    ]
    return Section(
        title="Departures from the paper",
        rules=["learning_paper"],
        blocks=[
            "No code by the authors was found, and the paper leaves these unstated:",
            unstated,
            _present_values(paper),
            "Its equations are corrected as follows.",
            corrected,
            "Where the model has no solution, the solver says so and gives no number. From the "
            "paper's parameters:",
            refused,
        ],
    )

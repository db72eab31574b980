"""The paper's numbers judged, where the model has no solution, and what was corrected."""

from collections.abc import Mapping
from functools import partial

from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.learning.exhibits.labels import reason
from inventorlab.studies.learning.steps.results import Analysis

_REFUSED = {
    "no bound": "Limits to learning without a bound",
    "fully symmetric planner": "Fully symmetric meetings",
    "patient planner": "A discount rate of 3%",
    "very patient": "A discount rate of 1.5%, in equilibrium",
}


_UNSTATED_BOUND = "It depends on the bound on costs, which the paper does not state."


def _flat(cases: Mapping[str, Mapping[str, float]]) -> dict[str, float]:
    return {
        f"{case.replace(' ', '_')}_{moment}": value
        for case, moments in cases.items()
        for moment, value in moments.items()
    }


def score(card: Scorecard, paper: Analysis) -> None:
    """Judged at the paper's parameters, so that no verdict depends on data or on a calibration."""
    computed = _flat({name: case.moments for name, case in paper.cases.items()})
    judge = partial(card.score, computed=computed, basis="model", finer=_flat(paper.finer))
    parameters = paper.cases["equilibrium"].parameters
    card.score("Section 3", parameters, "model", fitted=parameters)
    judge("Figure 1", fitted=("equilibrium_gamma", "equilibrium_growth"))
    judge("Figures 6 to 8")
    chosen = dict.fromkeys(computed, "The bound on costs was chosen to come near it.")
    judge("Figures 11 and 12", implied=chosen, differs=_UNSTATED_BOUND)
    judge("Figure 14")
    judge("Figures 17 and 18", implied={"symmetric_growth": "Our β was chosen to give it."})


def _present_values(paper: Analysis) -> str:
    market, plan = (paper.cases[case].moments for case in ("equilibrium", "planner"))
    curves = (paper.cases[case].value_lorenz for case in ("symmetric", "symmetric planner"))
    gaps = [second - first for first, second in zip(*curves, strict=True)]
    crossing = "cross" if min(gaps) < -1e-3 < 1e-3 < max(gaps) else "do not cross"
    return (
        "Nor does it say what a person's value is under the planner. We take the planner's own "
        "value of equation 23, and chose that reading because it fits the paper's words: inequality "
        "of values rises little in its Figure 8, and the curves of its Figure 18 cross. Here the Gini "
        f"goes from {market['value_gini']:.2f} to {plan['value_gini']:.2f}, and those curves "
        f"{crossing}. The present value of a person's own earnings would give a Gini of "
        f"{plan['own_value_gini']:.2f}."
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
        f"{label}: {reason(paper.refusals[c])}."
        for c, label in _REFUSED.items()
        if c in paper.refusals
    ]
    return Section(
        title="Departures from the paper",
        rules=["learning_paper"],
        blocks=[
            "This page follows the working paper of 2011. The article appeared in the Journal of "
            "Political Economy in 2014; it was not at hand, and its numbers may differ.",
            "No code by the authors was found, and the working paper leaves these unstated:",
            unstated,
            _present_values(paper),
            "Its equations are corrected as follows.",
            corrected,
            "Some changes to the paper's parameters leave the model without a solution, and no "
            "number is given for them.",
            refused,
        ],
    )

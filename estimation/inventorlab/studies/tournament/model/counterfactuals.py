"""What it means to change the tournament economy, and how two economies are compared."""

from typing import Any

from inventorlab.core.models import Moments
from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.solver import TournamentSolution, solve
from inventorlab.studies.tournament.steps.results import Outcome, Values

PROHIBITIVE = 1e30
"""A κ_n at which nobody buys credentials."""

REFORMS: dict[str, Values] = {
    "no_credentialing": {"nu": 0},
    "credentials_banned": {"kappa_n": PROHIBITIVE},
}
"""The first is the paper's. It is the ban, and then merit counts 1/(1 − ν) times more against luck."""


def other_pay(p: Parameters, base: Moments) -> dict[str, Any]:
    """The other rule that pays a premium, set so that `base` itself stays as it is.

    One rule holds the ratio of the two wages fixed. Under the other, it falls as inventors' labour
    grows plentiful. Pay that is not funded by a tax has no such counterpart.
    """
    if p.pay == "funded":
        return {"pay": "multiple", "wage_multiple": base.wage_ratio / base.market_wage_ratio}
    return {"pay": "funded", "premium": base.wage_ratio} if p.pay == "multiple" else {}


def consumption_equivalent(base: Moments, other: Moments, omega: float) -> float:
    return float((other.social_welfare / base.social_welfare) ** (1 / (1 - omega)) - 1)


def welfare_gain(base: TournamentSolution, other: TournamentSolution) -> float:
    """The rise in everyone's consumption that makes `base` as good as `other` (29)."""
    omega = base.parameters.omega
    if other.parameters.omega != omega:
        raise SettingError("Welfare cannot be compared across values of omega. Keep it fixed.")
    return consumption_equivalent(base.moments, other.moments, omega)


def outcome(
    base: TournamentSolution, changes: Values, near: TournamentSolution | None = None, **rules: Any
) -> tuple[Outcome, TournamentSolution | None]:
    """A counterfactual without a solution is reported as such, and does not stop the others."""
    try:
        other = solve(base.parameters.replace(**changes, **rules), near or base)
    except (ConvergenceError, NoSolutionError) as error:
        return Outcome(changes=changes, failure=str(error)), None
    moments = other.moments | {"welfare": welfare_gain(base, other)}
    return Outcome(changes=changes, moments=moments), other

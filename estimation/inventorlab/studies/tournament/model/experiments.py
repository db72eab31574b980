"""The counterfactuals of section 5 and Appendix C, each a balanced growth path of its own."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import product

import numpy as np

from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.studies.tournament.model.counterfactuals import REFORMS, other_pay, outcome
from inventorlab.studies.tournament.model.normalisations import (
    with_education_unit,
    with_luck,
    with_nu,
)
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.policy import best_policy
from inventorlab.studies.tournament.model.solver import TournamentSolution, solve
from inventorlab.studies.tournament.settings import ExperimentSettings
from inventorlab.studies.tournament.steps.results import Analysis, Outcome, Values

SUBSIDIES = (-0.5, -0.25, -0.1, 0.0, 0.05, 0.1, 0.2)
OTHER_NU = (0.5, 0.8, 0.95)
OTHER_UNITS = (0.25, 4.0)
OTHER_LUCK = (2 / 3, 3 / 2)


def tax_of(settings: ExperimentSettings) -> Values:
    return {"tau_s": settings.tau_s, "tau_p": settings.tau_p}


def compare(
    base: TournamentSolution, changes: Mapping[str, Values], both_rules: bool = False
) -> Analysis:
    """With `both_rules`, the two reforms are also made under the other rule of pay."""
    outcomes = {"baseline": Outcome(moments=base.moments | {"welfare": 0.0})}
    outcomes |= {name: outcome(base, change)[0] for name, change in changes.items()}
    if both_rules and (pay := other_pay(base.parameters, base.moments)):
        outcomes |= {f"{n}_other_pay": outcome(base, c, **pay)[0] for n, c in REFORMS.items()}
    return Analysis(parameters=base.parameters.model_dump(), outcomes=outcomes)


def paper_s_experiments(
    base: TournamentSolution, settings: ExperimentSettings
) -> dict[str, Values]:
    """Tables 9, 10, A18 and A19."""
    return {
        "no_credentialing": REFORMS["no_credentialing"],
        "bequest_tax": tax_of(settings),
        "free_entry": {"nu": 0, "cutoff": base.moments["cutoff"]},
        "education_tax": tax_of(settings) | {"s_h": settings.s_h},
    }


def analyse(p: Parameters, settings: ExperimentSettings) -> Analysis:
    base, tax = solve(p), tax_of(settings)
    outcomes = compare(
        base, REFORMS | paper_s_experiments(base, settings), both_rules=True
    ).outcomes
    taxes = [tax, *({"tau_s": s, "tau_p": p} for s, p in product((0.1, 0.35, 0.6), (0.2, 0.6)))]
    best = outcomes["best_tax"] = best_policy(base, taxes, settings.policy_precision)
    packages = [(best.changes or tax) | {"s_h": rate} for rate in (0.0, -0.5)]
    packages += [{"tau_s": s, "tau_p": 0.2, "s_h": h} for s, h in product((0.2, 0.4), (0.2, 0.4))]
    outcomes["best_package"] = best_policy(base, packages, settings.policy_precision)
    return Analysis(
        parameters=p.model_dump(),
        outcomes=outcomes,
        by_nu=_path(base, [{"nu": nu} for nu in np.linspace(1, 0, settings.nu_points).tolist()]),
        by_subsidy=_path(base, [tax | {"s_h": rate} for rate in SUBSIDIES]),
    )


def _path(base: TournamentSolution, steps: list[Values]) -> list[Outcome]:
    outcomes, near = [], None
    for changes in steps:
        result, near = outcome(base, changes, near)
        outcomes.append(result)
    return outcomes


def renormalised(p: Parameters, settings: ExperimentSettings) -> dict[str, list[Analysis]]:
    """Economies that the targets can hardly tell from `p`, each with the experiment that can."""
    reform = {"no_credentialing": REFORMS["no_credentialing"]}
    families = {
        "nu": (with_nu, OTHER_NU if 0 < p.nu < 1 else (), reform),
        "kappa_h": (with_education_unit, OTHER_UNITS, {"bequest_tax": tax_of(settings)}),
        "sigma_j": (with_luck, [share * p.sigma_j for share in OTHER_LUCK], reform),
    }
    found: dict[str, list[Analysis]] = {name: [] for name in families}
    for name, (move, values, experiment) in families.items():
        for value in values:
            with suppress(ConvergenceError, NoSolutionError, SettingError):
                found[name].append(compare(solve(move(p, value)), experiment))
    return found

"""All of the study's exercises at one set of parameters."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from inventorlab.errors import ConvergenceError, InventorlabError, NoSolutionError
from inventorlab.studies.learning.model import profiles
from inventorlab.studies.learning.model.adoption import adopt, gains
from inventorlab.studies.learning.model.balanced import balanced_path
from inventorlab.studies.learning.model.cases import BOUNDS, KAPPAS, PRINTED, cases
from inventorlab.studies.learning.model.parameters import Parameters, TransitionGrid
from inventorlab.studies.learning.model.solver import solve
from inventorlab.studies.learning.settings import ExperimentSettings
from inventorlab.studies.learning.steps.results import Analysis, Profile, Variant

T = TypeVar("T")

VARIANTS = {"theta": (0.3, 0.7), "eta": (0.15, 0.6), "rho": (0.05, 0.08), "beta": (0.1, 0.3)}


def analyse(p: Parameters, settings: ExperimentSettings, seed: int, whole: bool = True) -> Analysis:
    """What has no solution is recorded with the reason, and the rest goes on.

    Unless `whole`, it stops at the equilibrium, the plan and the transition between them.
    """
    p = p.replace(planner=False)
    refusals: dict[str, str] = {}

    def attempt(name: str, work: Callable[[], T]) -> T | None:
        try:
            return work()
        except InventorlabError as error:
            refusals[name] = str(error)
            return None

    market, grid = solve(p), settings.transition
    wanted = {n: c for n, c in cases(p).items() if whole or n in ("equilibrium", "planner")}
    found = {name: attempt(name, partial(_case, p, changes)) for name, changes in wanted.items()}
    solved = {name: case for name, case in found.items() if case}
    adoption = attempt("adoption", lambda: adopt(p, grid))
    if not whole:
        return Analysis(cases=solved, refusals=refusals, adoption=adoption)
    taxes = attempt("taxes", lambda: profiles.implementation(solve(p.replace(planner=True))))
    return Analysis(
        cases=solved,
        refusals=refusals,
        adoption=adoption,
        bounds=[_at_bound(p, kappa, x_max) for kappa in KAPPAS for x_max in BOUNDS],
        taxes=taxes,
        simulated=profiles.simulated(market.path, settings.people, seed),
        variants=[
            _variant(p, name, value, market.path.growth, grid)
            for name, values in VARIANTS.items()
            for value in values
        ],
    )


def on_finer_grid(p: Parameters) -> dict[str, dict[str, float]]:
    """The moments of the cases for which the paper prints a number."""
    finer = p.replace(points=4 * p.points)
    return {name: solve(finer.replace(**cases(p)[name])).moments for name in PRINTED}


def _case(p: Parameters, changes: dict[str, Any]) -> Profile:
    return profiles.profile(solve(p.replace(**changes)))


def _at_bound(p: Parameters, kappa: float, x_max: float) -> dict[str, float]:
    point = {"kappa": kappa, "x_max": x_max}
    try:
        path, _ = balanced_path(p.replace(**point))
    except (ConvergenceError, NoSolutionError):
        return point
    return point | {"growth": path.growth, "share_at_bound": path.population.at_bound}


def _variant(
    p: Parameters, name: str, value: float, growth: float, grid: TransitionGrid
) -> Variant:
    k = None
    try:
        refitted = with_growth(p.replace(**{name: value}), growth)
        k = refitted.k
        return Variant(parameter=name, value=value, k=k, gains=gains(refitted, grid))
    except InventorlabError as error:
        return Variant(parameter=name, value=value, k=k, refusal=str(error))


def with_growth(p: Parameters, growth: float) -> Parameters:
    """`p` with the k that gives this growth, by secant steps in logs from a k that is too low."""
    log_k, slope, last = math.log(growth / (p.theta * (1 + p.beta))), 1.5, None
    for _ in range(30):
        trial = p.replace(k=math.exp(log_k))
        gap = math.log(balanced_path(trial)[0].growth / growth)
        if abs(gap) < 1e-8:
            return trial
        if last:
            slope = (gap - last[1]) / (log_k - last[0])
        last, log_k = (log_k, gap), log_k - gap / slope
    raise ConvergenceError("Fitting k to growth", abs(gap))

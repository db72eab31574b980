"""python -m benchmarks.coverage STUDY [--draws N] [--minutes M]: do 95% intervals cover the truth?

Each draw adds sampling error to the moments of a model that is true, calibrates from the usual
first start, and asks whether each headline's profile interval holds its true value.

`learning` has four targets with correlated errors of 3%. For another study, --run names the folder
of a finished run: its calibration is the truth, and its moment file gives the errors.
"""

import argparse
import itertools
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.timing import show
from inventorlab import ConvergenceError, NoSolutionError, solve
from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import Covariance, MomentFile
from inventorlab.calibration.problem import Distance
from inventorlab.calibration.profile import Outcomes, Profiler, Surface, restore
from inventorlab.calibration.results import Calibration
from inventorlab.calibration.settings import WEIGHTINGS
from inventorlab.calibration.task import Task
from inventorlab.core.storage import load
from inventorlab.workflow.plan import Plan

TRUTH_SIMULATIONS = 100


class World(NamedTuple):
    task: Task
    truth: dict[str, float]
    """The free parameters."""
    targets: MomentFile
    """Gives the errors; its values are replaced."""
    outcomes: Outcomes


def task_of(study: str, **section: Any) -> Task:
    stated = Plan({study: section}).calibration_task(study)
    return Task(**stated | {"model": stated["model"].model_dump()})


def learning(run: Path) -> World:
    weights = {"earnings_gini": 1, "mean_search": 1}
    task = task_of(
        "learning", model={"parameters": {"points": 151}}, calibration={"weights": weights}
    )
    truth = {"theta": 0.4, "k": 0.11}
    moments = solve("learning", **truth).moments
    values = {name: moments[name] for name in ("growth", "earnings_p90_p50", *weights)}
    errors = 0.03 * np.array(list(values.values()))
    covariance = Covariance.of(list(values), np.outer(errors, errors) * (1 + np.eye(4)) / 2)

    def outcomes(parameters: Mapping[str, Any]) -> dict[str, float]:
        market, plan = (
            solve("learning", **{**parameters, "planner": planner}).moments
            for planner in (False, True)
        )
        return {"growth_gain": plan.growth - market.growth, "theta": parameters["theta"]}

    return World(
        task, truth, MomentFile.estimated("learning", "real", values, covariance), outcomes
    )


def search(run: Path) -> World:
    from inventorlab.studies.search.model.headlines import outcomes

    fitted = load(Calibration, run / "data_interim/models/search/calibration.json")
    targets = load(MomentFile, run / "data_interim/moments/search.json")
    return World(
        task_of("search"),
        fitted.values,
        targets,
        lambda p: {"growth_gain": outcomes(p)["growth_gain"]},
    )


def trials(world: World, weighting: str | None) -> Iterator[dict[str, bool]]:
    task, problem = world.task, world.task.build(world.targets)
    plan = task.plan.model_copy(update={"starts": 1, "weighting": weighting or task.plan.weighting})
    stated = Distance(problem, plan, world.targets, 0)
    point = stated.box.point(world.truth)
    seeds = range(10**6, 10**6 + (TRUTH_SIMULATIONS if problem.simulated else 1))
    centre = np.mean([stated.moments(point, seed) for seed in seeds], axis=0)
    true = world.outcomes(problem.complete(world.truth))
    for draw in itertools.count():
        values = np.random.default_rng(draw).multivariate_normal(
            centre, stated.covariance, method="eigh"
        )
        drawn = {
            name: world.targets.moments[name].model_copy(update={"value": float(value)})
            for name, value in zip(stated.names, values, strict=True)
        }
        targets = world.targets.model_copy(update={"moments": world.targets.moments | drawn})
        seed = 1000 * draw
        try:
            fitted = calibrate(problem, plan, targets, seed)
        except (ConvergenceError, NoSolutionError):
            yield {"failed to calibrate": True}
            continue
        distance = Distance(problem, plan, targets, seed)
        surface = Surface(distance, world.outcomes, list(true))
        profiler = Profiler(distance, surface, *restore(distance, fitted), "confidence")
        found = {"rejected": fitted.rejected}
        for index, (name, value) in enumerate(true.items()):
            low, high, _ = profiler.profile(index, plan.profile_solves)
            found[name] = low <= value <= high
            if problem.simulated:
                print(
                    f"draw {draw}: {name} {low:.4g} to {high:.4g}, true {value:.4g}; {fitted.misfit}"
                )
        yield found


def main() -> None:
    worlds = {"learning": learning, "search": search}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=worlds)
    parser.add_argument("--draws", type=int, default=200)
    parser.add_argument("--minutes", type=float, default=60, help="begin no draw after this long")
    parser.add_argument("--weighting", choices=WEIGHTINGS)
    parser.add_argument("--run", type=Path, default=Path())
    asked = parser.parse_args()
    deadline, draws = time.monotonic() + 60 * asked.minutes, 0
    tally: Counter[str] = Counter()
    for found in trials(worlds[asked.study](asked.run), asked.weighting):
        draws += 1
        tally.update({name: int(held) for name, held in found.items()})
        if draws == asked.draws or time.monotonic() > deadline:
            break
    show(f"{asked.study}: draws", draws, "")
    show(
        "failed to calibrate, and so counted as not covered",
        tally.pop("failed to calibrate", 0),
        "",
    )
    show("true model rejected at 5%", 100 * tally.pop("rejected", 0) / draws, "%", "about 5")
    for name, count in tally.items():
        show(f"95% intervals that cover {name}", 100 * count / draws, "%", "90 or more")
    show("processor time", time.process_time(), "s")


if __name__ == "__main__":
    main()

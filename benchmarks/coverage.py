"""python -m benchmarks.coverage STUDY [--draws N] [--minutes M]: do 95% intervals cover the truth?

Each draw takes data from a model that is true, calibrates from the study's usual first start, and
asks whether each outcome's profile interval holds its true value. For `learning` the data are four
moments with correlated errors of 3%. For `search` they are the patents of some 3,800 inventors,
measured and resampled by the code that measures real ones.
"""

import argparse
import itertools
import time
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from benchmarks.timing import show
from inventorlab import ConvergenceError, NoSolutionError, solve
from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import Covariance, MomentFile
from inventorlab.calibration.problem import Distance
from inventorlab.calibration.profile import Profiler, restore
from inventorlab.calibration.settings import WEIGHTINGS
from inventorlab.calibration.surface import Outcomes, Surface
from inventorlab.calibration.task import Task
from inventorlab.studies.search.data.estimates import estimate_mobility
from inventorlab.studies.search.model import policies
from inventorlab.studies.search.model.calibration import with_values
from inventorlab.studies.search.model.inventors import (
    career_moments,
    inventor_of,
    inventors_per_slot,
)
from inventorlab.studies.search.model.parameters import PRESETS
from inventorlab.studies.search.model.simulation import simulate_panel
from inventorlab.studies.search.settings import EstimateSettings, ExternalTargets
from inventorlab.workflow.plan import Plan


class World(NamedTuple):
    settings: dict[str, Any]
    """Changes to the study's."""
    truth: dict[str, Any]
    """All of the parameters."""
    draw: Callable[[int], MomentFile]
    outcomes: Outcomes


def learning() -> World:
    truth = solve("learning", theta=0.4, k=0.11, points=151)
    names = ["growth", "earnings_p90_p50", "earnings_gini", "mean_search"]
    centre = np.array([truth.moments[name] for name in names])
    covariance = np.outer(0.03 * centre, 0.03 * centre) * (1 + np.eye(len(names))) / 2

    def draw(seed: int) -> MomentFile:
        values = np.random.default_rng(seed).multivariate_normal(centre, covariance)
        stated = dict(zip(names, values, strict=True))
        return MomentFile.estimated("learning", "real", stated, Covariance.of(names, covariance))

    def outcomes(parameters: Mapping[str, Any]) -> dict[str, float]:
        market, plan = (
            solve("learning", **{**parameters, "planner": planner}).moments.growth
            for planner in (False, True)
        )
        return {"the gain in growth": plan - market, "theta": parameters["theta"]}

    settings = {
        "model": {"parameters": {"points": 151}},
        "calibration": {"weights": dict.fromkeys(names, 1)},
    }
    return World(settings, truth.parameters.model_dump(), draw, outcomes)


def search(inventors: int = 3_818, years: int = 46) -> World:
    planted = {"q_mid": 0.65, "q_ratio": 2.5, "lambda": 0.4, "nu": 0.004, "delta_m": 0.1}
    planted |= {"delta_i": 0.09, "alpha": 0.004, "chi": 0.4, "iota": 0.018, "M": 16, "s_r": 0.03}
    parameters = with_values(PRESETS.get("refit"), planted).model_dump()
    truth: Any = solve("search", **parameters)
    chain = inventor_of(truth)
    exact = truth.moments | career_moments(truth, years)
    external = {name: exact[name] for name in ExternalTargets.model_fields}

    def draw(seed: int) -> MomentFile:
        slots = round(inventors / inventors_per_slot(chain, years))
        filings = simulate_panel(chain, slots, years, 10**9 + seed)
        sample = pl.LazyFrame(
            {"inventor_id": filings.inventor, "firm_id": filings.firm, "year": filings.year}
        )
        sample = sample.with_columns(filing_date=pl.date(1975 + pl.col("year"), 1, 1)).drop("year")
        found = estimate_mobility(
            sample.with_row_index("patent_id"), EstimateSettings(shuffles=2), seed
        )
        sizes = {name: found.counts[name] for name in ("inventors", "years")}
        return MomentFile.estimated(
            "search", "real", found.values, found.covariance, external, sizes=sizes
        )

    def outcomes(parameters: Mapping[str, Any]) -> dict[str, float]:
        base: Any = solve("search", **parameters)
        return {"the gain in growth": policies.frictionless(base)["growth"] - base.moments.growth}

    return World({}, parameters, draw, outcomes)


def trial(world: World, task: Task, number: int) -> dict[str, bool]:
    targets, seed, true = world.draw(number), 1000 * number, world.outcomes(world.truth)
    problem = task.build(targets)
    try:
        fitted = calibrate(problem, task.plan, targets, seed)
    except (ConvergenceError, NoSolutionError):
        return {"failed": True}
    distance = Distance(problem, task.plan, targets, seed)
    surface = Surface(distance, world.outcomes, list(true))
    profiler = Profiler(distance, surface, *restore(distance, fitted), "confidence")
    found = {"rejected": fitted.rejected}
    for index, (name, value) in enumerate(true.items()):
        low, high, _ = profiler.profile(index, task.plan.profile_solves)
        found[name] = low <= value <= high
        if problem.simulated:
            print(
                f"{number}: {low:.4f} to {high:.4f}, true {value:.4f}; {fitted.misfit}", flush=True
            )
    return found


def main() -> None:
    worlds: dict[str, Callable[[], World]] = {"learning": learning, "search": search}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=worlds)
    parser.add_argument("--draws", type=int, default=200)
    parser.add_argument("--minutes", type=float, default=60, help="begin no draw after this long")
    parser.add_argument("--weighting", choices=WEIGHTINGS)
    asked = parser.parse_args()
    deadline, world = time.monotonic() + 60 * asked.minutes, worlds[asked.study]()
    stated = Plan({asked.study: world.settings}).calibration_task(asked.study)
    changes = {"starts": 1, "weighting": asked.weighting or stated["plan"].weighting}
    stated |= {
        "model": stated["model"].model_dump(),
        "plan": stated["plan"].model_copy(update=changes),
    }

    tally: Counter[str] = Counter()
    for draws in itertools.count(1):
        tally.update(
            {name: int(held) for name, held in trial(world, Task(**stated), draws).items()}
        )
        if draws == asked.draws or time.monotonic() > deadline:
            break
    show(f"{asked.study}, {changes['weighting']} weights: draws", draws, "")
    show("failed to calibrate, and so counted as not covered", tally.pop("failed", 0), "")
    show("true model rejected at 5%", 100 * tally.pop("rejected", 0) / draws, "%", "about 5")
    for name, count in tally.items():
        show(f"95% intervals that cover {name}", 100 * count / draws, "%", "90 or more")
    show("processor time", time.process_time(), "s")


if __name__ == "__main__":
    main()

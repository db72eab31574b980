"""Sampling error, by repeating the whole estimation on reweighted blocks of people."""

from dataclasses import dataclass

import numpy as np

from inventorlab.errors import InputError, InventorlabError
from inventorlab.studies.occupations.data.cells import REFERENCE, Cells
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.data.panels import mean_log_tau
from inventorlab.studies.occupations.data.sample import means
from inventorlab.studies.occupations.model import accounting
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.parameters import Parameters
from inventorlab.studies.occupations.model.solver import Solution, solve
from inventorlab.studies.occupations.steps.results import Interval

MAX_FAILED_SHARE = 0.1
SYNTHETIC_DRAWS = 60
"""Enough to show that planted frictions lie within their errors."""


@dataclass(frozen=True)
class Draws:
    statistics: Array
    """One row per resample, in the order of `statistics`."""
    log_tau_se: Array
    failed: int


def statistics(solution: Solution) -> dict[str, float]:
    """The results, followed by the facts and mean frictions behind them."""
    design = solution.design
    values = {n: v for n, v in solution.moments.items() if n != "welfare_over_estimated"}
    for name, path in accounting.observed(solution.estimates).items():
        if name.startswith(("participation_", "relative_pay_")):
            values |= {f"{name}_{design.years[t]}": float(path[t]) for t in (0, -1)}
    for (t, g), mean in np.ndenumerate(mean_log_tau(solution.estimates)):
        if g != REFERENCE:
            values[f"log_tau_{design.group_keys[g]}_{design.years[t]}"] = float(mean)
    return values


def interval(estimate: float, draws: Array) -> Interval:
    """The basic 95% interval, which turns the resamples' errors round and so offsets their bias."""
    low, middle, high = np.quantile(draws - estimate, [0.025, 0.5, 0.975])
    return Interval(bias=middle, low=estimate - high, high=estimate - low)


def resample(k: Parameters, design: Design, blocks: Array, draws: int, seed: int) -> Draws:
    """Rubin's (1981) bootstrap: its weights are never zero, so no thin cell becomes empty."""
    rng = np.random.default_rng(seed)
    rows, log_taus, failures = [], [], []
    for _ in range(draws):
        sums = np.einsum("tb,tb...->t...", rng.standard_exponential(blocks.shape[:2]), blocks)
        try:
            solution = solve(k, Cells.deflated(design, *means(sums, design)))
        except InventorlabError as error:
            failures.append(error)
            continue
        rows.append(list(statistics(solution).values()))
        log_taus.append(np.log(solution.estimates.tau))
    if len(failures) > MAX_FAILED_SHARE * draws:
        raise InputError(
            f"The model cannot be estimated in {len(failures)} of {draws} resamples, so the census "
            f"extract is too thin for intervals. The first failure: {failures[0]}"
        )
    return Draws(np.array(rows), np.std(log_taus, axis=0, ddof=1), len(failures))

"""A user's scenario, sweep or search for the best policy, solved beside its baseline."""

import logging
from functools import partial
from pathlib import Path
from typing import Any

from inventorlab.calibration.results import Calibration
from inventorlab.core.references import resolve
from inventorlab.core.storage import load, save
from inventorlab.core.validation import require_known
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.library.display import tables
from inventorlab.report.exhibits import Basis, basis_of_targets
from inventorlab.workbench.model import Baseline
from inventorlab.workbench.optimum import best
from inventorlab.workbench.outcomes import Outcome, Outcomes
from inventorlab.workbench.own_model import ModelFile
from inventorlab.workbench.settings import Optimum, Scenario, Sweep


def run(
    name: str,
    experiment: Scenario | Sweep | Optimum,
    parameters: dict[str, Any],
    start: str,
    result: Path,
    solver: str = "",
    welfare: str = "",
    origin: Basis = "model",
    calibration: Path | None = None,
    model_file: Path | None = None,
    **files: Path,
) -> None:
    """`start` names `parameters` in words. If the solver reads `files`, results rest on `origin`."""
    basis: Basis = origin if files else "model"
    if calibration:
        fitted = load(Calibration, calibration)
        parameters, basis = fitted.parameters, basis_of_targets(fitted.provenance)
    if model_file:
        model = ModelFile(model_file)
        for changes in experiment.cases[:1]:
            require_known(f"parameter of {model_file} in '{name}':", changes, model.defaults)
        baseline = model.baseline(parameters)
    else:
        solve = partial(resolve(solver), None, **files)
        baseline = Baseline(solve, resolve(welfare), parameters)
    require_known(f"moment of {name}", experiment.moments, baseline.solution.moments)
    outcomes = Outcomes(
        name=name,
        study=experiment.study,
        base="calibrated parameters" if calibration else start,
        basis=basis,
        shown=experiment.moments,
        parameters=(model.defaults if model_file else {}) | parameters,
        labels={
            n: words for rows in tables(baseline.solution).values() for n, _, words in rows if words
        },
        baseline=baseline.solution.moments,
        cases=_cases(baseline, experiment),
        maximised=getattr(experiment, "maximise", ""),
    )
    if failed := [case for case in outcomes.cases if case.failure]:
        logging.getLogger("inventorlab").warning(
            "%s has no result at %d of its %d points. %s",
            *(name, len(failed), len(outcomes.cases), failed[0].failure),
        )
    save(outcomes, result)


def _cases(baseline: Baseline, experiment: Scenario | Sweep | Optimum) -> list[Outcome]:
    if not isinstance(experiment, Optimum):
        return [baseline.outcome(changes) for changes in experiment.cases]
    try:
        return [best(baseline, experiment)]
    except (ConvergenceError, NoSolutionError) as error:
        return [Outcome(changes={}, failure=str(error))]

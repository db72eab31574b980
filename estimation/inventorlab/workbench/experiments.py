"""A user's scenario or sweep, solved beside its baseline."""

from pathlib import Path
from typing import Any

from inventorlab.calibration.results import Calibration
from inventorlab.core.models import Solution
from inventorlab.core.progress import report_progress
from inventorlab.core.references import resolve
from inventorlab.core.storage import load, save
from inventorlab.core.validation import require_known
from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.report.exhibits import Basis, basis_of_targets
from inventorlab.workbench.outcomes import Outcome, Outcomes
from inventorlab.workbench.settings import Scenario, Sweep


def run(
    name: str,
    experiment: Scenario | Sweep,
    solver: str,
    welfare: str,
    parameters: dict[str, Any],
    origin: Basis,
    result: Path,
    calibration: Path | None = None,
    **files: Path,
) -> None:
    """`files` are what the solver reads, in which case the results rest on `origin`."""
    basis: Basis = origin if files else "model"
    if calibration:
        fitted = load(Calibration, calibration)
        parameters, basis = fitted.parameters, basis_of_targets(fitted.provenance)

    def solve(changes: dict[str, Any]) -> Solution:
        solution: Solution = resolve(solver)(None, **files, **(parameters | changes))
        return solution

    def outcome(changes: dict[str, Any]) -> Outcome:
        report_progress(f"{name}: solving at {changes}")
        try:
            other = solve(changes)
            return Outcome(
                changes=changes, moments=other.moments, welfare=resolve(welfare)(base, other)
            )
        except (ConvergenceError, NoSolutionError, SettingError) as error:
            return Outcome(changes=changes, failure=str(error))

    base = solve({})
    require_known(f"moment of {name}", experiment.moments, base.moments)
    outcomes = Outcomes(
        name=name,
        study=experiment.study,
        base="calibrated parameters" if calibration else "preset",
        basis=basis,
        shown=experiment.moments,
        baseline=base.moments,
        cases=[outcome(changes) for changes in experiment.cases],
    )
    save(outcomes, result)

"""A study's calibration as plain data, which a rule can pass to a job."""

from collections.abc import Mapping
from inspect import signature
from pathlib import Path
from typing import Any, get_type_hints

from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Problem
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.core.references import resolve
from inventorlab.core.storage import load
from inventorlab.core.validation import Record, validate
from inventorlab.errors import InputError


class Task(Record):
    study: str
    problem: str
    model: dict[str, Any]
    plan: CalibrationPlan
    seed: int

    def build(self, targets: MomentFile, changes: Mapping[str, Any] | None = None) -> Problem:
        """`changes` replace parameters of the model, such as the size of its grid."""
        make = resolve(self.problem)
        matched = {name: v for name, v in targets.values.items() if name in self.plan.matched}
        parameters = {**self.model["parameters"], **matched, **(changes or {})}
        stated = self.model | {"parameters": parameters}
        model = validate(get_type_hints(make)["model"], stated, f"The {self.study} moment file")
        targeted = [
            n for n in self.plan.weights_against(targets.provenance) if n in targets.moments
        ]
        sizes = {"sizes": targets.sizes} if "sizes" in signature(make).parameters else {}
        problem: Problem = make(model, targeted, **sizes)
        return problem

    def read_targets(self, path: Path) -> MomentFile:
        targets = load(MomentFile, path)
        if targets.study != self.study:
            raise InputError(
                f"{path} holds moments of '{targets.study}', not of '{self.study}'. "
                f"Check {self.study}.calibration.targets."
            )
        return targets

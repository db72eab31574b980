"""A model as experiments see it, whether it is a study's or a user's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from inventorlab.core.progress import report_progress
from inventorlab.errors import ConvergenceError, NoSolutionError, SettingError
from inventorlab.workbench.outcomes import Outcome


@dataclass(frozen=True)
class Baseline:
    solve: Callable[..., Any]
    """From keyword parameters to a solution."""
    welfare: Callable[[Any, Any], float] | None
    parameters: Mapping[str, Any]

    @cached_property
    def solution(self) -> Any:
        return self.solve(**self.parameters)

    def outcome(self, changes: Mapping[str, Any]) -> Outcome:
        """A point without a solution is kept, with the reason."""
        base = self.solution
        report_progress(f"solving at {changes}")
        try:
            other = self.solve(**{**self.parameters, **changes})
            welfare = self.welfare(base, other) if self.welfare else None
        except (ConvergenceError, NoSolutionError, SettingError) as error:
            return Outcome(changes=dict(changes), failure=str(error))
        return Outcome(changes=dict(changes), moments=other.moments, welfare=welfare)

"""The installed studies."""

from functools import cache
from pathlib import Path
from typing import Any

from inventorlab.core.models import Solution
from inventorlab.core.references import resolve
from inventorlab.core.study import Study
from inventorlab.core.validation import require_known


@cache
def studies() -> dict[str, Study]:
    declared = Path(__file__).parents[1].glob("studies/*/study.py")
    found = [resolve(f"inventorlab.studies.{path.parent.name}.study:STUDY") for path in declared]
    return {study.name: study for study in sorted(found, key=lambda study: study.position)}


def solve(study: str, preset: str | None = None, **overrides: Any) -> Solution:
    """Solve one study's model at a preset, with any parameters overridden by name.

    >>> solve("search", alpha=2.0).moments["growth"]
    """
    require_known("study", [study], studies())
    solution: Solution = resolve(studies()[study].solver)(preset, **overrides)
    return solution

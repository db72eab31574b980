"""The installed studies."""

from functools import cache
from pathlib import Path

from inventorlab.core.references import resolve
from inventorlab.core.study import Study


@cache
def studies() -> dict[str, Study]:
    declared = Path(__file__).parents[1].glob("studies/*/study.py")
    found = [resolve(f"inventorlab.studies.{path.parent.name}.study:STUDY") for path in declared]
    return {study.name: study for study in sorted(found, key=lambda study: study.position)}

import subprocess
import sys

import pytest

from inventorlab.registry import studies
from inventorlab.workflow.fingerprint import PACKAGE, dependencies

MODULES = {
    path: ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
    for path in PACKAGE.rglob("*.py")
}


def study_of(path):
    parts = path.relative_to(PACKAGE).parts
    return parts[1] if parts[0] == "studies" and len(parts) > 2 else None


def test_no_module_imports_a_study_other_than_its_own():
    for path, module in MODULES.items():
        reached = {study_of(other) for other in dependencies([module])}
        assert reached <= {None, study_of(path)}, module


@pytest.mark.parametrize("study", studies())
def test_only_exhibits_read_published_values(study):
    readers = [
        path
        for path, module in MODULES.items()
        if study_of(path) == study
        and any(file.name == "published.yaml" for file in dependencies([module]))
    ]
    assert readers
    assert {path.parent.name for path in readers} == {"exhibits"}


def test_planning_a_run_loads_no_numerical_library():
    code = (
        "import sys; from inventorlab.workflow.plan import Plan; Plan({}).data; "
        "print(*{'numpy', 'polars', 'scipy', 'numba', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""

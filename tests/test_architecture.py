import subprocess
import sys

import pytest

from inventorlab.core.registry import studies
from inventorlab.sources.catalog import sources
from inventorlab.workflow.fingerprint import PACKAGE, dependencies
from tests.support import ROOT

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


def contents(folder):
    return {path.name for path in folder.iterdir()} - {"__pycache__", "__init__.py"}


def subfolders(folder):
    return [folder / name for name in sorted(contents(folder)) if (folder / name).is_dir()]


def packages_reached(folder):
    modules = [module for path, module in MODULES.items() if folder in path.parents]
    return {path.relative_to(PACKAGE).parts[0] for path in dependencies(modules)}


def test_the_root_holds_the_interface_and_the_errors():
    loose = {name for name in contents(PACKAGE) if (PACKAGE / name).is_file()}
    assert loose == {"__init__.pyi", "__main__.py", "errors.py", "py.typed"}


@pytest.mark.parametrize("folder", subfolders(PACKAGE / "studies"), ids=lambda path: path.name)
def test_every_study_has_one_layout(folder):
    assert contents(folder) == {"study.py", "settings.py", "data", "model", "exhibits", "steps"}
    assert {"parameters.py", "presets.yaml", "solver.py"} <= contents(folder / "model")
    assert {"page.py", "published.yaml", "verdicts.py"} <= contents(folder / "exhibits")
    assert list((ROOT / "tests/studies" / folder.name).rglob("test_*.py"))


@pytest.mark.parametrize("folder", subfolders(PACKAGE / "sources"), ids=lambda path: path.name)
def test_every_source_is_a_folder_with_its_entry_and_reader(folder):
    entries = [sources()[path.stem] for path in folder.glob("*.yaml")]
    assert entries
    for source in entries:
        assert source.reader.startswith(f"inventorlab.sources.{folder.name}.reader:")


def test_the_reading_layer_knows_no_source():
    assert not packages_reached(PACKAGE / "reading") & {"sources", "surnames", "studies"}


def test_models_and_data_know_no_step_or_page():
    for path, module in MODULES.items():
        if study_of(path) and path.parent.name in ("data", "model"):
            reached = {file for file in dependencies([module]) if file.name != "results.py"}
            later = [file for file in reached if study_of(file) and file.name != "__init__.py"]
            assert not {file.parent.name for file in later} & {"steps", "exhibits"}, module


def test_the_tests_mirror_the_packages():
    tests = ROOT / "tests"
    for folder in {path.parent for path in tests.rglob("test_*.py")} - {tests / "release"}:
        assert (PACKAGE / folder.relative_to(tests)).is_dir(), folder

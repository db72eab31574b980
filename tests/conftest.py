import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from inventorlab.workflow.garbage import collect_rarely
from tests.support import ROOT, Project

collect_rarely()
settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")


def require(available, reason):
    """Skip on a user's machine; in CI nothing may be missing."""
    if not available:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.hookimpl(tryfirst=True)  # before xdist reads the groups
def pytest_collection_modifyitems(items):
    """A study stays with one worker, which builds its fixtures and compiles its kernels once.

    The longest groups start first, so that the short ones fill the gaps at the end.
    """
    for item in items:
        path = item.path.relative_to(ROOT / "tests")
        group = path.parts[1] if path.parts[0] == "studies" else path.with_suffix("").as_posix()
        item.add_marker(pytest.mark.xdist_group(group))
    first = ("test_end_to_end.py", "test_workflow.py")
    items.sort(key=lambda item: (item.path.name not in first, "studies" not in item.path.parts))


def pytest_runtest_setup(item):
    if item.get_closest_marker("tex"):
        require(shutil.which("pdflatex"), "needs pdflatex")
    if item.get_closest_marker("browser"):
        require(shutil.which("chromium"), "needs chromium on the PATH")
    if item.get_closest_marker("slurm") and "slurm" not in item.config.getoption("markexpr"):
        pytest.skip("starts a Slurm cluster as root; run with `-m slurm`")
    for marker in ("packaging", "slow"):
        asked = marker in item.config.getoption("markexpr") or os.environ.get("CI")
        if item.get_closest_marker(marker) and not asked:
            pytest.skip(f"takes long; run with `-m {marker}`")


@pytest.fixture(scope="session")
def reference_data():
    """The folder of real extracts, which may not be redistributed."""
    folder = Path(os.environ.get("INVENTORLAB_REFERENCE_DATA", ROOT.parent / "shared" / "data"))
    require(folder.is_dir(), "needs the real extracts; set INVENTORLAB_REFERENCE_DATA")
    return folder


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)

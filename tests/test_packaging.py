import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.packaging


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def make_read_only(site, tmp_path):
    """A file lies wherever a cache would go, which stops root too. Gives the environment to use."""
    for package in site.rglob("__init__.py"):
        shutil.rmtree(package.with_name("__pycache__"), ignore_errors=True)
        package.with_name("__pycache__").touch()
    (tmp_path / "home").touch()
    (tmp_path / "tmp").mkdir()
    return {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": "", "TMPDIR": str(tmp_path / "tmp")}


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_installed_package_runs_in_an_empty_folder(tmp_path, route):
    """The package is installed afresh; its dependencies are this environment's."""
    uv, site, work = [sys.executable, "-m", "uv"], tmp_path / "site", tmp_path / "work"
    package = f"inventorlab @ git+{ROOT.as_uri()}"
    if route == "wheel":
        run(*uv, "build", "--out-dir", tmp_path, ROOT)  # by way of the source archive
        [package] = tmp_path.glob("*.whl")
    run(*uv, "pip", "install", "--no-deps", "--python", sys.executable, "--target", site, package)

    work.mkdir()
    options = {"cwd": work, "env": os.environ | {"PYTHONPATH": str(site)}}
    if route == "wheel":
        options["env"] |= make_read_only(site, tmp_path)
    location = run(
        sys.executable, "-c", "import inventorlab; print(inventorlab.__file__)", **options
    )
    assert Path(location.strip()).is_relative_to(site)
    target = "search" if route == "wheel" else "moments"
    run(
        site / "bin/inventorlab",
        "run",
        target,
        "--config",
        "scale=tiny",
        "studies=search",
        **options,
    )
    assert (work / "data_interim/moments/search.json").exists()
    assert (work / "reports/search.html").exists() == (route == "wheel")
    assert bool(list(tmp_path.glob("tmp/inventorlab-*/numba/*"))) == (route == "wheel")

"""The lock file serves every system and Python that `run` and the README offer."""

import re
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.tags import compatible_tags, cpython_tags, mac_platforms
from packaging.utils import parse_wheel_filename

from tests.support import ROOT

LOCK = tomllib.loads((ROOT / "uv.lock").read_text())
PYTHONS = re.search(r'^SERVED="(.*)"', (ROOT / "run").read_text(), re.M)[1].split()
PURE_PYTHON_SOURCES = {"connection-pool"}  # published without a wheel, but needs no compiler


def linux(machine, glibc):
    older = [f"manylinux_2_{minor}_{machine}" for minor in range(5, glibc + 1)]
    return "linux", machine, [*older, f"manylinux2014_{machine}"]


def mac(machine, release):
    return "darwin", machine, list(mac_platforms((release, 0), machine))


SYSTEMS = {
    "Linux, Intel": linux("x86_64", glibc=28),
    "Linux, ARM": linux("aarch64", glibc=28),
    "macOS, Apple": mac("arm64", release=13),
    "macOS, Intel": mac("x86_64", release=13),
}


@pytest.fixture(scope="module")
def locked():
    export = [sys.executable, "-m", "uv", "export", "--frozen", "--no-dev", "--all-extras"]
    export += ["--no-hashes", "--no-emit-project", "--no-annotate", "--no-header"]
    return [
        Requirement(line)
        for line in subprocess.check_output(export, cwd=ROOT, text=True).splitlines()
    ]


def without_wheel(locked, system, python):
    platform, machine, platforms = system
    version = tuple(map(int, python.split(".")))
    abi = "cp" + python.replace(".", "")
    accepted = {*cpython_tags(version, [abi], platforms), *compatible_tags(version, abi, platforms)}
    environment = {
        "sys_platform": platform,
        "platform_machine": machine,
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    needed = {
        str(r.name) + str(r.specifier)
        for r in locked
        if not r.marker or r.marker.evaluate(environment)
    }
    assert len(needed) > 50
    return {
        package["name"]
        for package in LOCK["package"]
        if f"{package['name']}=={package['version']}" in needed
        and not any(
            parse_wheel_filename(wheel["url"].rpartition("/")[2])[3] & accepted
            for wheel in package.get("wheels", [])
        )
    } - PURE_PYTHON_SOURCES


@pytest.mark.parametrize("python", PYTHONS)
@pytest.mark.parametrize("system", SYSTEMS)
def test_nothing_needs_a_compiler(locked, system, python):
    assert without_wheel(locked, SYSTEMS[system], python) == set()


def test_the_check_finds_what_an_older_system_lacks(locked):
    assert "scipy" in without_wheel(locked, linux("x86_64", glibc=12), PYTHONS[0])


@pytest.mark.parametrize(
    ("installed", "chosen"),
    [
        ({"python3": "3.12", "python3.13": "3.13"}, "python3"),
        ({"python3": "3.14", "python3.11": "3.11", "python3.13": "3.13"}, "python3.13"),
        ({"python3": "3.9"}, PYTHONS[0]),  # left to uv
    ],
)
def test_run_chooses_a_python_that_the_lock_serves(tmp_path, installed, chosen):
    for name, version in installed.items():
        pose = f"import sys; sys.version_info = {version.replace('.', ', ')}; sys.executable = '{name}'"
        (tmp_path / name).write_text(f'#!/bin/sh\nexec "{sys.executable}" -S -c "{pose}; $2"\n')
        (tmp_path / name).chmod(0o755)
    script = (ROOT / "run").read_text()
    functions = script[script.index("SERVED=") : script.index("# The stamp")]
    command = ["/bin/sh", "-euc", functions + 'find_python; echo "$wanted_python"']
    assert (
        subprocess.check_output(command, env={"PATH": str(tmp_path)}, text=True).strip() == chosen
    )

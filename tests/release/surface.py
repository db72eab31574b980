"""The public surface as plain data, to compare with that of each release.

`python -m tests.release.surface > tests/release/<commit>/surface.json` pins a new release.
"""

import inspect
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import typer

import inventorlab
from inventorlab.cli import app


def signatures():
    functions = {name: getattr(inventorlab, name) for name in inventorlab.__all__}
    return {
        name: [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
               for p in inspect.signature(function).parameters.values()]
        for name, function in functions.items()
        if inspect.isfunction(function)
    }  # fmt: skip


def commands():
    return {
        name: sorted(option for parameter in command.params for option in parameter.opts)
        for name, command in typer.main.get_command(app).commands.items()
    }


def rules(folder):
    command = [sys.executable, "-m", "inventorlab", "run", "--list-rules"]
    listed = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    return sorted({line.split()[0] for line in listed.stdout.splitlines() if line[:1].isalpha()})


def targets(folder):
    """Every file that the default target makes."""
    command = [sys.executable, "-m", "inventorlab", "run", "--summary"]
    listed = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    paths = {line.split("\t")[0] for line in listed.stdout.splitlines()}
    return sorted(path for path in paths if path.startswith(("data_interim/", "reports/")))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as empty:
        surface = {
            "names": inventorlab.__all__,
            "signatures": signatures(),
            "commands": commands(),
            "rules": rules(Path(empty)),
            "targets": targets(Path(empty)),
        }
    print(json.dumps(surface, indent=1))

"""A variant: the workflow run again with other settings, in a folder of its own.

The folder starts with hard links to the baseline's files, so the workflow finds all that the
variant leaves unchanged already done. Jobs replace files and never write into them, so the
baseline's own are safe.
"""

import json
import logging
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from inventorlab.core.storage import load, save
from inventorlab.core.validation import Record
from inventorlab.workflow.usage import Usage

FOLDER = Path("data_interim/variants")
_OWN = ("data_interim", "reports", "logs", ".snakemake")
"""What a run writes. Everything else in the project is linked to, as settings may name it."""


class Variant(Record):
    name: str
    changes: dict[str, Any]
    studies: list[str]
    failure: str = ""


def run(
    name: str,
    changes: dict[str, Any],
    config: dict[str, Any],
    targets: list[str],
    steps: list[str],
    folder: Path,
    report: Path,
    result: Path,
) -> None:
    """`steps` name the studies' code, so that a change to any of it runs the variant again."""
    folder.mkdir()
    _share(folder)
    (folder / "variant.json").write_text(json.dumps(_anchored(config), indent=1), "utf-8")
    command = [sys.executable, "-P", "-m", "inventorlab", "run", "report", *targets]
    command += ["--cores", os.environ.get("OMP_NUM_THREADS", "1"), "--configfile", "variant.json"]
    local = {key: value for key, value in os.environ.items() if key != "SNAKEMAKE_PROFILE"}
    done = subprocess.run(command, cwd=folder, env=local, capture_output=True, errors="replace")
    (folder / "run.log").write_text(done.stdout + done.stderr, "utf-8")
    for link in filter(Path.is_symlink, list(folder.iterdir())):
        link.unlink()
    failure = _failure(done.stdout + done.stderr) if done.returncode else ""
    for warning in [*sorted(_warnings(folder) - _warnings(Path())), *filter(None, [failure])]:
        logging.getLogger("inventorlab").warning("In the variant %s: %s", name, warning)
    (folder / "reports").mkdir(exist_ok=True)
    (folder / "reports").rename(report)
    save(Variant(name=name, changes=changes, studies=config["studies"], failure=failure), result)


def _anchored(value: Any) -> Any:
    """A path that leaves the project must still lead to the same place."""
    if isinstance(value, dict):
        return {key: _anchored(part) for key, part in value.items()}
    if isinstance(value, list):
        return [_anchored(part) for part in value]
    leaves = isinstance(value, str) and (value == "." or value.startswith(("..", "data_interim/")))
    return str(Path(value).resolve()) if leaves and Path(value).exists() else value


def _share(folder: Path) -> None:
    def passed_over(parent: str, names: list[str]) -> list[str]:
        own = ["variants"] if parent in ("data_interim", "data_interim/workbench") else []
        return [name for name in names if name in own or ".partial-" in name]

    def link(source: str, copy: str) -> None:
        try:
            os.link(source, copy)
        except OSError:  # a file system without hard links
            shutil.copy2(source, copy)

    # Logs are rewritten in place, so they are copied.
    for name, place in (
        ("data_interim", link),
        ("logs", shutil.copy2),
        (".snakemake/checksums", shutil.copy2),
    ):
        # Another job may be replacing a file just now. What is missed is made again.
        with suppress(shutil.Error, FileNotFoundError):
            shutil.copytree(name, folder / name, ignore=passed_over, copy_function=place)
    for entry in Path().iterdir():
        if entry.name not in (*_OWN, "variant.json", "run.log"):
            (folder / entry.name).symlink_to(entry.absolute())


def _warnings(root: Path) -> set[str]:
    jobs = (load(Usage, path) for path in (root / "logs").rglob("*.usage.json"))
    return {warning for job in jobs for warning in job.warnings}


def _failure(output: str) -> str:
    said = re.search(r"(?:^Error:|^Failed.*?:) *(.+(?:\n  .+)*)", output, re.M)
    return " ".join(said[1].split()) if said else "It failed; see run.log in its folder."

"""python -m benchmarks.scale FOLDER: from generated files to moments and all regressions.

Prints each job's time and memory at `paper`, beside what it declares and its growth from `tenth`.
A finished run in FOLDER is not repeated. Needs about 10 GB of disk.
"""

import subprocess
import sys
import time
from pathlib import Path

from benchmarks.timing import show
from inventorlab.core.storage import load
from inventorlab.workflow.usage import Usage


def run(folder: Path, scale: str) -> dict[str, Usage]:
    folder.mkdir(parents=True, exist_ok=True)
    for stage in ("synthetic", "moments", "estimates"):
        started = time.perf_counter()
        command = [sys.executable, "-m", "inventorlab", "run", stage, "--quiet", "all"]
        subprocess.run([*command, "--config", f"scale={scale}"], cwd=folder, check=True)
        show(f"Scale {scale}, up to `{stage}`", (time.perf_counter() - started) / 60, "minutes")
    records = sorted((folder / "logs").rglob("*.usage.json"))
    return {f"{path.parent.name}/{path.name.split('.')[0]}": load(Usage, path) for path in records}


def main(folder: str) -> None:
    tenth, paper = (run(Path(folder, scale), scale) for scale in ("tenth", "paper"))
    print(f"{'Job':<40}{'seconds':>9}{'growth':>8}{'MB':>8}{'growth':>8}{'declared':>10}")
    for name, job in paper.items():
        print(
            f"{name:<40}{job.seconds:>9.1f}{job.seconds / tenth[name].seconds:>8.1f}"
            f"{job.peak_mb:>8.0f}{job.peak_mb / tenth[name].peak_mb:>8.1f}{job.declared_mb:>10.0f}"
            + "  exceeded"
            * (job.peak_mb > job.declared_mb)
        )


if __name__ == "__main__":
    main(*sys.argv[1:])

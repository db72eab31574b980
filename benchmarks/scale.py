"""python -m benchmarks.scale FOLDER: every job's time and memory on data of the papers' sizes.

All five studies run on synthetic data at `tenth` and at `paper`. Then `search` and `diffusion`
take the generated PatentsView files as if they had been fetched, and so do all that is spent on real
data alone: screens, shuffles and ranges. That run's pages call its data real; do not use them.

A finished run in FOLDER is not repeated. Needs about 10 GB of disk.
"""

import subprocess
import sys
import time
from pathlib import Path

from benchmarks.timing import show
from inventorlab.core.storage import load
from inventorlab.workflow.usage import Usage

STAGES = ("synthetic", "moments", "estimates", "report")
LAPTOP_MB = 8000


def run(folder: Path, stages: tuple[str, ...], *settings: str) -> dict[str, Usage]:
    folder.mkdir(parents=True, exist_ok=True)
    for stage in stages:
        started = time.perf_counter()
        command = [sys.executable, "-m", "inventorlab", "run", stage, "--quiet", "all"]
        subprocess.run([*command, "--config", *settings], cwd=folder, check=True)
        show(f"{folder.name}, up to `{stage}`", (time.perf_counter() - started) / 60, "minutes")
    records = sorted((folder / "logs").rglob("*.usage.json"))
    return {f"{path.parent.name}/{path.name.split('.')[0]}": load(Usage, path) for path in records}


def jobs_at(scale: str, folder: Path) -> dict[str, Usage]:
    jobs = run(folder / scale, STAGES, f"scale={scale}")
    raw = folder / f"{scale}_patents/data_raw"
    if not raw.exists():
        raw.mkdir(parents=True)
        (raw / "patentsview").symlink_to(folder / scale / "data_interim/synthetic/patentsview")
    on_patents = run(raw.parent, STAGES[1:], "studies=[search,diffusion]")
    return jobs | {f"patents: {name}": job for name, job in on_patents.items()}


def main(folder: str) -> None:
    tenth, paper = (jobs_at(scale, Path(folder).absolute()) for scale in ("tenth", "paper"))
    print(f"{'Job':<50}{'seconds':>9}{'growth':>8}{'MB':>8}{'growth':>8}{'declared':>10}")
    for name, job in sorted(paper.items(), key=lambda item: -item[1].peak_mb):
        print(
            f"{name:<50}{job.seconds:>9.1f}{job.seconds / tenth[name].seconds:>8.1f}"
            f"{job.peak_mb:>8.0f}{job.peak_mb / tenth[name].peak_mb:>8.1f}{job.declared_mb:>10.0f}"
        )
    if over := [n for n, job in paper.items() if job.peak_mb > min(job.declared_mb, LAPTOP_MB)]:
        sys.exit(f"Over their declared memory or 8 GB: {', '.join(over)}")


if __name__ == "__main__":
    main(*sys.argv[1:])

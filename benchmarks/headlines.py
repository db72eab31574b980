"""python -m benchmarks.headlines [STUDY ...] [--settings FILE]: do the headlines stay in range?

Builds each study's page, then builds it again with another seed, under each other weighting that
the study compares, and on a finer grid. Every headline of those runs must lie within the range
that the first one states. The exit status is 1 if one does not.
"""

import argparse
import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from inventorlab.core.merging import merge
from inventorlab.core.registry import studies
from inventorlab.core.storage import load, read_mapping
from inventorlab.report.headlines import Gain
from inventorlab.report.pages import Page
from inventorlab.workflow.settings import load_settings

Settings = dict[str, Any]

FINER = {
    "search": {"rungs": 3},
    "diffusion": {"z_nodes": 1.25, "n_nodes": 1.25},
    "learning": {"points": 4},
}
"""Multiples of the sizes of grids."""


def changes(study: str, settings: Settings) -> Iterator[tuple[str, Settings]]:
    loaded = load_settings(settings)
    section = getattr(loaded, study)
    yield "another seed", {"seed": loaded.seed + 1}
    if studies()[study].problem is None:
        return  # its parameters come straight from the data, on no grid
    for weighting in section.calibration.compared_weightings:
        if weighting != section.calibration.weighting:
            yield f"{weighting} weights", {study: {"calibration": {"weighting": weighting}}}
    if study == "tournament":
        grid = section.model.grid(1.5)
    else:
        own = section.model.resolve()
        grid = {name: round(times * getattr(own, name)) for name, times in FINER[study].items()}
    finer: Settings = {"model": {"parameters": grid}}
    if study == "learning":
        finer["experiments"] = {"transition": section.experiments.transition.refined().model_dump()}
    yield "a finer grid", {study: finer}


def headlines(study: str, settings: Settings, folder: Path, cores: int) -> dict[str, Gain]:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "settings.json").write_text(json.dumps(settings | {"studies": [study]}))
    page = f"data_interim/pages/{study}.json"
    command = [sys.executable, "-m", "inventorlab", "run", page, "--cores", str(cores)]
    done = subprocess.run(
        [*command, "--configfile", "settings.json"], cwd=folder, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return {
        f"{headline.change}, {name}": gain
        for headline in load(Page, folder / page).headlines
        for name, gain in (("growth", headline.growth), ("welfare", headline.welfare))
        if gain
    }


def strays(study: str, settings: Settings, folder: Path, cores: int) -> int:
    """Each rerun starts from a copy of the first, so only what a change affects is done again."""
    stated, count = headlines(study, settings, folder / "stated", cores), 0
    for name, gain in stated.items():
        print(f"{study}: {name}: {gain.value:.3%}, from {gain.low:.3%} to {gain.high:.3%}")
    for number, (label, change) in enumerate(changes(study, settings)):
        if not (copy := folder / str(number)).exists():
            shutil.copytree(folder / "stated", copy)
        found = headlines(study, merge(settings, change), copy, cores)
        for name, gain in stated.items():
            value = found[name].value if name in found else float("nan")
            inside = gain.low <= value <= gain.high
            count += not inside
            print(f"  {label}: {name}: {value:.3%} {'inside' if inside else 'OUTSIDE'}", flush=True)
    return count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", default=list(studies()))
    parser.add_argument("--settings", type=Path, help="as for --configfile, with absolute paths")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep and resume the runs")
    parser.add_argument("--cores", type=int, default=1)
    asked = parser.parse_args()
    settings = read_mapping(asked.settings) if asked.settings else {}
    with TemporaryDirectory() as scratch:
        root = asked.keep or Path(scratch)
        outside = sum(strays(study, settings, root / study, asked.cores) for study in asked.studies)
    print(f"Headlines outside their stated range: {outside}")
    sys.exit(outside > 0)


if __name__ == "__main__":
    main()

"""Timing and printing, the same for every benchmark."""

import json
import os
import subprocess
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

from inventorlab.workflow.usage import peak_mb

T = TypeVar("T")
RELEASED = Path(__file__).parents[1] / "tests/release/5f73386"


def cpu_seconds(work: Callable[[], object], repeats: int = 5, warm_up: bool = True) -> float:
    """The least processor time of several runs, after one that compiles and fills caches."""
    if warm_up:
        work()
    times = []
    for _ in range(repeats):
        started = time.process_time()
        work()
        times.append(time.process_time() - started)
    return min(times)


def show(what: str, value: float, unit: str, target: str = "") -> None:
    print(
        f"{what:<64}{value:>12,.4g} {unit:<8}{f'(target: {target})' if target else ''}", flush=True
    )


def beside_the_release(study: str, program: str, seconds: float, distance: float) -> None:
    """Hold a calibration against release 0.1.0: its stored fit, and the seconds that `program` prints.

    RELEASE_PYTHON names the Python of an environment that has that release installed.
    """
    stored = json.loads((RELEASED / f"calibration/{study}.json").read_bytes())["objective"]
    show("  its distance over the release's", distance / stored, "", "about 1")
    if python := os.environ.get("RELEASE_PYTHON"):
        command = [python, "-I", "-B", "-c", program, str(RELEASED / f"moments/{study}.json")]
        theirs = float(subprocess.check_output(command, text=True))
        show("  the release's time over ours", theirs / seconds, "times", "at least 3")


def spawned(work: Callable[..., T], *arguments: object) -> T:
    """The result of a module-level function, called in a new process."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def in_fresh_process(work: Callable[..., object], *arguments: object) -> tuple[float, float]:
    """Processor seconds and peak MB of a module-level function, beyond those of its imports."""
    return spawned(_measure, work, arguments)


def _measure(work: Callable[..., object], arguments: tuple[object, ...]) -> tuple[float, float]:
    before = peak_mb()
    seconds = cpu_seconds(lambda: work(*arguments), repeats=2, warm_up=False)
    return seconds, peak_mb() - before

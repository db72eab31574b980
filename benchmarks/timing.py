"""Timing and printing, the same for every benchmark."""

import os
import subprocess
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from inventorlab.workflow.usage import peak_mb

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


def beside_the_release(program: str, targets: Path, seconds: float, distance: float) -> None:
    """Hold a calibration against `program`, which prints the seconds and distance of release 0.1.0.

    RELEASE_PYTHON names the Python of an environment that has that release installed.
    """
    if python := os.environ.get("RELEASE_PYTHON"):
        printed = subprocess.check_output([python, "-I", "-B", "-c", program, targets], text=True)
        their_seconds, their_distance = map(float, printed.split())
        show("  the release's time over ours", their_seconds / seconds, "times", "at least 3")
        show("  our distance over the release's", distance / their_distance, "", "about 1")


def in_fresh_process(work: Callable[..., object], *arguments: object) -> tuple[float, float]:
    """Processor seconds and peak MB of a module-level function, beyond those of its imports."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(_measure, work, arguments).result()


def _measure(work: Callable[..., object], arguments: tuple[object, ...]) -> tuple[float, float]:
    before = peak_mb()
    seconds = cpu_seconds(lambda: work(*arguments), repeats=2, warm_up=False)
    return seconds, peak_mb() - before

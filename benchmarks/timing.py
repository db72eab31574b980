"""Timing and printing, the same for every benchmark."""

import time
from collections.abc import Callable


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

"""A download's progress: a bar on a terminal, and a line now and then elsewhere."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich import progress
from rich.filesize import decimal

SECONDS_BETWEEN_LINES = 30


def in_units(size: int | None) -> str:
    return "size not stated" if size is None else decimal(size)


@contextmanager
def meter(name: str, size: int | None) -> Iterator[Callable[[int], None]]:
    if sys.stdout.isatty():
        label = progress.TextColumn("{task.description}", markup=False)
        amounts = progress.DownloadColumn(), progress.TimeRemainingColumn()
        with progress.Progress(label, progress.BarColumn(), *amounts) as bar:
            task = bar.add_task(name, total=size)
            yield lambda have: bar.update(task, completed=have)
        return
    last = time.monotonic()

    def advance(have: int) -> None:
        nonlocal last
        if time.monotonic() - last >= SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            print(f"  {in_units(have)} so far", flush=True)

    print(f"Downloading {name} ({in_units(size)})", flush=True)
    yield advance

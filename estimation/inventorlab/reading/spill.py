"""Batches on their way: made ahead, and parked on disk so that memory does not grow with a file."""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

import polars as pl

Scratch = Callable[[], Path] | None
"""Gives a new temporary file's path. Without it, batches stay in memory."""


class Spill:
    def __init__(self, scratch: Scratch) -> None:
        self._scratch = scratch
        self._held: list[pl.DataFrame] = []
        self._files: list[tuple[pl.Schema, Path]] = []
        self.rows = 0

    def add(self, batch: pl.DataFrame) -> None:
        if batch.is_empty() and (self._held or self._files):
            return
        self.rows += batch.height
        self._held.append(batch)
        if self._scratch and sum(held.estimated_size() for held in self._held) > 8 << 20:
            for schema, alike in groupby(self._held, key=lambda held: held.schema):
                self._files.append((schema, self._scratch()))
                pl.concat(alike).write_parquet(
                    self._files[-1][1], compression="lz4", statistics=False
                )
            self._held = []

    def frame(self) -> pl.LazyFrame:
        # One scan for each run of like batches: a union of thousands exhausts polars' threads.
        scans = [
            pl.scan_parquet([path for _, path in alike], glob=False)
            for _, alike in groupby(self._files, key=lambda file: file[0])
        ]
        held = [pl.concat(self._held, how="vertical_relaxed").lazy()] if self._held else []
        return pl.concat([*scans, *held], how="vertical_relaxed")


def ahead(batches: Iterator[pl.DataFrame]) -> Generator[pl.DataFrame, None, None]:
    """The same batches, each made on a second core, if there is one, while the last is used."""
    if pl.thread_pool_size() == 1:
        yield from batches
        return
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, batches, None)
        while (batch := coming.result()) is not None:
            coming = pool.submit(next, batches, None)
            yield batch

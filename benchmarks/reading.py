"""PatentsView from zip to Parquet on one core, against unpacking plus DuckDB, and on two cores.

    POLARS_MAX_THREADS=1 python -m benchmarks.reading [FOLDER]

DuckDB writes the same columns with the same types, and checks nothing else. Writing the unpacked
text to disk for it is not timed. FOLDER keeps the synthetic files between runs.
"""

import os
import sys
import time
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import polars as pl

from benchmarks.timing import cpu_seconds, show, spawned
from inventorlab.reading.columns import locate
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import Files, sources
from inventorlab.sources.clean import write_clean
from inventorlab.sources.patentsview.generator import write_patentsview
from inventorlab.sources.patentsview.reader import COLUMNS

SOURCE = sources()["patentsview"]
TYPES = {"integer": "BIGINT", "date": "DATE", "flag": "BOOLEAN"}


def ours(files: Files) -> dict[str, int]:
    with TemporaryDirectory() as folder:
        write_clean(SOURCE, files, ReadingSettings(), {}, Path(folder, "clean"))
        return _rows(Path(folder, "clean"))


def waited(files: Files, threads: int) -> float:
    """Seconds on the clock, in a new process, since polars fixes its threads when it loads."""
    os.environ["POLARS_MAX_THREADS"] = str(threads)
    return spawned(_on_the_clock, files)


def _on_the_clock(files: Files) -> float:
    started = time.perf_counter()
    ours(files)
    return time.perf_counter() - started


def unpack(files: Files) -> None:
    for (path,) in files.values():
        with zipfile.ZipFile(path) as archive, archive.open(archive.namelist()[0]) as member:
            while member.read(1 << 20):
                pass


def extract(files: Files, folder: Path) -> dict[str, Path]:
    texts = {}
    for role, (path,) in files.items():
        with zipfile.ZipFile(path) as archive:
            texts[role] = Path(archive.extract(archive.namelist()[0], folder))
    return texts


def with_duckdb(texts: dict[str, Path], folder: Path) -> None:
    database = duckdb.connect(config={"threads": 1})
    for role, path in texts.items():
        table = database.read_csv(str(path), sep="\t", quotechar='"', header=True, all_varchar=True)
        found = locate(COLUMNS[role], table.columns)
        chosen = (
            f'try_cast("{table.columns[found[c.name]]}" AS {TYPES.get(c.kind, "VARCHAR")}) AS {c.name}'
            for c in COLUMNS[role]
        )
        table.project(", ".join(chosen)).write_parquet(str(folder / f"{role}.parquet"))


def _rows(folder: Path) -> dict[str, int]:
    scans = {path.stem: pl.scan_parquet(path) for path in folder.glob("*.parquet")}
    return {name: scan.select(pl.len()).collect().item() for name, scan in scans.items()}


def synthetic(folder: Path, scale: str) -> Files:
    if not (folder / scale).exists():
        write_patentsview(folder / scale, scale, seed=1)
    return SOURCE.files_at(folder / scale)


def main(folder: Path) -> None:
    rows, seconds = {}, {}
    for scale in ("demo", "tenth"):
        files = synthetic(folder, scale)
        seconds[scale] = cpu_seconds(
            lambda scale=scale, files=files: rows.update({scale: ours(files)}), 1, warm_up=False
        )
    with TemporaryDirectory() as name:
        scratch, texts = Path(name), extract(files, Path(name))
        unpacking = cpu_seconds(lambda: unpack(files), 1, warm_up=False)
        peer = cpu_seconds(lambda: with_duckdb(texts, scratch), 1, warm_up=False)
        assert _rows(scratch) == rows["tenth"]
    total = {scale: sum(counts.values()) for scale, counts in rows.items()}
    show(f"Reading {total['tenth']:,} rows", seconds["tenth"], "s")
    show("Unpacking", unpacking, "s")
    show("DuckDB", peer, "s")
    show(
        "Reading over unpacking plus DuckDB", seconds["tenth"] / (unpacking + peer), "times", "1.5"
    )
    growth = (seconds["tenth"] / total["tenth"]) / (seconds["demo"] / total["demo"])
    show(f"Time a row, over that at {total['demo']:,} rows", growth, "times", "1")
    show("Speed-up on two threads", waited(files, 1) / waited(files, 2), "times")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else temporary))

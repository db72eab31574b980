"""The tournament equilibrium against the paper's algorithm, and the surname collapse.

Run with `python -m benchmarks.tournament [model] [collapse]`.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
from polars.testing import assert_frame_equal

from benchmarks.baselines.tournament_collapse import with_duckdb, with_pandas
from benchmarks.timing import cpu_seconds, in_fresh_process, show
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import write_clean
from inventorlab.sources.named_census.generator import write_ancestors
from inventorlab.studies.tournament.data.families import backgrounds


def model():
    from benchmarks.baselines import tournament_value_iteration as baseline
    from inventorlab.studies.tournament.model.parameters import PRESETS
    from inventorlab.studies.tournament.model.solver import solve

    start = PRESETS.get("funded")
    moved = start.replace(beta=1.02 * start.beta, nu=0.87, rho=0.69)
    near, truth = solve(start), solve(moved.regridded(2.5)).moments

    def error(moments):
        names = ("interest_rate", "skilled_labor", "unskilled_labor")
        return 100 * max(abs(moments[name] / truth[name] - 1) for name in names)

    show("Tournament equilibrium, cold", cpu_seconds(lambda: solve(moved)), "s")
    warm = cpu_seconds(lambda: solve(moved, near))
    show("Tournament equilibrium, warm", warm, "s", "about 0.25")
    show("  its worst error in r, L_s and L_u", error(solve(moved, near).moments), "%")

    slow_start, found = baseline.solve(start), []
    slow = cpu_seconds(lambda: found.append(baseline.solve(moved, slow_start)), 1, warm_up=False)
    show("Value iteration with simulation, warm", slow, "s")
    show("  its worst error in r, L_s and L_u", error(found[0].moments), "%")
    show("  its time over ours", slow / warm, "times", "at least 30")


def with_polars(path):
    return backgrounds(pl.scan_parquet(path))


def check_agreement(path):
    ours = with_polars(path).sort("surname_key")
    for other in map(pl.from_pandas, (with_pandas(path), with_duckdb(path))):
        assert_frame_equal(ours, other.sort("surname_key").select(ours.columns), check_dtypes=False)


def collapse():
    with TemporaryDirectory() as name:
        raw, unused, clean = (Path(name) / part for part in ("1930", "1880", "clean"))
        raw.mkdir()
        unused.mkdir()
        write_ancestors(raw, unused, "paper", np.random.default_rng(1))
        write_clean(sources()["census_1930"], raw, ReadingSettings(), {}, clean)
        path = clean / "people.parquet"
        check_agreement(path)
        ours, pandas, duck = (
            in_fresh_process(f, path) for f in (with_polars, with_pandas, with_duckdb)
        )
        people = pl.scan_parquet(path).select(pl.len()).collect().item()
    show(f"Surname collapse of {people:,} people", ours[0], "s")
    show("  its peak memory", ours[1], "MB")
    show("  pandas' time over ours", pandas[0] / ours[0], "times", "at least 5")
    show("  pandas' memory over ours", pandas[1] / ours[1], "times", "at least 3")
    show("  our time over DuckDB's", ours[0] / duck[0], "times", "at most 1.5")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("model", "collapse"):
        {"model": model, "collapse": collapse}[part]()

"""The tournament equilibrium against the paper's algorithm, its calibration, and the surname collapse.

Run with `python -m benchmarks.tournament [model] [calibration] [collapse]`. To time release 0.1.0
beside the calibration, set RELEASE_PYTHON to the Python of an environment that has it installed.
"""

import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
from polars.testing import assert_frame_equal

from benchmarks.baselines.tournament_collapse import with_duckdb, with_pandas
from benchmarks.timing import RELEASED, beside_the_release, cpu_seconds, in_fresh_process, show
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


IN_THE_RELEASE = """
import sys, time
from pathlib import Path
from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.storage import load
from inventorlab.studies.tournament.calibration import problem
from inventorlab.studies.tournament.settings import TournamentCalibration, TournamentModel
from inventorlab.studies.tournament.solver import solve_preset
solve_preset()
targets, started = load(MomentFile, Path(sys.argv[1])), time.process_time()
calibrate(problem(TournamentModel()), TournamentCalibration().plan(), targets, 1)
print(time.process_time() - started)
"""


def calibration():
    """The release's default calibration: its targets, weights, free parameters and two starts."""
    from inventorlab.calibration.engine import calibrate
    from inventorlab.calibration.moments import MomentFile
    from inventorlab.calibration.results import Calibration
    from inventorlab.core.storage import load
    from inventorlab.studies.tournament.model.calibration import problem
    from inventorlab.studies.tournament.model.solver import solve_preset
    from inventorlab.studies.tournament.settings import (
        COEFFICIENTS,
        TournamentCalibration,
        TournamentModel,
    )

    path, then = (
        RELEASED / "moments/tournament.json",
        load(Calibration, RELEASED / "calibration/tournament.json"),
    )
    weights = {"interest_rate": 5, "productivity_growth": 5, "wealth_correlation": 0.1}
    stated = TournamentCalibration(
        free=tuple(then.estimates), weights=weights | dict.fromkeys(COEFFICIENTS, 3)
    )
    plan = stated.plan().model_copy(update={"tolerance": 0.01, "tolerances": {}})
    model, found = replace(problem(TournamentModel(preset="refit")), other_starts={}), []
    solve_preset()
    targets = load(MomentFile, path)
    ours = cpu_seconds(lambda: found.append(calibrate(model, plan, targets, 1)), 1, warm_up=False)
    show("Tournament calibration, 12 parameters and 2 starts", ours, "s")
    show("  its distance from the targets", found[0].objective, "")
    beside_the_release("tournament", IN_THE_RELEASE, ours, found[0].objective)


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
    for part in sys.argv[1:] or ("model", "calibration", "collapse"):
        {"model": model, "calibration": calibration, "collapse": collapse}[part]()

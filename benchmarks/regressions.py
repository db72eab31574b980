"""python -m benchmarks.regressions: Poisson against pyfixest, and the cost of reading settings."""

import subprocess
import sys
import time
import warnings

import numpy as np
import polars as pl
import pyfixest

from benchmarks.timing import show
from inventorlab.econometrics.interface import regress

ROWS = 2_000_000


def counts() -> pl.DataFrame:
    """Effects of 100,000, 500 and 50 levels. Over half of the counts are zero."""
    rng = np.random.default_rng(0)
    a, b, c = (rng.integers(levels, size=ROWS) for levels in (100_000, 500, 50))
    first, second, third = (rng.normal(size=levels) for levels in (100_000, 500, 50))
    x, w = rng.normal(size=(2, ROWS))
    x += first[a] / 2
    y = rng.poisson(np.exp(0.3 * x - 0.2 * w + (first[a] + second[b] + third[c]) / 2 - 1))
    return pl.DataFrame({"y": y, "x": x, "w": w, "a": a, "b": b, "c": c})


def poisson() -> None:
    """Each once, after a small run that loads and compiles. Both look for separation."""
    frame = counts()
    table = frame.to_pandas()

    def ours(rows: int) -> tuple[float, float]:
        spec = {"regressors": "x w", "effects": "a b c", "clusters": "a b", "model": "poisson"}
        found = regress(frame[:rows], outcome="y", **spec).coefficients["x"]
        return found.value, found.se

    def theirs(rows: int) -> tuple[float, float]:
        with warnings.catch_warnings(action="ignore"):
            found = pyfixest.fepois("y ~ x + w | a + b + c", table[:rows], vcov={"CRV1": "a+b"})
        return found.coef()["x"], found.se()["x"]

    seconds, estimates = [], []
    for estimate in (ours, theirs):
        estimate(200_000)
        started = time.process_time()
        estimates.append(np.array(estimate(ROWS)))
        seconds.append(time.process_time() - started)
    show("Poisson on 2 million rows with three sets of effects", seconds[0], "s")
    show("Its time over pyfixest's", seconds[0] / seconds[1], "times", "1 or less")
    value, error = np.abs(estimates[0] / estimates[1] - 1)
    show("Relative difference in the coefficient", value, "")
    show("Relative difference in its standard error", error, "")


def first_parse() -> None:
    code = (
        "import time; from inventorlab.econometrics.language.syntax import parse; "
        "t = time.process_time(); parse('a + b'); print(time.process_time() - t)"
    )
    seconds = float(subprocess.check_output([sys.executable, "-c", code]))
    show("Loading the parser, for settings that have a regression", seconds, "s")


if __name__ == "__main__":
    first_parse()
    poisson()

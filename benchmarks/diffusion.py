"""python -m benchmarks.diffusion: the solver, a calibration, and IV against pyfixest.

With `--grids` it instead holds the page's extrapolated results against those from other grids.
Set RELEASE_PYTHON to time release 0.1.0 beside the calibration.
"""

import sys

import numpy as np
import polars as pl
import pyfixest

from benchmarks.baselines.diffusion_dense import dense_sums
from benchmarks.timing import RELEASED, beside_the_release, cpu_seconds, show
from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.studies.diffusion.model.calibration import problem
from inventorlab.studies.diffusion.model.experiments import policy
from inventorlab.studies.diffusion.model.parameters import PRESETS
from inventorlab.studies.diffusion.model.refinement import ladder
from inventorlab.studies.diffusion.model.solver import solve, solve_preset
from inventorlab.studies.diffusion.model.transition import transition
from inventorlab.studies.diffusion.settings import DiffusionCalibration, DiffusionModel

ROWS = 2_000_000
RELEASED_TARGETS = RELEASED / "moments/diffusion.json"
IN_THE_RELEASE = """
import sys, time
from pathlib import Path
from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.storage import load
from inventorlab.studies.diffusion.calibration import problem
from inventorlab.studies.diffusion.settings import DiffusionCalibration, DiffusionModel
from inventorlab.studies.diffusion.model.solver import solve_preset
solve_preset()
targets, plan = load(MomentFile, Path(sys.argv[1])), DiffusionCalibration().plan()
matched = DiffusionModel(parameters={name: targets.values[name] for name in plan.matched})
started = time.process_time()
calibrate(problem(matched, plan.weights), plan, targets, 1)
print(time.process_time() - started)
"""


def model() -> None:
    base = solve_preset(z_nodes=33, n_nodes=26)
    p, market = base.parameters, base.market
    show(
        "Balanced path, 33 × 26, from a cold start", cpu_seconds(lambda: solve(p)), "s", "about 0.5"
    )

    auction, inventors, vacancies = market.auction, market.inventors, market.meetings * market.firms
    fast = cpu_seconds(lambda: (auction.wins(inventors), auction.losses(vacancies)), repeats=50)
    dense = cpu_seconds(lambda: dense_sums(auction, inventors, vacancies))
    wins, losses = dense_sums(auction, inventors, vacancies)
    gaps = [getattr(market.won, name) - total for name, total in vars(wins).items()]
    gap = np.abs([*gaps, auction.losses(vacancies) - losses]).max()
    show("Poaching sums", 1000 * fast, "ms")
    show("Speed-up over dense sums in NumPy", dense / fast, "times", "30 or more")
    show("Largest difference from them", gap, "")

    subsidised = solve(p.replace(subsidy=0.1))
    seconds = cpu_seconds(lambda: transition(base, subsidised), repeats=1, warm_up=False)
    show("Transition after the subsidy", seconds, "s")


def calibration() -> None:
    """Four starts and a refinement, to the targets that the first release stored."""
    targets, plan = load(MomentFile, RELEASED_TARGETS), DiffusionCalibration().plan()
    matched = DiffusionModel(parameters={name: targets.values[name] for name in plan.matched})
    fits = []
    seconds = cpu_seconds(
        lambda: fits.append(calibrate(problem(matched, plan.weights), plan, targets, seed=1)),
        repeats=1,
        warm_up=False,
    )
    show("Calibration", seconds, "s")
    show("  its distance from the targets", fits[0].objective, "")
    beside_the_release("diffusion", IN_THE_RELEASE, seconds, fits[0].objective)


def grids() -> None:
    """The page's ladder starts at 33 × 26 nodes. These share none of its grids."""
    for preset in PRESETS.names:
        page = policy(ladder(PRESETS.get(preset), halvings=2), 50, subsidy=0.1).effects
        for z_nodes, n_nodes in ((25, 20), (41, 32)):
            paths = ladder(PRESETS.get(preset, z_nodes=z_nodes, n_nodes=n_nodes), halvings=2)
            other = policy(paths, 50, subsidy=0.1).effects
            for name in ("growth_gain", "welfare"):
                covered = "{:.3f} to {:.3f}".format(*(100 * end for end in page.span(name)))
                what = f"{preset}: {name}, extrapolated from {z_nodes} × {n_nodes}"
                show(what, 100 * other.values[name], "%", covered)


def instrumental_variables() -> None:
    """Effects of 100,000, 500 and 50 levels, and two-way clusters. Ours includes the weak-IV tests."""
    rng = np.random.default_rng(0)
    a, b, c = (rng.integers(levels, size=ROWS) for levels in (100_000, 500, 50))
    z, control, confounder, noise = rng.normal(size=(4, ROWS))
    x = 0.2 * z + confounder + rng.normal(size=100_000)[a]
    y = 0.5 * x + control + confounder + rng.normal(size=500)[b] + noise
    frame = pl.DataFrame({"y": y, "x": x, "z": z, "w": control, "a": a, "b": b, "c": c})
    spec = Specification(
        outcome="y",
        endogenous=["x"],
        instruments=["z"],
        controls=["w"],
        effects=["a", "b", "c"],
        clusters=["a", "b"],
    )
    table = frame.to_pandas()

    def peer(rows: int = ROWS) -> object:
        return pyfixest.feols("y ~ w | a + b + c | x ~ z", table[:rows], vcov={"CRV1": "a+b"})

    peer(300_000)
    ours = cpu_seconds(lambda: fit(frame.lazy(), spec), repeats=2, warm_up=False)
    theirs = cpu_seconds(peer, repeats=2, warm_up=False)
    show("IV on 2 million rows with three sets of effects", ours, "s")
    show("Its time over pyfixest's", ours / theirs, "times", "1.5 or less")


if __name__ == "__main__":
    if "--grids" in sys.argv:
        grids()
    else:
        model()
        calibration()
        instrumental_variables()

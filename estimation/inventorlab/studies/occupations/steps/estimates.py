from pathlib import Path

import numpy as np
import polars as pl

from inventorlab.calibration.moments import Covariance, MomentFile
from inventorlab.core.storage import save
from inventorlab.core.study import Origin
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.data.panels import friction_panel
from inventorlab.studies.occupations.data.resampling import (
    SYNTHETIC_DRAWS,
    interval,
    resample,
    statistics,
)
from inventorlab.studies.occupations.data.sample import by_block
from inventorlab.studies.occupations.model.counterfactuals import FRICTIONS
from inventorlab.studies.occupations.model.solver import solve
from inventorlab.studies.occupations.settings import OccupationsModel
from inventorlab.studies.occupations.steps.results import Intervals


def run(
    cell_file: Path,
    model: OccupationsModel,
    origin: Origin,
    resamples: int,
    seed: int,
    frictions: Path,
    moments: Path,
    intervals: Path,
    blocks: Path | None = None,
) -> None:
    solution = solve(model.resolve(), Cells.of(pl.read_parquet(cell_file)))
    values = statistics(solution)
    if blocks:
        resamples = min(resamples, SYNTHETIC_DRAWS) if origin == "synthetic" else resamples
        sums = by_block(pl.read_parquet(blocks), solution.design)
        draws = resample(solution.parameters, solution.design, sums, resamples, seed)
        covariance = Covariance.of(list(values), np.cov(draws.statistics, rowvar=False))
        errors = draws.log_tau_se
        drawn = dict(zip(values, draws.statistics.T, strict=True))
        shares = {n: interval(values[f"share_{n}"], drawn[f"share_{n}"]) for n in FRICTIONS}
        gains = {
            n: interval(values[f"{n}_from_barriers"], drawn[f"{n}_from_barriers"])
            for n in ("growth", "welfare")
        }
        note = f"Standard errors come from {resamples - draws.failed} resamples of the microdata."
        if draws.failed:
            note += f" In {draws.failed} more the model could not be estimated."
    else:
        covariance, shares, gains = None, {}, {}
        errors = np.full_like(solution.estimates.tau, np.nan)
        note = "A cell file does not give standard errors."
    save(Intervals(shares=shares, gains=gains), intervals)
    friction_panel(solution.estimates, errors).write_parquet(frictions)
    save(MomentFile.estimated("occupations", origin, values, covariance, notes=[note]), moments)

from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.sources.census_1960_2010.coverage import limits
from inventorlab.studies.learning.data.dispersion import count_states, measure_dispersion
from inventorlab.studies.learning.steps.results import Dispersion


def run(earners: Path, census_1960_2010: Path, resamples: int, seed: int, dispersion: Path) -> None:
    sample = pl.scan_parquet(earners)
    states = count_states(sample)
    years = {
        year: found.model_copy(update={"states": states[year]})
        for year, found in measure_dispersion(sample, resamples, seed).years.items()
    }
    left_out = limits(pl.scan_parquet(census_1960_2010 / "people.parquet"))
    save(Dispersion(years=years, limits=left_out), dispersion)

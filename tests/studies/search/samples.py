"""Small samples of patents for the study's tests."""

from datetime import date

import numpy as np
import polars as pl

from inventorlab.sources.patentsview.inventor_careers import CareerProcess, simulate_careers
from inventorlab.studies.search.data.sample import build_sample
from inventorlab.studies.search.settings import SampleSettings
from tests.support import read


def sample_of(folder, **settings):
    tables, _ = read("patentsview", folder)
    return build_sample({n: t.lazy() for n, t in tables.items()}, SampleSettings(**settings))


def patents(rows):
    """A sample from (inventor, year, month, firm)."""
    table = [(i, date(y, m, 1), f) for i, y, m, f in sorted(rows)]
    frame = pl.DataFrame(table, ["inventor_id", "filing_date", "firm_id"], orient="row")
    return frame.with_row_index("patent_id").lazy()


def simulated(people, seed, **process):
    careers = simulate_careers(people, CareerProcess(**process), np.random.default_rng(seed))
    return (
        careers.select(
            inventor_id="inventor",
            filing_date=pl.date("year", 6, 1),
            firm_id="firm",
            n=pl.int_ranges("patents"),
        )
        .explode("n")
        .sort("inventor_id", "filing_date")
        .with_row_index("patent_id")
        .lazy()
    )

"""What a panel of inventors holds, which decides what can be estimated on it."""

import polars as pl

from inventorlab.studies.diffusion.steps.results import InventorSource, Sample

TRAITS = ("size", "mean_wage", "industry")


def describe_sample(panel: pl.DataFrame, years: pl.LazyFrame, source: InventorSource) -> Sample:
    people = years.select("person").unique().select(pl.len()).collect(engine="streaming").item()
    counts = panel.select(
        first_year=pl.min("year"),
        last_year=pl.max("year"),
        firms=pl.n_unique("establishment"),
        moves=pl.sum("inflows"),
    )
    known = {name: panel[name].count() / panel.height for name in TRAITS if panel[name].count()}
    return Sample(source=source, people=people, known=known, **counts.row(0, named=True))

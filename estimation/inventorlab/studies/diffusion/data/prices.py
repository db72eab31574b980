"""Euros of 2015."""

from pathlib import Path

import polars as pl

from inventorlab.errors import SettingError
from inventorlab.studies.diffusion.settings import SampleSettings


def real(wage: str, settings: SampleSettings) -> pl.Expr:
    """A positive nominal wage, deflated by the prices of its row's `year`."""
    table = pl.read_csv(Path(__file__).with_name("consumer_prices.csv"), comment_prefix="#")
    prices = dict(table.iter_rows()) | settings.consumer_prices
    for year in range(settings.first_year, settings.last_year + 1):
        if year not in prices:
            raise SettingError(
                f"There is no price index for {year}. Add it to diffusion.sample.consumer_prices "
                "(2015 = 100), or narrow first_year and last_year."
            )
    index = pl.col("year").replace_strict(prices, default=None, return_dtype=pl.Float64)
    return pl.when(pl.col(wage) > 0).then(100 * pl.col(wage) / index)

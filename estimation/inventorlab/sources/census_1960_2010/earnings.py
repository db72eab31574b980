"""Work and earnings in the `people` table of `census_1960_2010`, as Hsieh et al. (2019) define them."""

import polars as pl

YEARS = (1960, 1970, 1980, 1990, 2000, 2010)
PCE = dict(zip(YEARS, (17.535, 22.311, 43.959, 67.440, 83.131, 101.653), strict=True))
"""The price index of personal consumption. Real values are in the prices of its last entry."""

# The Bureau of Economic Analysis's annual index for 2001-2024 (2017 = 100), to one decimal.
# Not checked against the Bureau's table; 2010-2012 and 2022-2024 are within 0.2 of a third party's copy.
_ANNUAL = dict(
    enumerate(
        (
            *(75.3, 76.3, 77.9, 79.8, 82.1, 84.4, 86.6, 89.2, 88.9, 90.5, 92.8, 94.5),
            *(95.8, 97.1, 97.3, 98.3, 100.0, 102.0, 103.5, 104.6, 109.0, 116.1, 120.5, 123.5),
        ),
        start=2001,
    )
)
US_PRICES = {year: PCE[2010] * index / _ANNUAL[2010] for year, index in _ANNUAL.items()} | PCE
"""The same index for every year of the ACS as well, linked at 2010."""

EARNINGS_FLOOR = {year: 1000 * index / PCE[2010] for year, index in US_PRICES.items()} | dict(
    zip(YEARS, (142.93, 187.29, 398.24, 627.05, 831.24, 1000.0), strict=True)
)
"""$1,000 of 2007 by the consumer price index in the censuses, and $1,000 of 2010 in the ACS."""

_year = pl.col("year")
DECADE = pl.when(_year.is_between(2010, 2012)).then(2010).otherwise(_year).alias("year")
"""The year, with the pooled 2010-2012 ACS as 2010."""

EMPLOYED = pl.col("empstatd").is_between(10, 12).fill_null(False)
"""In a civilian job."""

# Before 1980 hours come in bands: 2 is 15-29 hours, and 3 and up is 30 or more.
_banded = _year < 1980
_full_hours = pl.when(_banded).then(pl.col("hrswork2") >= 3).otherwise(pl.col("uhrswork") >= 30)
_some_hours = pl.when(_banded).then(pl.col("hrswork2") >= 2).otherwise(pl.col("uhrswork") >= 15)

FULL_TIME = EMPLOYED & _full_hours.fill_null(False)
PART_TIME = EMPLOYED & _some_hours.fill_null(False) & ~FULL_TIME

_business = (
    pl.when(_year < 1970)
    .then("incbusfm")
    .when(_year < 2000)
    .then(pl.sum_horizontal("incbus", "incfarm"))
    .otherwise("incbus00")
)
EARNINGS = (pl.col("incwage") + _business.fill_null(0)).alias("earnings")
"""Wage, business and farm income in current dollars, with top codes left alone."""

_floor = DECADE.clip(upper_bound=max(EARNINGS_FLOOR)).replace_strict(
    EARNINGS_FLOOR, default=None, return_dtype=pl.Float64
)
FULL_YEAR_EARNER = (FULL_TIME & (pl.col("wkswork2") >= 5) & EARNINGS.ge(_floor)).fill_null(False)
"""Whose earnings count: full time for at least 48 weeks, and not below the year's floor."""

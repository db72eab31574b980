"""Careers and the `any_employer` pair gain from a Parquet sample, in plain pandas and in DuckDB.

Neither can express the sequential tie rule, so both give a tie to the earliest filing. That is
less work, and the same result on a sample without ties.
"""

import duckdb
import pandas as pd

CELL = ["year", "first_year", "patents_before", "patents_last_year"]


def with_pandas(path):
    pairs = pd.read_parquet(path, columns=["inventor_id", "firm_id", "filing_date"])
    pairs["filing_date"] = pd.to_datetime(pairs["filing_date"])
    pairs["year"] = pairs["filing_date"].dt.year
    spells = pairs.groupby(["inventor_id", "firm_id"])["year"].agg(["min", "max"])
    owned = pairs.groupby(["inventor_id", "year", "firm_id"], as_index=False).agg(
        count=("year", "size"), first=("filing_date", "min")
    )
    owned["patents"] = owned.groupby(["inventor_id", "year"])["count"].transform("sum")
    years = owned.sort_values(
        ["inventor_id", "year", "count", "first"], ascending=[True, True, False, True]
    ).drop_duplicates(["inventor_id", "year"])

    career = years.groupby("inventor_id")
    previous = career[["firm_id", "year", "patents"]].shift()
    years["continues"] = previous["year"].notna()
    years["moved"] = years["continues"] & (years["firm_id"] != previous["firm_id"])
    years["first_year"] = career["year"].transform("min")
    years["patents_before"] = career["patents"].cumsum() - years["patents"]
    years["patents_last_year"] = previous["patents"].where(years["year"] == previous["year"] + 1, 0)
    ever_moves = years.groupby("inventor_id")["moved"].transform("any")

    events = years[years["moved"] | (years["continues"] & ~ever_moves)].reset_index(names="event")
    around = events[["event", "inventor_id", "year"]].merge(
        years[["inventor_id", "year", "patents"]], on="inventor_id", suffixes=("", "_other")
    )
    lag = around["year_other"] - around["year"]
    around["before"] = around["patents"].where(lag.between(-5, -1), 0)
    around["after"] = around["patents"].where(lag.between(0, 5), 0)
    events = events.join(around.groupby("event")[["before", "after"]].sum(), on="event")
    placebos = events[~events["moved"]].groupby(CELL)[["before", "after"]].mean()
    matched = events[events["moved"]].join(placebos, on=CELL, how="inner", rsuffix="_placebo")
    total = matched[["after", "after_placebo", "before", "before_placebo"]].sum()
    return {
        "tenure_years": (spells["max"] - spells["min"]).mean(),
        "share_poached": years.loc[years["moved"], "patents"].sum() / len(pairs),
        "pair_gain_any_employer": total["after"] / total["after_placebo"]
        - total["before"] / total["before_placebo"],
    }


QUERY = """
WITH owned AS MATERIALIZED (
    SELECT inventor_id, year(filing_date) AS year, firm_id, count(*) AS n, min(filing_date) AS filed
    FROM read_parquet($path) GROUP BY ALL
), employers AS (
    SELECT inventor_id, year, arg_min(firm_id, (-n, filed)) AS firm, sum(n)::INT AS patents
    FROM owned GROUP BY ALL
), years AS MATERIALIZED (
    SELECT inventor_id, year, patents,
        firm != lag(firm) OVER career AS moved,
        first_value(year) OVER career AS first_year,
        sum(patents) OVER career - patents AS patents_before,
        if(lag(year) OVER career = year - 1, lag(patents) OVER career, 0) AS patents_last_year,
        coalesce(sum(patents) OVER (career RANGE BETWEEN 5 PRECEDING AND 1 PRECEDING), 0) AS before,
        sum(patents) OVER (career RANGE BETWEEN CURRENT ROW AND 5 FOLLOWING) AS after
    FROM employers WINDOW career AS (PARTITION BY inventor_id ORDER BY year)
), placebos AS (
    SELECT year, first_year, patents_before, patents_last_year, avg(before) AS before, avg(after) AS after
    FROM years ANTI JOIN (SELECT inventor_id FROM years WHERE moved) USING (inventor_id)
    WHERE NOT moved GROUP BY ALL
)
SELECT
    (SELECT avg(span) FROM (SELECT max(year) - min(year) AS span FROM owned GROUP BY inventor_id, firm_id)),
    (SELECT sum(patents) FILTER (moved) / sum(patents) FROM years),
    sum(m.after) / sum(p.after) - sum(m.before) / sum(p.before)
FROM years m JOIN placebos p USING (year, first_year, patents_before, patents_last_year) WHERE m.moved
"""


def with_duckdb(path):
    duckdb.execute("SET enable_progress_bar = false")
    values = duckdb.execute(QUERY, {"path": str(path)}).fetchone()
    return dict(
        zip(["tenure_years", "share_poached", "pair_gain_any_employer"], values, strict=True)
    )

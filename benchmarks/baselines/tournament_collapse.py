"""The 1930 census collapsed to surnames, as one would write it in pandas and in DuckDB.

Both clean only what census names need: case, apostrophes, spaces, illegible marks and length.
"""

import duckdb
import numpy as np
import pandas as pd


def with_pandas(path):
    people = pd.read_parquet(path)
    people = people[(people.occ1950 < 980) & people.occscore.notna() & people.edscor50.notna()]
    joined = people.namelast.str.upper().str.replace(r"[\s.'-]", "", regex=True)
    people = people.assign(
        surname_key=joined.str[:15].where(joined.str.fullmatch("[A-Z]{2,}")),
        income=people.occscore,
        education=people.edscor50,
        earnings=people.erscor50,
        household_size=people.famsize,
        literacy=(people.lit == 4).astype(float).where(people.lit.notna()),
        non_native=(people.nativity > 1).astype(float).where(people.nativity.notna()),
    )
    scores = ["income", "education"]
    groups = people.groupby("surname_key")
    table = groups[[*scores, "earnings", "household_size", "literacy", "non_native"]].mean()
    for label, code in (("male", 1), ("female", 2)):
        means = people[people.sex == code].groupby("surname_key")[scores].mean()
        table = table.join(means.add_suffix(f"_{label}"))
    spread = np.sqrt(groups[scores].std().prod(axis=1, skipna=False))
    table = table.assign(workers_1930=groups.size(), precision=1 / spread.where(spread > 0))
    return table.reset_index()


def with_duckdb(path):
    query = r"""
        WITH workers AS (
            SELECT *, regexp_replace(upper(namelast), '[\s.''-]', '', 'g') AS joined
            FROM read_parquet(?)
            WHERE occ1950 < 980 AND occscore IS NOT NULL AND edscor50 IS NOT NULL
        )
        SELECT left(joined, 15) AS surname_key,
            avg(occscore) AS income, avg(edscor50) AS education, avg(erscor50) AS earnings,
            avg(famsize) AS household_size, avg((lit = 4)::INT) AS literacy,
            avg((nativity > 1)::INT) AS non_native,
            avg(occscore) FILTER (sex = 1) AS income_male,
            avg(edscor50) FILTER (sex = 1) AS education_male,
            avg(occscore) FILTER (sex = 2) AS income_female,
            avg(edscor50) FILTER (sex = 2) AS education_female,
            count(*) AS workers_1930,
            1 / nullif(sqrt(stddev(occscore) * stddev(edscor50)), 0) AS precision
        FROM workers WHERE regexp_full_match(joined, '[A-Z]{2,}') GROUP BY 1
    """
    return duckdb.connect(config={"threads": 1}).execute(query, [str(path)]).df()

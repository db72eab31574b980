"""python -m benchmarks.search_careers [people]: careers and matched pairs against pandas and DuckDB."""

import math
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl

from benchmarks.baselines.search_careers import with_duckdb, with_pandas
from benchmarks.timing import in_fresh_process, show
from inventorlab.sources.patentsview.inventor_careers import CareerProcess, simulate_careers
from inventorlab.studies.search.data.observed import observed_careers
from inventorlab.studies.search.data.pairs import MatchedPairs


def with_inventorlab(path: Path) -> dict[str, float]:
    careers = observed_careers(pl.scan_parquet(path))
    everyone = np.ones(careers.inventors)
    pairs = MatchedPairs(careers.years, "any_employer")
    return careers.moments(everyone) | pairs.statistics(pairs.paths(everyone))


def write_sample(people: int, path: Path) -> int:
    years = simulate_careers(people, CareerProcess(), np.random.default_rng(1))
    sample = years.select(
        inventor_id=pl.format("fl:ab_ln:synthetic-{}", "inventor"),
        firm_id=pl.format("firm-{}", "firm"),
        filing_date=pl.date("year", 6, 1).repeat_by("patents"),
    ).explode("filing_date")
    sample.sort("inventor_id", "filing_date").write_parquet(path)
    return sample.height


def main(people: int = 1_700_000) -> None:
    with TemporaryDirectory() as folder:
        path = Path(folder, "sample.parquet")
        write_sample(20_000, path)
        ours = with_inventorlab(path)
        for peer in (with_pandas, with_duckdb):
            assert all(math.isclose(ours[name], value) for name, value in peer(path).items()), peer
        show("Inventor-patent pairs", write_sample(people, path) / 1e6, "million")
        cost = {f: in_fresh_process(f, path) for f in (with_inventorlab, with_pandas, with_duckdb)}
    for route, (seconds, megabytes) in cost.items():
        show(f"{route.__name__}, {megabytes:,.0f} MB", seconds, "s")
    own, pandas, duckdb = cost.values()
    show("Speed-up over pandas", pandas[0] / own[0], "times", "5 or more")
    show("Share of pandas' memory", own[1] / pandas[1], "", "0.33 or less")
    show("Time over DuckDB's", own[0] / duckdb[0], "", "1.5 or less")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""Tables 1, 2, 8 and B.1 to B.4, and Figure 5."""

from collections.abc import Mapping
from itertools import combinations, product

import polars as pl

from inventorlab.studies.diffusion.data.disclosure import Finding, disclose, finding, support
from inventorlab.studies.diffusion.data.names import (
    BINS,
    DIRECTIONS,
    FLOW_SAMPLES,
    MEASURES,
    flow_cell,
    flow_total,
    rank_names,
)
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Statistics

Findings = dict[str, Finding]


def describe_inventors(
    establishments: pl.LazyFrame,
    inventor_years: pl.LazyFrame,
    moves: pl.LazyFrame,
    window: int,
    dispersion_years: tuple[int, int],
    rule: Disclosure,
) -> Statistics:
    establishments = establishments.with_columns(z=f"z_{window}", h_share=f"h_share_{window}")
    findings = people_summary(inventor_years, "inventors") | flow_rates(inventor_years)
    findings |= _establishment_summary(establishments) | _dispersion(
        establishments, dispersion_years
    )
    sums = []
    for measure in MEASURES:
        findings |= _inventors_by_rank(establishments, measure)
        sums.append(rank_names(f"inventors_{measure}"))
        for sample, rows in zip(
            FLOW_SAMPLES, (moves, moves.filter(pl.col("wage_growth") > 0)), strict=True
        ):
            findings |= flow_matrix(rows, measure, sample)
            sums += [[flow_cell(sample, measure, o, d) for o in BINS] for d in BINS]
            sums += [
                [flow_cell(sample, measure, *cell) for cell in cells]
                for cells in DIRECTIONS.values()
            ]
            sums.append([flow_total(sample, measure, direction) for direction in DIRECTIONS])
    return disclose(findings, rule, sums)


def describe_workers(worker_years: pl.LazyFrame, last_year: int, rule: Disclosure) -> Statistics:
    """Table 2 compares the two registers over the years that both cover."""
    years = worker_years.filter(pl.col("year") <= last_year)
    identified = years.filter("inventor_occupation")
    return disclose(
        people_summary(years, "workers") | people_summary(identified, "identified"), rule
    )


def people_summary(years: pl.LazyFrame, who: str) -> Findings:
    complete = years.select("person", "establishment", "wage", "age", "female").drop_nulls()
    # Whole cents add up to the same total in any order.
    complete = complete.with_columns(cents=(100 * pl.col("wage")).round().cast(pl.Int64))
    totals = complete.select(
        rows=pl.len(),
        women=pl.sum("female"),
        **{name: pl.col(name).cast(pl.Int128).sum() for name in ("cents", "age")},
        **{
            f"{name}_squared": (pl.col(name).cast(pl.Int128) ** 2).sum()
            for name in ("cents", "age")
        },
    )
    sums = totals.collect(engine="streaming").row(0, named=True)
    if (rows := sums["rows"]) < 2:
        return {}
    everyone = finding(complete, rows)
    values = {"rows": rows, "people": everyone.people}
    for name, column, unit in (("wage", "cents", 100), ("age", "age", 1)):
        values[f"{name}_mean"] = sums[column] / rows / unit
        variance = (sums[f"{column}_squared"] - sums[column] ** 2 / rows) / (rows - 1)
        values[f"{name}_sd"] = max(variance, 0) ** 0.5 / unit
    rarer_sex = complete.filter(pl.col("female") == (2 * sums["women"] < rows))
    return {
        f"{who}_{name}": Finding(value, everyone.people, everyone.establishments)
        for name, value in values.items()
    } | {f"{who}_female": finding(rarer_sex, sums["women"] / rows)}


def flow_rates(inventor_years: pl.LazyFrame) -> Findings:
    """Job-to-job movers over inventors, by year. The first year cannot show a move."""
    later = inventor_years.filter(pl.col("year") > pl.min("year"))
    rates = (
        later.group_by("year").agg(pl.mean("moved"), *support(later, pl.col("moved"))).sort("year")
    )
    return {f"flow_rate_{year}": Finding(*rest) for year, *rest in rates.collect().iter_rows()}


def flow_matrix(moves: pl.LazyFrame, measure: str, sample: str) -> Findings:
    """Shares of all moves, by the ranks of origin and destination in the year before."""
    origin, destination = pl.col(f"origin_rank_{measure}"), pl.col(f"destination_rank_{measure}")
    ranked = (
        moves.select("person", "establishment", "origin", cell=10 * origin + destination)
        .drop_nulls("cell")
        .collect()
    )
    if ranked.is_empty():
        return {}
    cells = {flow_cell(sample, measure, o, d): [(o, d)] for o, d in product(BINS, BINS)}
    cells |= {flow_total(sample, measure, name): members for name, members in DIRECTIONS.items()}
    findings = {f"{sample}_{measure}_moves": finding(ranked.lazy(), ranked.height)}
    for name, members in cells.items():
        inside = ranked.filter(pl.col("cell").is_in([10 * o + d for o, d in members]))
        findings[name] = finding(inside.lazy(), inside.height / ranked.height)
    return findings


def _inventors_by_rank(establishments: pl.LazyFrame, measure: str) -> Findings:
    rank = pl.col(f"rank_{measure}")
    ranked = establishments.filter(rank.is_not_null()).collect()
    if ranked.is_empty():
        return {}
    bins = (ranked.filter(rank == number) for number in BINS)
    return {
        name: finding(
            rows.lazy(), float(rows["inventors"].sum()) / float(ranked["inventors"].sum())
        )
        for name, rows in zip(rank_names(f"inventors_{measure}"), bins, strict=True)
    }


def _establishment_summary(establishments: pl.LazyFrame) -> Findings:
    findings = _over(establishments, [], {"establishment_years": pl.len()})
    for name in ("inventors", "size", "mean_wage", "z", "h_share", "inflows"):
        moments = {f"{name}_mean": pl.mean(name), f"{name}_sd": pl.std(name)}
        findings |= _over(establishments, [name], moments)
    for first, second in combinations(("z", "size", "mean_wage"), 2):
        correlation = {f"correlation_{first}_{second}": pl.corr(first, second)}
        findings |= _over(establishments, [first, second], correlation)
    return findings


def _dispersion(establishments: pl.LazyFrame, years: tuple[int, int]) -> Findings:
    findings: Findings = {}
    for (when, year), name in product(
        zip(("early", "late"), years, strict=True), ("inventors", "z")
    ):
        variation = {f"cv_{name}_{when}": pl.std(name) / pl.mean(name)}
        findings |= _over(establishments.filter(year=year), [name], variation)
    return findings


def _over(frame: pl.LazyFrame, needed: list[str], statistics: Mapping[str, pl.Expr]) -> Findings:
    rows = frame.select("establishment", *needed).drop_nulls().collect().rechunk()
    values = rows.select(**statistics).row(0, named=True)
    return {name: finding(rows.lazy(), value) for name, value in values.items()}

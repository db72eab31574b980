"""Withholding statistics that rest on too few people or establishments."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

import polars as pl

from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Statistics


@dataclass(frozen=True)
class Finding:
    value: float | None
    people: int
    establishments: int


def support(frame: pl.LazyFrame, rows: pl.Expr | None = None) -> list[pl.Expr]:
    """The distinct `people` and `establishments` in a frame's rows, or in a group of them.

    A move counts at both of its ends. Where rows are establishments, each stands for one person.
    """

    def distinct(name: str) -> pl.Expr:
        return (pl.col(name) if rows is None else pl.col(name).filter(rows)).n_unique()

    columns = frame.collect_schema()
    ends = (
        ["establishment", "origin"]
        if "origin" in columns and "moved" not in columns
        else ["establishment"]
    )
    return [
        distinct("person" if "person" in columns else "establishment").alias("people"),
        pl.min_horizontal(distinct(end) for end in ends).alias("establishments"),
    ]


def finding(frame: pl.LazyFrame, value: float | None, rows: pl.Expr | None = None) -> Finding:
    return Finding(value, *frame.select(support(frame, rows)).collect().row(0))


def disclose(
    findings: Mapping[str, Finding], rule: Disclosure, sums: Iterable[Collection[str]] = ()
) -> Statistics:
    """`sums` are sets of findings whose total is shown, so that one alone cannot be withheld."""
    known = {n: f for n, f in findings.items() if f.value is not None and math.isfinite(f.value)}
    hidden = {n for n, f in known.items() if not rule.allows(f.people, f.establishments)}
    groups = [[name for name in group if name in known] for group in sums]
    while exposed := [g for g in groups if len(g) > 1 and len(hidden.intersection(g)) == 1]:
        hidden.add(min((n for n in exposed[0] if n not in hidden), key=lambda n: known[n].people))
    return Statistics(
        values={n: f.value for n, f in known.items() if n not in hidden and f.value is not None},
        suppressed=[name for name in known if name in hidden],
    )


def coarse(count: int, rule: Disclosure) -> int:
    """A count of rows, rounded so that no difference between two of them reveals a small group."""
    return round(count, -len(str(10 * rule.threshold - 1))) if rule.threshold else count

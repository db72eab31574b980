"""Linking people to a table of surnames, with an account of who was matched and how."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from inventorlab.core.validation import Record, require_known
from inventorlab.errors import InputError
from inventorlab.surnames.lists import census_list
from inventorlab.surnames.normalise import STEPS, normalise_surnames

KEY = "surname_key"
UNMATCHED_SHOWN = 10


class MatchReport(Record):
    people: int
    matched: dict[str, int]
    """As written, and then after each step of normalising."""
    illegible: int
    """Those whose surname is missing or cannot be read."""
    unmatched: dict[str, int]
    """The commonest legible surnames that the list lacks."""

    @property
    def rates(self) -> dict[str, float]:
        return {step: count / max(self.people, 1) for step, count in self.matched.items()}

    @property
    def rate(self) -> float:
        return list(self.rates.values())[-1]


@dataclass(frozen=True)
class SurnameLink:
    people: pl.DataFrame
    """Every row given, in order, with `surname_key`, `matched` and the census's columns."""
    report: MatchReport


def link_surnames(
    people: Any, census: Any = None, *, surname: str = "surname", census_surname: str = "surname"
) -> SurnameLink:
    """Join people to a table with one row per surname. Both are polars or pandas frames.

    `surname` and `census_surname` name their columns of surnames, which are normalised on both
    sides. Without `census`, the Census 2000 list of frequencies and races is used.
    """
    frame = _as_polars(people, surname, "people")
    table = census_list() if census is None else _as_polars(census, census_surname, "census")
    listed = table["surname" if census is None else census_surname]
    table = table.drop(listed.name).with_columns(
        normalise_surnames(listed).alias(KEY), matched=True
    )
    if not (faulty := listed.filter(table[KEY].is_null() | table[KEY].is_duplicated())).is_empty():
        raise InputError(
            f"`census` needs one row for each legible surname, but has {faulty.head(4).to_list()}. "
            "Sum or drop those rows. If pandas read the file, pass keep_default_na=False: NULL "
            "and NAN are surnames."
        )
    if taken := {KEY, "matched"} & set(frame.columns):
        raise InputError(f"`people` already has a column '{min(taken)}'. Rename it.")
    names = count_spellings(frame.lazy(), surname)
    keys = frame[surname].replace_strict(names["spelling"], names[KEY], return_dtype=pl.String)
    linked = frame.with_columns(keys.alias(KEY)).join(
        table, on=KEY, how="left", suffix="_census", maintain_order="left"
    )
    report = match_report(names, table[KEY])
    return SurnameLink(linked.with_columns(pl.col("matched").fill_null(False)), report)


def count_spellings(
    people: pl.LazyFrame,
    column: str,
    totals: Mapping[str, pl.Expr] | None = None,
    by: Sequence[pl.Expr | str] = (),
) -> pl.DataFrame:
    """Each `spelling` with its key, its number of `people` and any other totals.

    Collapsing first means that a spelling is normalised once, however many people share it.
    """
    groups = people.group_by(pl.col(column).alias("spelling"), *by)
    names = groups.agg(people=pl.len(), **(totals or {})).collect(engine="streaming")
    return names.with_columns(normalise_surnames(names["spelling"]).alias(KEY))


def match_report(names: pl.DataFrame, listed: pl.Series) -> MatchReport:
    """`names` is a result of `count_spellings`."""
    known = listed.implode()
    names = names.group_by("spelling", KEY).agg(pl.col("people").sum())
    spelling, people = names["spelling"], names["people"]
    matched = {"as written": people.filter(spelling.is_in(known)).sum()}
    for label, step in STEPS.items():
        spelling = step(spelling)
        matched[label] = people.filter(spelling.is_in(known)).sum()
    missed = names.filter(~pl.col(KEY).is_in(known)).group_by(KEY).agg(pl.col("people").sum())
    commonest = missed.sort("people", KEY, descending=[True, False]).head(UNMATCHED_SHOWN)
    return MatchReport(
        people=int(people.sum()),
        matched={label: int(count) for label, count in matched.items()},
        illegible=int(people.filter(names[KEY].is_null()).sum()),
        unmatched=dict(commonest.iter_rows()),
    )


def _as_polars(frame: Any, column: str, role: str) -> pl.DataFrame:
    if type(frame).__module__.startswith("pandas") and hasattr(frame, "columns"):
        frame = pl.from_pandas(frame)
    if not isinstance(frame, pl.DataFrame | pl.LazyFrame):
        raise InputError(f"`{role}` must be a polars or pandas frame, not {type(frame).__name__}.")
    require_known(f"column of `{role}`", [column], frame.collect_schema().names())
    return frame.lazy().with_columns(pl.col(column).cast(pl.String)).collect()

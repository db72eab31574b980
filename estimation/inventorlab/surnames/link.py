"""Linking people to a table of surnames, with an account of who was matched and how."""

from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import polars as pl

from inventorlab.core.validation import Record, require_known
from inventorlab.errors import InputError
from inventorlab.reading.columns import Column
from inventorlab.reading.frames import read_frame
from inventorlab.surnames.double_names import nearest_listed
from inventorlab.surnames.lists import census_list
from inventorlab.surnames.normalise import STEPS, as_text, normalise_surnames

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
    """Join people to a table with one row per surname.

    Each may be a polars or pandas frame, a file, or a list or series of names. `surname` and
    `census_surname` name their columns of surnames, which are normalised on both sides. A double
    name that the table lacks is linked by its first part that the table has. Without `census`,
    the Census 2000 list of frequencies and races is used.
    """
    frame = _as_polars(people, surname, "people")
    table = census_list() if census is None else _as_polars(census, census_surname, "census")
    listed = table["surname" if census is None else census_surname]
    table = table.with_columns(normalise_surnames(listed).alias(KEY), matched=True)
    table = table if listed.name == KEY else table.drop(listed.name)
    if not (faulty := listed.filter(table[KEY].is_null() | table[KEY].is_duplicated())).is_empty():
        raise InputError(
            f"`census` needs one row for each legible surname, but has {faulty.head(4).to_list()}. "
            "Sum or drop those rows. If pandas read the file, pass keep_default_na=False: NULL "
            "and NAN are surnames."
        )
    shared = set(frame.columns) & set(table.columns)
    if taken := {KEY, "matched", *(f"{name}_census" for name in shared)} & set(frame.columns):
        raise InputError(f"`people` already has a column '{min(taken)}'. Rename it.")
    names = count_spellings(frame.lazy(), surname, listed=table[KEY])
    keys = frame[surname].replace_strict(names["spelling"], names[KEY], return_dtype=pl.String)
    linked = frame.with_columns(keys.alias(KEY)).join(
        table, on=KEY, how="left", suffix="_census", maintain_order="left"
    )
    report = match_report(names, table[KEY])
    return SurnameLink(linked.with_columns(pl.col("matched").fill_null(False)), report)


def surname_keys(
    spellings: pl.Series, listed: pl.Series | None = None, transcribed: bool = False
) -> pl.Series:
    """The normalised surnames; given a list, each in the form that the list has, if any.

    In names `transcribed` from handwriting, a star stands for letters that could not be read.
    """
    if transcribed:
        spellings = spellings.str.replace_all("*", "?", literal=True)
    keys = normalise_surnames(spellings)
    return (keys if listed is None else nearest_listed(spellings, keys, listed)).alias(KEY)


def count_spellings(
    people: pl.LazyFrame,
    column: str,
    totals: Mapping[str, pl.Expr] | None = None,
    by: Sequence[pl.Expr | str] = (),
    listed: pl.Series | None = None,
    transcribed: bool = False,
) -> pl.DataFrame:
    """Each `spelling` with its key, its number of `people` and any other totals.

    Collapsing first means that a spelling is normalised once, however many people share it.
    """
    groups = people.group_by(pl.col(column).alias("spelling"), *by)
    names = groups.agg(people=pl.len(), **(totals or {})).collect(engine="streaming")
    return names.with_columns(surname_keys(names["spelling"], listed, transcribed))


def match_report(names: pl.DataFrame, listed: pl.Series) -> MatchReport:
    """`names` is a result of `count_spellings`."""
    known = listed.implode()
    names = names.group_by("spelling", KEY).agg(pl.col("people").sum())
    legible = names.drop_nulls(KEY)
    spelling, people = legible["spelling"], legible["people"]
    matched = {"as written": people.filter(spelling.is_in(known)).sum()}
    for label, step in STEPS.items():
        spelling = step(spelling)
        matched[label] = people.filter(spelling.is_in(known)).sum()
    matched["one part of a double name"] = people.filter(legible[KEY].is_in(known)).sum()
    missed = legible.filter(~pl.col(KEY).is_in(known)).group_by(KEY).agg(pl.col("people").sum())
    commonest = missed.sort("people", KEY, descending=[True, False]).head(UNMATCHED_SHOWN)
    return MatchReport(
        people=int(names["people"].sum()),
        matched={label: int(count) for label, count in matched.items()},
        illegible=int(names["people"].sum()) - int(people.sum()),
        unmatched=dict(commonest.iter_rows()),
    )


def _as_polars(data: Any, column: str, role: str) -> pl.DataFrame:
    """All of the columns, since they are handed back. Only the surnames have to be text."""
    if _is_list_of_names(data):
        return as_text(sorted(data, key=str) if isinstance(data, Set) else data, role).to_frame(
            column
        )
    if type(data).__module__.startswith("pandas"):
        with suppress(TypeError, ValueError, NotImplementedError):  # a column of mixed types
            data = pl.from_pandas(data)
    as_given = isinstance(data, pl.DataFrame | pl.LazyFrame)
    frame = data.lazy() if as_given else read_frame(data, name=role).frame
    try:
        require_known(f"column of `{role}`", [column], frame.collect_schema().names())
        if not as_given:  # read as text, NULL and NA are surnames
            text = read_frame(data, [Column(column, given=column)], name=role, warn=False)
            frame = frame.with_columns(text.frame.collect()[column])
        return frame.with_columns(pl.col(column).cast(pl.String)).collect()
    except pl.exceptions.PolarsError as error:
        raise InputError(
            f"`{role}` cannot be read with '{column}' as text ({str(error).splitlines()[0]}). "
            "Give a column of surnames."
        ) from None


def _is_list_of_names(data: Any) -> bool:
    if isinstance(data, list | tuple):
        return not any(isinstance(row, Mapping | list | tuple) for row in data[:1])
    return isinstance(data, pl.Series | Set | Iterator) or getattr(data, "ndim", 0) == 1

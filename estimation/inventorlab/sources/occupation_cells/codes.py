"""Ages, groups and occupations as numbers, however a cell file writes them."""

import polars as pl

from inventorlab.errors import InputError
from inventorlab.sources.census_1960_2010.earnings import DECADE, YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS, HOME

FIRST_AGES = (25, 35, 45)
_HOME_NAMES = ("home", "home sector", "at home")
_TOTAL_TOLERANCE = 0.005

_year, _cohort = pl.col("year"), pl.col("cohort")


def with_ages(cells: pl.DataFrame) -> pl.DataFrame:
    """One file's `age`, as the first year of a band. It comes from `cohort` where it is not given."""
    if cells["age"].count():
        return cells.with_columns(pl.col("age").str.extract(r"\d+", 0).cast(pl.Int64, strict=False))
    if cells.select(DECADE.is_in(YEARS).all()).item():
        cells = cells.with_columns(DECADE)  # the authors write 2012 for the ACS of 2010-2012
    # A cohort may be named by a year, or be numbered.
    numbered = pl.when(_cohort != 0).then(_cohort + _year.rank("dense"))
    decades = pl.when(_cohort > 1000).then((_year - _cohort) / 10).otherwise(numbered)
    # Each year has three cohorts, so the median row is of the middle one.
    return cells.with_columns(age=35 + 10 * (decades - decades.median()).round().cast(pl.Int64))


def totals(cells: pl.DataFrame) -> list[str]:
    """The groups of one file that are the sum of all the others, as the authors' 0 is."""
    groups = set(cells["group"])
    if groups == set(map(str, range(len(GROUPS) + 1))) and cells["cohort"].count():
        return ["0"]
    cells, people = cells.filter(pl.col("age").is_in(FIRST_AGES)), pl.col("num").fill_null(0)
    halves = cells.group_by("group").agg(people.sum())["num"] / cells["num"].sum() * 2
    if len(groups) < 3 or not halves.is_between(1 - _TOTAL_TOLERANCE, 1 + _TOTAL_TOLERANCE).any():
        return []
    gap = (2 * people - people.sum().over("year", "age", "occ_code")).abs()
    gaps = cells.with_columns(gap=gap).group_by("group").agg(pl.col("gap").sum() / people.sum())
    return gaps.filter(pl.col("gap") < _TOTAL_TOLERANCE)["group"].to_list()


def with_codes(cells: pl.DataFrame, where: str) -> pl.DataFrame:
    """Groups and occupations that are written in words get codes, and keep the words as names."""
    at_home = pl.col("occ_code").str.to_lowercase().is_in(_HOME_NAMES)
    cells = cells.with_columns(
        occ_code=pl.when(at_home).then(pl.lit(str(HOME))).otherwise("occ_code")
    )
    for code, name, numbered in (
        ("group", "group_name", _group_codes),
        ("occ_code", "occ_name", _occupation_codes),
    ):
        numbers = cells[code].cast(pl.Int64, strict=False)
        if numbers.null_count():
            _refuse_mixed(cells[code].filter(cells[code] != str(HOME)), where)
            words = pl.col(code).str.normalize("NFKC").str.replace_all(r"\s+", " ")
            named = pl.coalesce(name, pl.when(numbers.is_null()).then(words))
            cells = cells.with_columns(words.str.to_lowercase().str.strip_suffix("."), named)
            cells = cells.with_columns(pl.col(name).mode().min().over(code))
            numbers = cells[code].replace_strict(numbered(cells), return_dtype=pl.Int64)
        cells = cells.with_columns(numbers)
    return cells


def _group_codes(cells: pl.DataFrame) -> dict[str, int]:
    """The best-paid group comes first, and so is the reference unless the settings name another."""
    if set(cells["group"]) == set(GROUPS):
        return {name: code for code, name in enumerate(GROUPS, start=1)}
    pay = pl.col("occ_income") / pl.col("occ_income").mean().over("year")
    earners = cells.filter(pl.col("occ_income") > 0).with_columns(pay=pay)
    means = earners.group_by("group").agg(pl.col("pay").dot("num") / pl.col("num").sum())
    ranked = cells.select("group").unique().join(means, on="group", how="left")
    ranked = ranked.sort(-pl.col("pay").round(9), "group", nulls_last=True)
    return {name: code for code, name in enumerate(ranked["group"], start=1)}


def _occupation_codes(cells: pl.DataFrame) -> dict[str, int]:
    names = sorted(set(cells["occ_code"]) - {str(HOME)})
    return {str(HOME): HOME} | {name: code for code, name in enumerate(names, start=1)}


def _refuse_mixed(values: pl.Series, where: str) -> None:
    coded = values.cast(pl.Int64, strict=False).is_not_null()
    if coded.any():
        code, word = values.filter(coded)[0], values.filter(~coded)[0]
        raise InputError(
            f"{where}: the column {values.name} has codes, such as {code}, and words, such as "
            f"{word[:40]!r}. Write all its values in one way."
        )

"""Assignees as the registers list employers, with what a user's file of firms says of them."""

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.studies.diffusion.data.names import KEY
from inventorlab.studies.diffusion.data.patents import Numbering


def employers(
    years: pl.LazyFrame, credits: pl.LazyFrame, traits: pl.LazyFrame | None
) -> pl.LazyFrame:
    """Firms in the years in which they have inventors or are about to, as the registers list them."""
    homes = (
        credits.drop_nulls("state")
        .group_by("establishment", "state")
        .len()
        .cast({"state": pl.String})
        .sort("len", "state")
        .unique("establishment", keep="last")
        .drop("len")
    )
    firms = _ranked_years(years)
    if traits is None:
        unknown = {"size": pl.Float64, "mean_wage": pl.Float64, "industry": pl.String}
        firms = firms.with_columns(**{name: pl.lit(None, kind) for name, kind in unknown.items()})
    else:
        firms = firms.join(traits, on=KEY, how="left")
    return firms.join(homes, on="establishment", how="left").collect(engine="streaming").lazy()


def _ranked_years(years: pl.LazyFrame) -> pl.LazyFrame:
    staffed = years.select(KEY).unique().collect(engine="streaming").lazy()
    return pl.concat([staffed, staffed.with_columns(pl.col("year") - 1)]).unique()


def match_firms(
    file: pl.LazyFrame, assignees: pl.LazyFrame, firms: Numbering, years: pl.LazyFrame
) -> Table:
    """The file's rows for firms with inventors, or about to hire one, by id or else by name."""
    names = (
        assignees.select("assignee_id", name=_plain("organisation"))
        .drop_nulls()
        .unique()
        .filter(pl.len().over("name") == 1)
        .collect(engine="streaming")
    )
    named = file.with_columns(name=_plain("assignee")).join(
        names.lazy(), on="name", how="left", maintain_order="left"
    )
    numbered = firms.number(
        named.with_row_index().with_columns(pl.coalesce("assignee_id", "assignee")), "establishment"
    ).sort("index")
    rows = numbered.select(
        "establishment",
        pl.col("year").cast(pl.Int32),
        size=pl.when(pl.col("employees") > 0).then("employees"),
        mean_wage=pl.when(pl.col("mean_wage") > 0).then("mean_wage"),
        industry="industry",
    )
    unknown = "no assignee has this id, or this name alone"
    known = Table.of(rows.collect().lazy()).drop({unknown: pl.col("establishment").is_null()})
    known = known.distinct(*KEY, reason="another spelling of a firm already listed")
    needed = known.frame.join(_ranked_years(years), on=KEY, how="semi")
    matched = known.keep(needed, "no inventors in that year")
    if not matched.rows:
        [(assignee, year)] = file.select("assignee", "year").head(1).collect().rows()
        raise InputError(
            "No row of the file of firms matches an assignee in a year with patents. Its first "
            f"row is {assignee!r} in {year}, and PatentsView's assignee_id looks like "
            f"{firms.ids[0]!r}. Use those ids or PatentsView's names, with calendar years."
        )
    return matched


def _plain(column: str) -> pl.Expr:
    """A name without its case, spaces and punctuation."""
    return pl.col(column).str.to_lowercase().str.replace_all(r"[\W_]+", "").replace("", None)

"""The two-margin regressions for any list of people, linked to any ancestors."""

import logging
from dataclasses import dataclass

import polars as pl

from inventorlab.core.validation import Record
from inventorlab.errors import InputError
from inventorlab.reading.attrition import RowCounts
from inventorlab.studies.tournament.data.ancestors import AncestorsSummary, Backgrounds
from inventorlab.studies.tournament.data.checks import by_black_share
from inventorlab.studies.tournament.data.families import dominant_race
from inventorlab.studies.tournament.data.own_files import read_people, refuse_negative
from inventorlab.studies.tournament.data.panel import relative_representation
from inventorlab.studies.tournament.data.regressions import regression_table
from inventorlab.studies.tournament.settings import PeopleList
from inventorlab.studies.tournament.steps.results import Band, RegressionTable
from inventorlab.surnames.link import KEY, MatchReport, count_spellings, match_report

logger = logging.getLogger("inventorlab")


@dataclass(frozen=True)
class Members:
    """A list of people, as read."""

    people: pl.LazyFrame
    """With `surname` and, if there is one, `outcome`."""
    rows: RowCounts
    outcome: str | None
    synthetic: bool
    where: str
    """Names the list and its setting, for messages."""

    def spellings(self, listed: pl.Series) -> pl.DataFrame:
        outcome = pl.col("outcome") if self.outcome else pl.lit(None, pl.Float64)
        people = self.people.with_columns(outcome=outcome)
        totals = {"total": pl.col("outcome").sort().sum(), "known": pl.count("outcome")}
        return count_spellings(people, "surname", totals, listed=listed).sort("spelling")


class Link(Record):
    match: MatchReport
    labels: dict[str, str]
    margins: dict[str, RegressionTable]
    """Empty if nobody could be linked."""
    synthetic: bool
    """Either side is."""


class ListResult(Record):
    rows: RowCounts
    outcome: str | None
    synthetic: bool
    match: MatchReport
    """With the Census list."""
    by_black_share: list[Band]
    links: dict[str, Link]
    """By the name of the ancestors."""


class ListResults(Record):
    ancestors: dict[str, AncestorsSummary] = {}
    lists: dict[str, ListResult]


def read_list(name: str, stated: PeopleList) -> Members:
    setting = f"tournament.people.{name}"
    people, rows = read_people(
        stated, setting, {"outcome": stated.outcome} if stated.outcome else {}
    )
    if stated.outcome:
        remedy = "Give a measure that is never negative."
        refuse_negative(people, "outcome", stated.outcome, stated, remedy)
    return Members(people, rows, stated.outcome, stated.synthetic, f"{stated.file} ({setting})")


def analyse_list(
    members: Members, ancestors: dict[str, Backgrounds], census: pl.DataFrame
) -> ListResult:
    spellings = members.spellings(census["surname"])
    counts = dominant_race(census).join(_by_surname(spellings), on=KEY, how="left")
    return ListResult(
        rows=members.rows,
        outcome=members.outcome,
        synthetic=members.synthetic,
        match=match_report(spellings, census["surname"]),
        by_black_share=by_black_share(counts, "members"),
        links={name: link(members, name, family) for name, family in ancestors.items()},
    )


def link(members: Members, name: str, ancestors: Backgrounds) -> Link:
    """The list's people take the inventors' place in Tables 2 and 3."""
    spellings = members.spellings(ancestors.surnames["surname"])
    match, margins = match_report(spellings, ancestors.surnames["surname"]), {}
    if match.rate > 0:
        margins = _margins(members, _by_surname(spellings), ancestors)
    elif not members.spellings(ancestors.listed)[KEY].is_in(ancestors.listed.implode()).any():
        raise InputError(
            f"No surname in {members.where} can be linked to `{name}`. Check that its `surname` "
            "names a column of surnames."
        )
    else:
        cause = "is made up and has only some surnames" if ancestors.synthetic else "is too small"
        logger.warning(f"Nobody in {members.where} has an ancestor in `{name}`, which {cause}.")
    synthetic = members.synthetic or ancestors.synthetic
    return Link(match=match, labels=ancestors.measures, margins=margins, synthetic=synthetic)


def _by_surname(spellings: pl.DataFrame) -> pl.DataFrame:
    success = pl.when(pl.sum("known") > 0).then(pl.col("total").sort().sum() / pl.sum("known"))
    return spellings.group_by(KEY).agg(members=pl.sum("people"), success=success)


def _margins(
    members: Members, counts: pl.DataFrame, ancestors: Backgrounds
) -> dict[str, RegressionTable]:
    own = ancestors.surnames.join(
        counts, left_on="surname", right_on=KEY, how="left", maintain_order="left"
    ).with_columns(
        representation=relative_representation(pl.col("members")),
        log_success=pl.col("success").log1p(),
    )
    effects = ["race"] if own["race"].count() else []
    designs = {"entry": ("representation", "")}
    designs |= {"quality": ("log_success", "log_")} if members.outcome else {}
    margins = {}
    for margin, (outcome, prefix) in designs.items():
        regressors = [prefix + measure for measure in ancestors.measures]
        common = {"outcome": outcome, "regressors": regressors, "effects": effects}
        margins[margin] = regression_table(own, {"title": "", "common": common, "stepwise": True})
    return margins

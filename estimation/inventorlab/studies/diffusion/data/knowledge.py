"""The establishments that employ inventors: their knowledge, their ranks and whom they hire."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import RowCounts, Table
from inventorlab.studies.diffusion.data.names import BIN_EDGES, HORIZONS, KEY, WINDOWS
from inventorlab.studies.diffusion.data.workers import with_both_ends
from inventorlab.studies.diffusion.settings import KnowledgeSettings

Z = [f"z_{window}" for window in WINDOWS]
RANKS = ["rank_citations", "rank_size", "rank_wage"]
PARTS = 720_720
"""Citations are split into this many whole parts, so that equal sums tie exactly."""


@dataclass(frozen=True)
class Knowledge:
    """z of equation (10). It is 0 without patents, and unknown outside the years they cover."""

    positive: pl.LazyFrame
    incumbents: pl.LazyFrame
    """The part of three-year z, now and three years on, made by those who came before each year."""
    first_year: int
    last_year: int

    def add(self, rows: pl.LazyFrame, lead: int = 0, suffix: str = "") -> pl.LazyFrame:
        """The columns z_<window><suffix>, as of `lead` years after each row."""
        shifted = self.positive.select(
            "establishment", pl.col("year") - lead, pl.col(Z).name.suffix(suffix)
        )
        known = (pl.col("year") + lead).is_between(self.first_year, self.last_year)
        return _beside(rows, shifted).with_columns(
            pl.when(known).then(pl.col(z + suffix).fill_null(0)) for z in Z
        )


def measure_knowledge(
    patents: pl.LazyFrame, inventor_years: pl.LazyFrame
) -> tuple[Knowledge, RowCounts]:
    """A patent's citations are shared equally among its inventors' employers in the filing year."""
    credits = patents.select(
        "person",
        "establishment",
        "^citations_.$",
        year=pl.col("filing_year").cast(pl.Int32),
        team_size=pl.max_horizontal("team_size", pl.len().over("patent")),
    ).collect()
    if credits["establishment"].has_nulls():
        employers = inventor_years.select("person", "year", employer="establishment")
        placing = credits.lazy().join(employers, on=["person", "year"], how="left")
        credits = placing.with_columns(pl.coalesce("establishment", "employer")).collect()
    placed = Table.of(credits.lazy()).drop(
        {"inventor has no job in the filing year": pl.col("establishment").is_null()}
    )
    if not placed.rows:
        raise InputError(
            "No patent belongs to an inventor with a job in its filing year. Check that the "
            "patents and the spells use the same ids (reading.invbio.columns.person)."
        )
    first, last = placed.frame.select(first=pl.min("year"), last=pl.max("year")).collect().row(0)
    parts = {
        f"z_{window}": (pl.col(f"citations_{window}") * PARTS / pl.col("team_size"))
        .round()
        .cast(pl.Int64)
        for window in WINDOWS
    }
    shared = placed.frame.select("person", *KEY, **parts)
    yearly = shared.group_by(KEY).agg(pl.col(Z).sum()).collect(engine="streaming").lazy()
    three_years = pl.concat(yearly.with_columns(pl.col("year") + later) for later in range(3))
    positive = three_years.group_by(KEY).agg(pl.col(Z).sum() / (3 * PARTS)).collect().lazy()
    incumbents = _of_incumbents(shared, inventor_years).collect(engine="streaming").lazy()
    return Knowledge(positive, incumbents, first + 2, last), placed.counts


def _of_incumbents(shared: pl.LazyFrame, inventor_years: pl.LazyFrame) -> pl.LazyFrame:
    """A hire's own patents raise z without any diffusion, so this leaves out who came later."""
    job = ["person", "establishment"]
    seen = pl.concat(frame.select(*job, "year") for frame in (shared, inventor_years))
    joined = seen.group_by(job).agg(joined=pl.min("year")).collect(engine="streaming").lazy()
    cohorts = shared.join(joined, on=job).group_by(*KEY, "joined").agg(pl.sum("z_3"))
    by_cohort = cohorts.collect(engine="streaming").lazy()
    # A patent counts in z of its own year and the next two, and in z three years on of the three before.
    spread = pl.concat(
        by_cohort.with_columns(pl.col("year") + shift, now=pl.lit(shift >= 0))
        for shift in range(-3, 3)
    )
    z, now = pl.col("z_3"), pl.col("now")
    return (
        spread.filter(pl.col("joined") < pl.col("year"))
        .group_by(KEY)
        .agg(
            z_incumbents=(z * now).sum() / (3 * PARTS),
            z_incumbents_ahead=(z * ~now).sum() / (3 * PARTS),
        )
    )


def establishment_panel(
    inventor_years: pl.LazyFrame,
    moves: pl.LazyFrame,
    establishments: pl.LazyFrame,
    knowledge: Knowledge,
    settings: KnowledgeSettings,
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """One row per establishment and year with an inventor, and the moves with both ends ranked."""
    counted = inventor_years.group_by(KEY).agg(inventors=pl.len().cast(pl.Int64))
    staffed = counted.collect(engine="streaming").lazy()
    # A destination is ranked in the year before a move, even if it then had no inventor.
    about_to_hire = moves.select("establishment", pl.col("year") - 1).unique()
    rows = staffed.join(about_to_hire, on=KEY, how="full", coalesce=True).fill_null(0)
    ranked = _with_ranks(knowledge.add(_beside(rows.sort(KEY), establishments)), settings.window)
    flows = with_both_ends(moves, ranked, [*Z, *RANKS]).collect()

    last_year = ranked.select(
        "establishment", pl.col("year") + 1, pl.col("^regional_rank_.$").name.suffix("_lag")
    )
    panel = ranked.filter(pl.col("inventors") > 0).drop("^regional_rank_.$")
    for table in (h_shares(flows.lazy(), WINDOWS), knowledge.incumbents, last_year):
        panel = _beside(panel, table)
    panel = panel.with_columns(pl.col("inflows", "^(h_share|z_incumbents).*$").fill_null(0))
    return _with_growth(panel, knowledge, settings).collect(), flows


def _beside(rows: pl.LazyFrame, table: pl.LazyFrame, on: Sequence[str] = KEY) -> pl.LazyFrame:
    """A left join of the keys alone. Each whole join would copy a panel of a gigabyte."""
    held = rows.collect()
    found = held.lazy().select(on).join(table, on=on, how="left", maintain_order="left")
    return held.hstack(found.drop(on).collect()).lazy()


def h_shares(flows: pl.LazyFrame, windows: Sequence[int]) -> pl.LazyFrame:
    """Each establishment's hires in a year, and the percentage of them who came from a higher z."""
    above = {
        f"h_share_{w}": 100 * (pl.col(f"origin_z_{w}") > pl.col(f"destination_z_{w}")).sum()
        for w in windows
    }
    counts = flows.group_by(KEY).agg(inflows=pl.len().cast(pl.Int64), **above)
    return counts.with_columns(pl.col(list(above)) / pl.col("inflows"))


def _with_ranks(rows: pl.LazyFrame, window: int) -> pl.LazyFrame:
    """Percentile bins, in which ties take their middle rank, and the instrument of Table 5."""
    below, tied = pl.col("below"), pl.col("tied")
    bin_of_percentile = 1 + pl.sum_horizontal(
        (below + tied / 2 > edge + 1e-12).cast(pl.Int8) for edge in BIN_EDGES[1:-1]
    )
    for name, measure in zip(RANKS, (f"z_{window}", "size", "mean_wage"), strict=True):
        rows = _rank(rows, measure, ["year"], bin_of_percentile.alias(name))
    for years in WINDOWS:
        rows = _rank(
            rows, f"z_{years}", ["year", "state"], (1 - below).alias(f"regional_rank_{years}")
        )
    return rows


def _rank(rows: pl.LazyFrame, measure: str, within: list[str], rank: pl.Expr) -> pl.LazyFrame:
    """`rank` is built from the shares of inventors' employers that are `below` and `tied`."""
    keys, count = [*within, measure], pl.col("count")
    shares = (
        rows.drop_nulls(keys)
        .group_by(keys)
        .agg(count=(pl.col("inventors") > 0).sum())
        .sort(keys)
        .with_columns(everyone=count.sum().over(within), below=count.cum_sum().over(within) - count)
        .filter(pl.col("everyone") > 0)
        .with_columns(below=pl.col("below") / pl.col("everyone"), tied=count / pl.col("everyone"))
    )
    return _beside(rows, shares.select(*keys, rank), keys)


def _with_growth(
    panel: pl.LazyFrame, knowledge: Knowledge, settings: KnowledgeSettings
) -> pl.LazyFrame:
    """The variables of equation (13)."""

    def log(name: str) -> pl.Expr:
        z = pl.col(name)
        return z.log1p() if settings.zero_citations == "log1p" else pl.when(z > 0).then(z.log())

    panel = knowledge.add(panel, -1, "_lag")
    for horizon in HORIZONS:
        panel = knowledge.add(panel, horizon, f"_ahead_{horizon}")
    columns: dict[str, pl.Expr] = {}
    for window, z in zip(WINDOWS, Z, strict=True):
        h_share = f"h_share_{window}"
        columns[h_share] = pl.when(pl.col(f"{z}_lag").is_not_null()).then(h_share)
        columns[f"log_{z}"], columns[f"log_{z}_lag"] = log(z), log(f"{z}_lag")
        for horizon in HORIZONS:
            columns[f"growth_{window}_over_{horizon}"] = log(f"{z}_ahead_{horizon}") - log(z)
    columns["z_3_ahead"] = ahead = pl.col("z_3_ahead_3")
    columns["log_z_incumbents"] = pl.when(pl.col("z_3").is_not_null()).then(log("z_incumbents"))
    columns["growth_incumbents"] = pl.when(ahead.is_not_null()).then(
        log("z_incumbents_ahead") - columns["log_z_incumbents"]
    )
    described = knowledge.add(panel, 1, "_next").with_columns(**columns)
    return described.drop("^z_incumbents.*$", "^.*_ahead_.$")

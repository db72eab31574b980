"""Firms that are one employer under two ids: renamed, taken over, or part of one group."""

from collections.abc import Collection

import numpy as np
import polars as pl
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from inventorlab.studies.search.data.observed import observed_careers, source_ids
from inventorlab.studies.search.data.sample import ORDER

FEWEST_MOVERS = 3
"""Fewer inventors who go from one firm to the same other may do so by chance."""

# Unrelated firms share these first words, so the second word must agree too.
_COMMON = (
    "ADVANCED|ALLIED|AMERICAN|APPLIED|ASSOCIATED|CONSOLIDATED|CONTINENTAL|DIGITAL|EASTERN|FEDERAL|"
    "FIRST|GENERAL|GLOBAL|INDUSTRIAL|INTEGRATED|INTERNATIONAL|MEDICAL|NATIONAL|NEW|NORTH|PACIFIC|"
    "SILICON|SOUTHERN|STANDARD|TEXAS|UNION|UNITED|UNIVERSAL|WESTERN|"
    "BOARD|REGENTS|RESEARCH|TRUSTEES|UNIVERSITY|US"
)


def merge_relatives(
    sample: pl.LazyFrame, names: pl.LazyFrame, screens: Collection[str]
) -> pl.LazyFrame:
    """The sample with related firms under one id, that of the one with the most patents."""
    if not {"renamings", "subsidiaries"} & set(screens):
        return sample
    ids = source_ids(sample)[1]
    flows = _flows(sample, ids, names)
    linked = flows.filter(pl.any_horizontal(s for s in screens if s in flows.columns))
    ends = linked["previous_employer"].to_numpy(), linked["employer"].to_numpy()
    graph = coo_array((np.ones(linked.height), ends), shape=(len(ids), len(ids)))
    groups = pl.LazyFrame({"firm_id": ids, "group": connected_components(graph, directed=False)[1]})
    heads = (
        groups.join(sample.group_by("firm_id").len(), on="firm_id")
        .sort("len", "firm_id", descending=[True, False])
        .select("firm_id", head=pl.col("firm_id").first().over("group"))
    )
    merged = sample.join(heads, on="firm_id").with_columns(firm_id="head").drop("head")
    return merged.sort(ORDER).collect().lazy()


def _flows(sample: pl.LazyFrame, ids: pl.Series, names: pl.LazyFrame) -> pl.DataFrame:
    """Each pair of firms between which someone moves, and whether it looks like one employer."""
    stems = (
        ids.to_frame().lazy().join(names, on="firm_id", how="left", maintain_order="left")
    ).select(_stem(pl.col("name")))
    stem = pl.lit(stems.collect().to_series())
    movers = pl.col("movers")
    leavers = movers.sum().over("previous_employer")
    return (
        observed_careers(sample)
        .years.filter("moved")
        .group_by("previous_employer", "employer")
        .agg(movers=pl.col("inventor").n_unique())
        .with_columns(
            renamings=(movers >= FEWEST_MOVERS) & (2 * movers > leavers),
            subsidiaries=stem.gather(pl.col("previous_employer"))
            == stem.gather(pl.col("employer")),
        )
    )


def _stem(name: pl.Expr) -> pl.Expr:
    """The first word of a name, with the next where it is an initial or a common one."""
    words = (
        name.str.to_uppercase()
        .str.replace_all(r"[.'’]", "")
        .str.replace_all(r"\b(THE|OF|AND)\b", " ")
        .str.replace_all(r"[^\p{L}\p{N}]+", " ")
        .str.strip_chars()
    )
    return words.str.extract(rf"^((?:(?:{_COMMON}|\S) )*\S+)")

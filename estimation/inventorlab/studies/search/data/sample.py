"""The analysis sample: US inventors on corporate patents."""

import logging
from collections.abc import Collection, Mapping

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit, RowCounts, Table
from inventorlab.studies.search.settings import SampleSettings

logger = logging.getLogger("inventorlab")

ORDER = ("inventor_id", "filing_date", "firm_id", "patent_id")

Tables = Mapping[str, pl.LazyFrame]


def build_sample(tables: Tables, settings: SampleSettings) -> tuple[pl.LazyFrame, Audit]:
    """Distinct inventor-patent pairs with the patent's owner and filing date."""
    patents = _corporate_patents(tables, settings)
    places = tables["locations"].select("location_id", "country")
    countries = [code.upper() for code in settings.countries]
    pairs = Table.of(tables["inventors"].select("patent_id", "inventor_id", "location_id"))
    pairs = pairs.with_frame(
        pairs.frame.join(places, on="location_id", how="left").join(
            patents.frame, on="patent_id", how="left"
        )
    ).drop(
        {
            "patent not in the sample": pl.col("firm_id").is_null(),
            "inventor's place unknown": pl.col("country").is_null(),
            "inventor lives elsewhere": ~pl.col("country").is_in(countries),
        }
    )
    distinct = (
        pairs.frame.group_by("inventor_id", "patent_id", "firm_id", "filing_date")
        .agg(pl.col("country").min())
        .collect(engine="streaming")
    )
    pairs = pairs.keep(distinct.drop("country").lazy(), "inventor repeated on a patent")
    idle = _idle_codes(tables, settings, distinct["country"].unique().to_list())
    if pairs.rows == 0:
        lost = "; ".join(f"{n:,} {why}" for why, n in (patents.dropped | pairs.dropped).items())
        raise InputError(
            f"The search sample is empty (dropped: {lost}). Check that the PatentsView tables "
            f"come from one release, and the settings under search.sample. {' '.join(idle)}".strip()
        )
    for message in idle:
        logger.warning(message)
    audit = {"patents": patents.counts, "inventor-patent pairs": pairs.counts}
    return pairs.frame.sort(ORDER), Audit(tables=audit)


def firm_names(tables: Tables, sample: pl.LazyFrame) -> pl.LazyFrame:
    """`firm_id` and `name` of the sample's firms, as far as the assignee table names them."""
    assignees = tables["assignees"]
    named = "organisation" in assignees.collect_schema()
    return (
        assignees.select(
            firm_id="assignee_id", name=pl.col("organisation") if named else pl.lit(None, pl.String)
        )
        .drop_nulls()
        .group_by("firm_id")
        .agg(pl.col("name").min())
        .join(sample, on="firm_id", how="semi")
        .sort("firm_id")
    )


def with_citations(sample: pl.LazyFrame, citations: pl.LazyFrame) -> tuple[pl.LazyFrame, RowCounts]:
    """Count the rows of the citation table that name each patent of the sample."""
    received = (
        citations.group_by(pl.col("cited_id").alias("patent_id"))
        .agg(citations=pl.len())
        .collect(engine="streaming")
    )
    used = received.lazy().join(sample, on="patent_id", how="semi").collect()
    kept, total = (int(frame["citations"].cast(pl.Int64).sum()) for frame in (used, received))
    dropped = {"cited patent not in the sample": total - kept} if total > kept else {}
    cited = sample.join(used.lazy(), on="patent_id", how="left", maintain_order="left")
    return (
        cited.with_columns(pl.col("citations").fill_null(0)),
        RowCounts(rows=kept, dropped=dropped),
    )


def _corporate_patents(tables: Tables, settings: SampleSettings) -> Table:
    owners = (
        tables["assignees"]
        .filter(pl.col("assignee_type").is_in(settings.assignee_types))
        .sort(pl.col("assignee_id").is_null(), "assignee_sequence", "assignee_id", nulls_last=True)
        .group_by("patent_id")
        .agg(firm_id=pl.col("assignee_id").first(), corporate=True)
    )
    joined = (
        tables["patents"]
        .select("patent_id", "grant_date", "withdrawn")
        .join(tables["applications"], on="patent_id", how="left")
        .join(owners, on="patent_id", how="left")
    )
    filed, granted = pl.col("filing_date"), pl.col("grant_date")
    first, last, wait = settings.first_filing_year, settings.last_filing_year, settings.longest_wait
    reasons = {
        "withdrawn": pl.col("withdrawn"),
        "no filing date": filed.is_null(),
        f"filed before {first}": filed.dt.year() < first,
        "no grant date": granted.is_null(),
        "filed after its grant": filed > granted,
        f"filed over {wait} years before its grant": granted.dt.year() - filed.dt.year() > wait,
        "no corporate assignee": pl.col("corporate").is_null(),
        "corporate assignee without an id": pl.col("firm_id").is_null(),
    }
    if last is not None:
        reasons[f"filed after {last}"] = filed.dt.year() > last
    if settings.technology_classes:
        joined = joined.join(_first_classes(tables), on="patent_id", how="left")
        chosen = [code.upper() for code in settings.technology_classes]
        reasons["no technology class"] = pl.col("patent_class").is_null()
        reasons["in another technology class"] = ~pl.any_horizontal(
            pl.col("patent_class").str.starts_with(code) for code in chosen
        )
    patents = Table.of(joined.collect(engine="streaming").lazy()).drop(reasons)
    return patents.with_frame(patents.frame.select("patent_id", "firm_id", "filing_date"))


def _first_classes(tables: Tables) -> pl.LazyFrame:
    if "classes" not in tables:
        raise InputError(
            "search.sample.technology_classes needs PatentsView's table g_cpc_current. Put it "
            "beside the other tables, or remove the setting."
        )
    first = pl.col("patent_class").sort_by("class_sequence", "patent_class", nulls_last=True)
    return tables["classes"].group_by("patent_id").agg(first.first())


def _idle_codes(tables: Tables, settings: SampleSettings, countries: Collection[str]) -> list[str]:
    """One message for each code in the settings that selects nothing."""

    def held(table: str, column: str) -> list[str | int]:
        return tables[table].select(column).unique().drop_nulls().collect().to_series().to_list()

    messages = [
        f"search.sample.countries: no inventor of the sample lives in '{code}'. "
        "Countries have their two-letter ISO codes, such as US, GB, DE and JP."
        for code in settings.countries
        if code.upper() not in countries
    ]
    # The rarer of the default types are often absent from an extract, which is no mistake.
    if settings.assignee_types != SampleSettings().assignee_types:
        types = held("assignees", "assignee_type")
        messages += [
            f"search.sample.assignee_types: no assignee has type {code}. "
            f"The data have {', '.join(map(str, sorted(types)))}."
            for code in settings.assignee_types
            if code not in types
        ]
    if settings.technology_classes:
        classes = held("classes", "patent_class")
        messages += [
            f"search.sample.technology_classes: no patent is in '{code}'. Check the code against "
            "the column cpc_class of g_cpc_current."
            for code in settings.technology_classes
            if not any(str(found).startswith(code.upper()) for found in classes)
        ]
    return messages

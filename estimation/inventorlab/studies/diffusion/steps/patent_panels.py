from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit
from inventorlab.studies.diffusion.data import careers
from inventorlab.studies.diffusion.data.firms import employers, match_firms
from inventorlab.studies.diffusion.data.knowledge import establishment_panel, measure_knowledge
from inventorlab.studies.diffusion.data.patents import select_patents, share_of_all_patents
from inventorlab.studies.diffusion.data.samples import describe_sample
from inventorlab.studies.diffusion.settings import KnowledgeSettings, PatentSettings

UNSEEN = {
    "wage": pl.Float64,
    "female": pl.Boolean,
    "occupation": pl.Int64,
    "age": pl.Int32,
    "education": pl.Int8,
    "inventor_occupation": pl.Boolean,
    "wage_growth": pl.Float64,
}
"""What only the registers record. The panels have the same columns whatever their source."""


def run(
    patentsview: Path,
    sample: PatentSettings,
    settings: KnowledgeSettings,
    years: Path,
    moves: Path,
    establishments: Path,
    audit: Path,
    description: Path,
    firms: Path | None = None,
) -> None:
    tables = {
        path.stem: pl.scan_parquet(path, glob=False) for path in patentsview.glob("*.parquet")
    }
    patents = select_patents(tables, sample)
    jobs, changes = careers.inventor_years(patents.credits, sample, patents.last_year)
    if not changes.rows:
        raise InputError(
            f"These patents show no inventor who moves between {sample.first_year} and "
            f"{patents.last_year}. Widen diffusion.patents, or set diffusion.data to synthetic."
        )
    counts = patents.audit | {"changes of employer": changes}
    traits = None
    if firms:
        file = pl.scan_parquet(firms / "firms.parquet")
        matched = match_firms(file, tables["assignees"], patents.firms, jobs)
        traits, counts["rows of the file of firms"] = matched.frame, matched.counts

    complete = patents.credits.filter(pl.col("filing_year") <= patents.last_year)
    knowledge, _ = measure_knowledge(complete, jobs)
    listed = employers(jobs, complete, traits)
    direct = jobs.filter("moved").drop("moved")
    panel, flows = establishment_panel(jobs, direct, listed, knowledge, settings)

    person, firm = patents.people.restore("person"), patents.firms.restore("establishment")
    unseen = {name: pl.lit(None, kind) for name, kind in UNSEEN.items()}
    for frame, path in ((jobs, years), (flows.lazy(), moves)):
        named = frame.with_columns(person, firm, patents.firms.restore("origin"), **unseen)
        named.sink_parquet(path)
    panel.lazy().with_columns(firm).sink_parquet(establishments)
    save(Audit(tables=counts), audit)
    found = describe_sample(panel, jobs, "patentsview")
    whole = {"share_of_patents": share_of_all_patents(tables["patents"])}
    save(found.model_copy(update=whole | {"cited": "citations" in tables}), description)

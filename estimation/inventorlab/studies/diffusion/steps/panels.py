from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from inventorlab.core.storage import save
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit, RowCounts
from inventorlab.studies.diffusion.data import workers
from inventorlab.studies.diffusion.data.knowledge import establishment_panel, measure_knowledge
from inventorlab.studies.diffusion.data.samples import describe_sample
from inventorlab.studies.diffusion.settings import KnowledgeSettings, SampleSettings


def of_inventors(
    invbio: Path,
    sample: SampleSettings,
    settings: KnowledgeSettings,
    years: Path,
    moves: Path,
    establishments: Path,
    audit: Path,
    description: Path,
) -> None:
    counts = _write_years(invbio, sample, years)
    inventor_years = pl.scan_parquet(years)
    direct = workers.job_to_job(inventor_years)
    knowledge, credits = measure_knowledge(
        pl.scan_parquet(invbio / "patents.parquet"), inventor_years
    )
    panel, flows = establishment_panel(
        inventor_years, direct.frame, _employers(invbio, sample), knowledge, settings
    )
    panel.write_parquet(establishments)
    flows.write_parquet(moves)
    save(describe_sample(panel, inventor_years, "invbio"), description)
    save(
        Audit(tables=counts | {"changes of employer": direct.counts, "patent credits": credits}),
        audit,
    )


def of_workers(siab: Path, sample: SampleSettings, years: Path, moves: Path, audit: Path) -> None:
    counts = _write_years(siab, sample, years)
    direct = workers.job_to_job(pl.scan_parquet(years))
    workers.with_direction(direct.frame, _employers(siab, sample)).sink_parquet(moves)
    save(Audit(tables=counts | {"changes of employer": direct.counts}), audit)


def _employers(source: Path, sample: SampleSettings) -> pl.LazyFrame:
    return workers.employers(pl.scan_parquet(source / "establishments.parquet"), sample)


def _write_years(source: Path, sample: SampleSettings, years: Path) -> dict[str, RowCounts]:
    with TemporaryDirectory(dir=years.parent) as scratch:
        parts: list[Path] = []
        audits = []
        for block in workers.blocks_of_people(pl.scan_parquet(source / "spells.parquet")):
            frame, audit = workers.worker_years(block, sample)
            parts.append(Path(scratch) / str(len(parts)))
            frame.write_parquet(parts[-1], compression="lz4")
            audits.append(audit)
        pl.scan_parquet(parts, glob=False).sink_parquet(years)
    counts = {table: workers.total(audit[table] for audit in audits) for table in audits[0]}
    if not counts["job-years"].rows:
        lost = "; ".join(f"{reason}: {n:,}" for reason, n in counts["spells"].dropped.items())
        raise InputError(
            f"No job is left of {source.name}'s spells ({lost}). Check diffusion.sample."
        )
    return counts

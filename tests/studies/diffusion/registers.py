"""Clean tables without the detour through files."""

from importlib.resources import files

import polars as pl
import yaml

from inventorlab.reading.values import DTYPES
from inventorlab.sources.iab import reader as iab
from inventorlab.studies.diffusion.data import workers
from inventorlab.studies.diffusion.data.knowledge import establishment_panel, measure_knowledge
from inventorlab.studies.diffusion.settings import KnowledgeSettings, SampleSettings

SAMPLE = SampleSettings()


def defined_columns(panel):
    text = (files("inventorlab.studies.diffusion.data") / "panels.yaml").read_text()
    return set(yaml.safe_load(text)[panel]["columns"])


def clean(frame, columns):
    def column(wanted):
        header = next((name for name in wanted.headers if name in frame.columns), None)
        return (pl.col(header) if header else pl.lit(None)).cast(DTYPES[wanted.kind])

    return frame.lazy().select(**{wanted.name: column(wanted) for wanted in columns})


def years_of(spells, settings=SAMPLE):
    return workers.worker_years(clean(spells, (*iab.SPELLS, *iab.JOB_DETAILS)), settings)


def panels_of(spells, establishments, patents, **knowledge_settings):
    """Establishment-years and moves."""
    years = years_of(spells)[0].lazy()
    knowledge, _ = measure_knowledge(clean(patents, iab.PATENTS), years)
    employers = workers.employers(establishments.lazy(), SAMPLE)
    moves = workers.job_to_job(years).frame
    return establishment_panel(
        years, moves, employers, knowledge, KnowledgeSettings(**knowledge_settings)
    )

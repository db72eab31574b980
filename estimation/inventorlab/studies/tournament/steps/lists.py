import logging
from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.core.study import Origin
from inventorlab.studies.tournament.data import patents
from inventorlab.studies.tournament.data.ancestors import Backgrounds, collapse
from inventorlab.studies.tournament.data.inventors import us_inventors
from inventorlab.studies.tournament.data.own_lists import (
    ListResults,
    Members,
    analyse_list,
    read_list,
)
from inventorlab.studies.tournament.settings import CENSUS, Ancestors, PeopleList
from inventorlab.surnames.lists import census_list

logger = logging.getLogger("inventorlab")


def run(
    people: dict[str, PeopleList],
    ancestors: dict[str, Ancestors],
    origin: Origin,
    lists: Path,
    panel: Path | None = None,
    census_surnames: Path | None = None,
    patentsview: Path | None = None,
) -> None:
    """`patentsview` supplies the people when the user gives ancestors but no list."""
    census, backgrounds, summaries = census_list(census_surnames), {}, {}
    for name, stated in ancestors.items():
        backgrounds[name], summaries[name] = collapse(name, stated, census)
        for header, measure in summaries[name].measures.items():
            if measure.reliability.too_noisy:
                logger.warning(
                    f"In {stated.file}, surnames' means of {header} are too noisy to show anything."
                )
    if panel:
        measures = {"income": "income in 1930", "education": "education in 1930"}
        surnames = pl.read_parquet(panel)
        measures = {name: label for name, label in measures.items() if surnames[name].count()}
        backgrounds[CENSUS] = Backgrounds(
            surnames, measures, census["surname"], origin == "synthetic"
        )

    results = {}
    for name, listed in people.items():
        chosen = {n: backgrounds[n] for n in listed.linked_to(ancestors)}
        results[name] = analyse_list(read_list(name, listed), chosen, census)
        if CENSUS in chosen and origin == "synthetic" and not listed.synthetic:
            logger.warning(
                f"{listed.file} is linked to a made-up census of 1930, so its coefficients mean nothing."
            )
    if patentsview:
        results["patentsview_inventors"] = analyse_list(
            _inventors(patentsview), backgrounds, census
        )
    save(ListResults(ancestors=summaries, lists=results), lists)


def _inventors(folder: Path) -> Members:
    records = patents.patentsview_records(patents.scan_tables(folder))
    counts = records.group_by("inventor_id").agg(outcome=pl.n_unique("patent_id").cast(pl.Float64))
    inventors = us_inventors(records)
    people = inventors.frame.join(counts, on="inventor_id").select("outcome", surname="last_name")
    return Members(people, inventors.counts, "patents", False, "PatentsView")

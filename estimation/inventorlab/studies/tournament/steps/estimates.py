from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.studies.tournament.data.estimates import estimate
from inventorlab.studies.tournament.data.own_lists import ListResults, analyse_list
from inventorlab.studies.tournament.settings import PeopleList


def run(panel: Path, estimates: Path) -> None:
    save(estimate(pl.read_parquet(panel)), estimates)


def own_lists(panel: Path, people: dict[str, PeopleList], lists: Path) -> None:
    surnames = pl.read_parquet(panel)
    results = {name: analyse_list(surnames, name, stated) for name, stated in people.items()}
    save(ListResults(lists=results), lists)

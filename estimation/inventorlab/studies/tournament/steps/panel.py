from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.reading.attrition import Audit, Table
from inventorlab.studies.tournament.data import families, patents
from inventorlab.studies.tournament.data.inventors import (
    by_surname,
    careers,
    in_period,
    us_inventors,
)
from inventorlab.studies.tournament.data.panel import Linkage, surname_panel
from inventorlab.studies.tournament.settings import SampleSettings
from inventorlab.surnames.link import KEY, count_spellings, match_report
from inventorlab.surnames.lists import census_list, first_name_list


def _tables(folder: Path) -> dict[str, pl.LazyFrame]:
    return {path.stem: pl.scan_parquet(path, glob=False) for path in folder.glob("*.parquet")}


def run(
    settings: SampleSettings,
    panel: Path,
    linkage: Path,
    census_1930: Path,
    census_1880: Path | None = None,
    inventors: Path | None = None,
    nber_patents: Path | None = None,
    patentsview: Path | None = None,
    maintenance_fees: Path | None = None,
    surname_ethnicity: Path | None = None,
    census_surnames: Path | None = None,
    first_names: Path | None = None,
) -> None:
    surnames = census_list(census_surnames)
    listed = surnames["surname"]

    if inventors and nber_patents:
        records, method = _tables(inventors)["inventors"], "weights"
        quality = patents.nber_quality(_tables(nber_patents)["patents"])
    else:
        assert patentsview, "the plan supplies one family of sources or the other"
        tables = _tables(patentsview)
        records, quality = patents.patentsview_records(tables), patents.patentsview_quality(tables)
        method = "year and class" if "classes" in tables else "year"
        method = method if "citations" in tables else "none"
    fees = _tables(maintenance_fees)["events"] if maintenance_fees else None
    measured = patents.with_distinctions(quality, fees).collect(engine="streaming")
    period = in_period(records, measured.lazy(), settings)
    people = us_inventors(period.frame)
    each = careers(period.frame, people.frame.collect(), first_name_list(first_names), settings)

    ancestors = _tables(census_1930)["people"]
    spellings = {"1930": families.population(ancestors)}
    if census_1880:
        spellings["1880"] = families.population(_tables(census_1880)["people"])
    table, surname_counts = surname_panel(
        surnames,
        families.backgrounds(ancestors),
        [families.population_shares(names, f"share_{year}") for year, names in spellings.items()],
        by_surname(each),
        _tables(surname_ethnicity)["ethnicities"].collect() if surname_ethnicity else None,
    )
    table.write_parquet(panel)

    matches = {"US inventors": match_report(count_spellings(people.frame, "last_name"), listed)}
    matches |= {f"Census of {year}": match_report(n, listed) for year, n in spellings.items()}
    counts = {
        "inventor records": period.counts,
        "inventors": _linked(people, each, listed, table["surname"]).counts,
        "people of 1930": families.census_losses(ancestors, spellings["1930"], listed),
        "surnames": surname_counts,
    }
    save(Linkage(audit=Audit(tables=counts), matches=matches, quality=method), linkage)


def _linked(people: Table, each: pl.DataFrame, listed: pl.Series, linked: pl.Series) -> Table:
    key = pl.col(KEY)
    return people.with_frame(each.lazy()).drop(
        {
            "surname illegible": key.is_null(),
            "surname not in the Census list": ~key.is_in(listed.implode()),
            "surname has no worker in the 1930 sample": ~key.is_in(linked.implode()),
        }
    )


def match_patentsview(patentsview: Path, report: Path, census_surnames: Path | None = None) -> None:
    """How many of PatentsView's US inventors, of any year, bear a listed surname."""
    people = us_inventors(patents.patentsview_records(_tables(patentsview)))
    names = count_spellings(people.frame, "last_name")
    save(match_report(names, census_list(census_surnames)["surname"]), report)

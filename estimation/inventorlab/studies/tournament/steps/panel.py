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
from inventorlab.studies.tournament.data.patents import scan_tables
from inventorlab.studies.tournament.data.reliability import split_half
from inventorlab.studies.tournament.settings import SampleSettings
from inventorlab.surnames.link import KEY, count_spellings, match_report
from inventorlab.surnames.lists import census_list, first_name_list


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
        records, cited = scan_tables(inventors)["inventors"], scan_tables(nber_patents)["patents"]
        quality = patents.nber_quality(cited)
        method = "weights" if patents.has_weights(cited) else "unweighted"
    else:
        assert patentsview, "the plan supplies one family of sources or the other"
        tables = scan_tables(patentsview)
        records, quality = patents.patentsview_records(tables), patents.patentsview_quality(tables)
        method = "year and class" if "classes" in tables else "year"
        method = method if "citations" in tables else "none"
    fees = scan_tables(maintenance_fees)["events"] if maintenance_fees else None
    measured = patents.with_distinctions(quality, fees).collect(engine="streaming")
    period = in_period(records, measured.lazy(), settings)
    people = us_inventors(period.frame)
    births = first_name_list(first_names)
    each = careers(period.frame, people.frame.collect(), births, listed, settings)

    ancestors = scan_tables(census_1930)["people"]
    spellings = {"1930": families.population(ancestors, listed)}
    if census_1880:
        spellings["1880"] = families.population(scan_tables(census_1880)["people"], listed)
    shares = [families.population_shares(n, f"share_{year}") for year, n in spellings.items()]
    table, surname_counts = surname_panel(
        surnames,
        families.backgrounds(ancestors, listed),
        [*shares, families.unclassified(ancestors, listed)],
        by_surname(each),
        scan_tables(surname_ethnicity)["ethnicities"].collect() if surname_ethnicity else None,
    )
    table.write_parquet(panel)

    names = count_spellings(people.frame, "last_name", listed=listed)
    matches = {"US inventors": match_report(names, listed)}
    matches |= {f"Census of {year}": match_report(n, listed) for year, n in spellings.items()}
    counts = {
        "inventor records": period.counts,
        "inventors": _linked(people, each, listed, table["surname"]).counts,
        "people of 1930": families.census_losses(ancestors, spellings["1930"], listed),
        "surnames": surname_counts,
    }
    workers = families.workers(ancestors, spellings["1930"])
    weights = table.select(pl.col("surname").alias(KEY), "population")
    reliability = {name: split_half(workers, name, weights) for name in ("income", "education")}
    year = pl.col("grant_year")
    ends = (
        year.min().fill_null(settings.first_year),
        year.max().fill_null(settings.last_year).alias("last"),
    )
    years = period.frame.select(ends).collect(engine="streaming").row(0)
    found = Linkage(
        audit=Audit(tables=counts),
        matches=matches,
        reliability=reliability,
        years=years,
        quality=method,
    )
    save(found, linkage)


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
    people = us_inventors(patents.patentsview_records(scan_tables(patentsview)))
    listed = census_list(census_surnames)["surname"]
    save(match_report(count_spellings(people.frame, "last_name", listed=listed), listed), report)

"""PatentsView's `g_` tables for simulated inventors, with the real files' faults."""

from contextlib import ExitStack
from pathlib import Path

import numpy as np
import polars as pl

from inventorlab.core.scale import Scale
from inventorlab.sources.patentsview.inventor_careers import CareerProcess, simulate_careers
from inventorlab.sources.writing import zipped

# Regions are separate labour markets, written one at a time to bound memory: (US, foreign, people).
REGIONS: dict[Scale, tuple[int, int, int]] = {
    "tiny": (3, 1, 1_000),
    "demo": (3, 1, 20_000),
    "tenth": (2, 2, 100_000),
    "paper": (17, 23, 100_000),
}
TEAM_SIZE = 2.4
CITATIONS_PER_PATENT = 10

# The share of patents with each fault, near those in the real tables.
FAULTS = {
    "withdrawn": 0.003,
    "no_filing_date": 0.0005,
    "mistyped_year": 0.0005,
    "filed_late": 0.0005,
    "unassigned": 0.04,
    "personal": 0.02,
}
_SURNAMES = [
    "Smith",
    "Null",
    "O'Brien",
    "Müller",
    "Nguyen",
    "Stokes, Jr.",
    "García",
    "van Dyke",
    "NULL",
]
_FIRST_NAMES = ["Ana", "James", "Wei", "Mary", "José", 'Robert "Bob"', "Priya"]
_STATES = ["CA", "NY", "TX", "MA", "WA", "MN"]
_ABROAD = ["JP", "DE", "KR", "NA", "GB2", "JPX"]
_SUBCLASSES = ["A61K", "A61B", "B60R", "C07D", "F16H", "G01N", "G06F", "H01L", "H04L"]

Tables = dict[str, pl.DataFrame]


def write_patentsview(folder: Path, scale: Scale, seed: int) -> None:
    home, abroad, people = REGIONS[scale]
    folder.mkdir()
    with ExitStack() as stack:
        files = {}
        issued = 0
        for region in range(home + abroad):
            rng = np.random.default_rng([seed, region])
            careers = simulate_careers(people, CareerProcess(), rng)
            tables = native_tables(careers, rng, region, issued, abroad=region >= home)
            issued += tables["g_patent"].height
            for name, table in (tables | ({} if region else _locations())).items():
                if region == 0:
                    files[name] = stack.enter_context(zipped(folder / f"{name}.tsv.zip"))
                text = table.write_csv(
                    separator="\t", quote_style="non_numeric", include_header=region == 0
                )
                files[name].write(text.encode())


def native_tables(
    careers: pl.DataFrame, rng: np.random.Generator, region: int, issued: int, abroad: bool
) -> Tables:
    """One region's rows of every table but the locations. `issued` patents came before."""
    credits = _teams(careers, rng)
    patents = _patents(credits, rng, issued)
    return {
        "g_patent": patents.select(
            "patent_id",
            "patent_type",
            patent_date=pl.col("granted").cast(pl.String),
            patent_title=_pick(
                ["Valve", 'A 3" disk drive', "Method, and apparatus"], pl.col("patent")
            ),
            wipo_kind=pl.lit("B2"),
            num_claims=pl.col("patent") % 29 + 1,
            withdrawn=(pl.col("fault") == "withdrawn").cast(pl.Int8),
            filename=pl.lit("synthetic.xml"),
        ),
        "g_application": _applications(patents),
        "g_inventor_disambiguated": _inventors(credits, patents, rng, region, abroad),
        "g_assignee_disambiguated": _assignees(patents, rng, region, abroad),
        "g_us_patent_citation": _citations(patents, rng),
        "g_cpc_current": _classes(patents, rng),
    }


def _pick(options: list[str], index: pl.Expr) -> pl.Expr:
    return pl.lit(pl.Series(options)).gather(index % len(options))


def _teams(careers: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    """One row per inventor and patent. Colleagues' n-th patents of a year are split into teams."""
    credits = (
        careers.with_columns(nth=pl.int_ranges("patents"))
        .explode("nth")
        .sort("year", "firm", "nth", "inventor")
    )
    new_group = pl.struct("year", "firm", "nth").is_first_distinct()
    new_team = pl.Series(rng.random(credits.height) < 1 / (1.25 * TEAM_SIZE))
    return credits.with_columns(patent=(new_group | new_team).cum_sum().cast(pl.Int64) - 1)


def _patents(credits: pl.DataFrame, rng: np.random.Generator, issued: int) -> pl.DataFrame:
    patents = credits.unique("patent", keep="first", maintain_order=True).select(
        "patent", "year", "firm"
    )
    size = patents.height
    shares = list(FAULTS.values())
    fault = pl.Series([*FAULTS, ""]).gather(
        rng.choice(len(shares) + 1, size, p=[*shares, 1 - sum(shares)])
    )
    filed = pl.date("year", 1, 1) + pl.duration(
        days=pl.lit(pl.Series(rng.integers(365, size=size)))
    )
    pending = pl.duration(days=pl.lit(pl.Series(rng.integers(200, 1400, size))))
    design = pl.Series(rng.random(size) < 0.07)
    number = (pl.col("patent") + issued + 3_930_000).cast(pl.String)
    return patents.with_columns(
        fault=fault,
        filed=filed,
        granted=filed + pending,
        patent_id=pl.when(design).then("D" + number).otherwise(number),
        patent_type=pl.when(design).then(pl.lit("design")).otherwise(pl.lit("utility")),
    )


def _applications(patents: pl.DataFrame) -> pl.DataFrame:
    fault, filed = pl.col("fault"), pl.col("filed").cast(pl.String)
    return patents.select(
        application_id="08" + pl.col("patent_id"),
        patent_id="patent_id",
        patent_application_type=pl.lit("08"),
        filing_date=pl.when(fault == "no_filing_date")
        .then(pl.lit(""))
        .when(fault == "mistyped_year")
        .then("10" + filed.str.slice(2, 6) + "01")
        .when(fault == "filed_late")
        .then("91" + filed.str.slice(2, 6) + "01")
        .otherwise(filed),
        series_code=pl.lit("08"),
        rule_47_flag=0.0,
    )


def _inventors(
    credits: pl.DataFrame,
    patents: pl.DataFrame,
    rng: np.random.Generator,
    region: int,
    abroad: bool,
) -> pl.DataFrame:
    repeated = credits.filter(rng.random(credits.height) < 0.0005)
    rows = pl.concat([credits, repeated]).sort("patent", maintain_order=True)
    person = pl.col("inventor")
    places = [f"place-{code}" for code in (_ABROAD if abroad else _STATES)]
    located = pl.Series(rng.random(rows.height) > 0.002)
    return rows.select(
        patent_id=patents["patent_id"].gather(rows["patent"]),
        inventor_sequence=pl.int_range(pl.len()).over("patent"),
        inventor_id=pl.format("fl:r{}_ln:synthetic-{}", region, person),
        disambig_inventor_name_first=_pick(_FIRST_NAMES, person),
        disambig_inventor_name_last=_pick(_SURNAMES, person),
        gender_code=_pick(["F", "M", "M", "M", "U"], person),
        location_id=pl.when(located).then(_pick(places, person)),
    )


def _assignees(
    patents: pl.DataFrame, rng: np.random.Generator, region: int, abroad: bool
) -> pl.DataFrame:
    """The employer comes first; some patents of firms have a second firm after it."""
    owned = patents.filter(pl.col("fault") != "unassigned").with_columns(sequence=0)
    shared = owned.filter(rng.random(owned.height) < 0.04, pl.col("fault") != "personal")
    partners = shared.with_columns(sequence=1, firm=pl.col("firm") + 1)
    personal = pl.col("fault") == "personal"
    return (
        pl.concat([partners, owned])
        .sort("patent", maintain_order=True)
        .select(
            "patent_id",
            assignee_sequence="sequence",
            assignee_id=pl.when(personal)
            .then("person-" + pl.col("patent_id"))
            .otherwise(pl.format("firm-{}-{}", region, "firm")),
            disambig_assignee_individual_name_first=pl.lit(""),
            disambig_assignee_individual_name_last=pl.when(personal).then(pl.lit("Owner")),
            disambig_assignee_organization=pl.when(~personal).then(
                pl.format("Firm{}, Inc.", "firm")
            ),
            assignee_type=2.0 + abroad + 2.0 * personal,
            location_id=pl.lit(""),
        )
    )


def _citations(patents: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    """Patents cite earlier ones by their appeal; one citation in ten names a pre-1976 patent."""
    citing = np.repeat(
        np.arange(1, patents.height), rng.poisson(CITATIONS_PER_PATENT, patents.height - 1)
    )
    appeal = np.cumsum(rng.lognormal(0, 1, patents.height))
    cited = np.searchsorted(appeal, appeal[citing - 1] * np.sqrt(rng.random(len(citing))))
    old = pl.Series(rng.random(len(citing)) < 0.1)
    old_number = pl.Series(rng.integers(2_000_000, 3_930_000, len(citing))).cast(pl.String)
    months = patents["granted"].dt.month_start().cast(pl.String)
    return pl.select(
        patent_id=patents["patent_id"].gather(citing),
        citation_sequence=pl.Series(np.arange(len(citing)) - np.searchsorted(citing, citing)),
        citation_patent_id=old_number.zip_with(old, patents["patent_id"].gather(cited)),
        citation_date=pl.when(~old).then(months.gather(cited)),
        record_name=pl.lit(""),
        wipo_kind=pl.lit("A"),
        citation_category=pl.lit("cited by examiner"),
    )


def _classes(patents: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    """A firm keeps mostly to one field. Some patents have a second class, and designs have none."""
    utility = patents.filter(patent_type="utility")
    strays = pl.Series(rng.random(utility.height) < 0.2)
    first = utility.select("patent_id", cpc_sequence=0, field=pl.col("firm") + strays)
    second = first.filter(rng.random(first.height) < 0.3).with_columns(
        cpc_sequence=1, field=pl.col("field") + 3
    )
    subclass = _pick(_SUBCLASSES, pl.col("field"))
    return pl.concat([second, first]).select(
        "patent_id",
        "cpc_sequence",
        cpc_section=subclass.str.head(1),
        cpc_class=subclass.str.head(3),
        cpc_subclass=subclass,
        cpc_group=subclass + "1/00",
        cpc_type=pl.lit("inventional"),
    )


def _locations() -> Tables:
    table = pl.DataFrame(
        {
            "location_id": [f"place-{code}" for code in (*_STATES, *_ABROAD)],
            "disambig_city": "Springfield",
            "disambig_state": _STATES + [""] * len(_ABROAD),
            "disambig_country": ["US"] * len(_STATES) + _ABROAD,
            **dict.fromkeys(["latitude", "longitude", "county", "state_fips", "county_fips"], ""),
        }
    )
    return {"g_location_disambiguated": table}

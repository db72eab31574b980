"""The descendants of synthetic families, as the inventor, NBER, fee and ethnicity files."""

import gzip
import io
from datetime import datetime
from pathlib import Path

import numpy as np
import polars as pl

from inventorlab.core.scale import Scale
from inventorlab.sources.named_census.generator import (
    BLOCK,
    Families,
    with_particles,
    write_ancestors,
)
from inventorlab.sources.writing import zipped
from inventorlab.surnames.lists import first_name_list

FIRST_PATENT = 3_858_241
YEARS = (1975, 2008)
NBER_YEARS = (1976, 2006)
FEES_FROM = 1982
_FEE_CODES = (("M170", "M1551"), ("M171", "M1552"), ("M172", "M1553"))


def write_sources(
    scale: Scale,
    seed: int,
    census_1930: Path,
    census_1880: Path,
    inventors: Path,
    nber_patents: Path,
    maintenance_fees: Path,
    surname_ethnicity: Path,
) -> None:
    rng = np.random.default_rng(seed)
    for folder in (census_1930, census_1880, inventors, nber_patents, maintenance_fees):
        folder.mkdir()
    families = write_ancestors(census_1930, census_1880, scale, rng)
    people = _people(families, rng)
    records, patents = _careers(people["talent"].to_numpy(), rng)
    _write_inventors(people, records, inventors / "invpat.csv.gz", rng)
    _write_nber(patents, nber_patents / "pat76_06_assg.dta.zip", rng)
    _write_fees(patents, maintenance_fees / "MaintFeeEvents_20200101.zip", rng)

    surname_ethnicity.mkdir()
    groups = "group_" + pl.Series(rng.integers(1, 13, len(families.names))).cast(pl.String)
    listed = pl.DataFrame({"surname": families.names.str.to_titlecase(), "ethnicity": groups})
    listed.filter(rng.random(listed.height) < 0.85).write_csv(surname_ethnicity / "ethnicity.csv")


def _people(families: Families, rng: np.random.Generator) -> pl.DataFrame:
    """The planted US inventors, then others: with rarer names, abroad, or on the move."""
    members = rng.poisson(families.inventors)
    planted = np.repeat(np.arange(len(members)), members)
    family = np.append(planted, rng.integers(len(families.names), size=round(1.25 * len(planted))))
    size = len(family)
    others = rng.choice([1, 2, 3], size - len(planted), p=[0.12, 0.86, 0.02])
    kind = np.append(np.zeros_like(planted), others)

    births = first_name_list().sort("count", "first_name", descending=True)
    men, women = (births.filter(sex=sex)["first_name"].head(200) for sex in "MF")
    first = men.append(women).gather(rng.integers(200, size=size) + 200 * (rng.random(size) < 0.11))

    draw, name = pl.Series(rng.random(size)), pl.col("Lastname")
    written = (
        pl.when(pl.Series(kind == 1))
        .then(name.str.head(8) + "SKIAN")
        .when(name.str.len_chars() == 15)
        .then(name + "ER")
        .when(draw < 0.03)
        .then(name + " JR")
        .when(draw < 0.04)
        .then(name + ", III")
        .when(draw < 0.042)
        .then(name + ", deceased")
        .when(draw < 0.047)
        .then(name.str.replace("E", "É"))
        .when(draw < 0.05)
        .then(name.str.replace("A", "&Aacute;"))
        .otherwise(with_particles(name))
    )
    return pl.DataFrame({"Lastname": families.names.gather(family)}).select(
        Firstname=first + pl.Series(["", " A", " J"]).gather(rng.integers(3, size=size)),
        Lastname=written,
        Country=pl.Series(["US", "US", "JP", "DE"]).gather(kind),
        talent=families.talent[family] + rng.normal(0, 0.4, size),
    )


def _careers(talent: np.ndarray, rng: np.random.Generator) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Inventors of like talent form teams, whose talent draws the patent's citations."""
    patents_each = rng.geometric(1 / (1 + rng.gamma(0.7, 4.0, len(talent))))
    person = np.repeat(np.arange(len(talent)), patents_each)
    start = rng.triangular(YEARS[0], YEARS[1] + 1, YEARS[1] + 1, len(talent))[person]
    year = (start - (start - YEARS[0]) * rng.beta(1, 5, len(person))).astype(np.int64)
    order = np.argsort(100 * year + talent[person] + rng.normal(0, 0.05, len(person)))
    person, year = person[order], year[order]
    patent = np.cumsum((rng.random(len(person)) < 0.42) | (np.diff(year, prepend=0) > 0)) - 1
    worth = np.exp(np.bincount(patent, talent[person]) / np.bincount(patent))
    granted = year[np.flatnonzero(np.diff(patent, prepend=-1))]
    patents = pl.DataFrame(
        {
            "patent": FIRST_PATENT + np.arange(len(worth)),
            "gyear": granted,
            "worth": worth * rng.gamma(1.5, 1 / 1.5, len(worth)),
        }
    )
    return pl.DataFrame({"person": person, "patent": FIRST_PATENT + patent, "GYear": year}), patents


def _write_inventors(
    people: pl.DataFrame, records: pl.DataFrame, path: Path, rng: np.random.Generator
) -> None:
    """A person's id is the id of their first row, as in the real file."""
    records = records.with_columns(InvSeq=pl.int_range(1, pl.len() + 1).over("patent"))
    first = np.full(people.height, records.height)
    np.minimum.at(first, records["person"].to_numpy(), np.arange(records.height))
    number = pl.col("patent").cast(pl.String).str.zfill(8)
    row_id = pl.format("{}-{}", number, "InvSeq")
    ids = records[first].select(row_id).to_series()
    with gzip.GzipFile(path, "wb", compresslevel=1, mtime=0) as file:
        for index, block in enumerate(records.iter_slices(BLOCK)):
            rows = block.hstack(people[block["person"]]).with_columns(Invnum=row_id)
            person, country = ids.gather(block["person"]), pl.col("Country")
            immigrant = (country == "DE") & (pl.col("Invnum") != person)
            rows = rows.select(
                "Firstname",
                "Lastname",
                Country=pl.when(immigrant).then(pl.lit("US")).otherwise(country),
                InvSeq="InvSeq",
                Patent=number,
                AppYear=pl.col("GYear") - rng.integers(1, 4, block.height),
                GYear="GYear",
                Invnum="Invnum",
                Invnum_N=person,
            )
            file.write(rows.write_csv(include_header=index == 0).encode())


def _write_nber(patents: pl.DataFrame, path: Path, rng: np.random.Generator) -> None:
    """Recent patents have had less time to be cited, which the weight makes up for."""
    covered = patents.filter(pl.col("gyear").is_between(*NBER_YEARS))
    weight = 1 + 12 * np.exp((covered["gyear"].to_numpy() - NBER_YEARS[1]) / 4)
    table = covered.select(
        pl.col("patent", "gyear").cast(pl.Int32),
        allcites=rng.poisson(12 * covered["worth"].to_numpy() / weight).astype(np.int32),
        hjtwt=weight.astype(np.float32),
    )
    assignees = np.repeat(np.arange(table.height), 1 + (rng.random(table.height) < 0.02))
    with zipped(path) as file:
        file.write(_as_stata(table[assignees]))


def _as_stata(table: pl.DataFrame) -> bytes:
    buffer = io.BytesIO()
    table.to_pandas().to_stata(buffer, write_index=False, time_stamp=datetime(2010, 8, 1))
    return buffer.getvalue()


def _write_fees(patents: pl.DataFrame, path: Path, rng: np.random.Generator) -> None:
    """Patents are renewed for as long as they are worth the fee, and then expire."""
    owing = patents.filter(pl.col("gyear") >= FEES_FROM)
    codes = pl.Series([code for pair in _FEE_CODES for code in pair] + ["EXP."] * 2).str.pad_end(5)
    with zipped(path) as file:
        for block in owing.iter_slices(BLOCK):
            worth = block["worth"].to_numpy() * rng.lognormal(0, 1, block.height)
            paid = np.searchsorted([0.15, 0.4, 0.9], worth)
            row, stage = np.nonzero(np.arange(3) <= paid[:, None])
            events = block[row].with_columns(due=pl.col("gyear") + 4 * (stage + 1))
            event = 2 * np.where(stage < paid[row], stage, 3) + (events["due"].to_numpy() > 2002)
            line = pl.format(
                "{} 07000000 N {}0115 {}0601 {}0301 {}\r\n",
                pl.col("patent").cast(pl.String).str.zfill(13),
                pl.col("gyear") - 1,
                "gyear",
                "due",
                pl.lit(codes.gather(event)),
            )
            file.write(events.select(line.str.join("")).item().encode())

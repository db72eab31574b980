"""The Census Bureau's surname files of 2000, 2010 and 2020."""

from pathlib import Path

import polars as pl

from inventorlab.reading.attrition import Table, sole
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.surnames.normalise import normalise_surnames

RACES = {
    "white": "pctwhite",
    "black": "pctblack",
    "asian": "pctapi",
    "native": "pctaian",
    "mixed": "pct2prace",
    "hispanic": "pcthispanic",
}
# The list of 2020 counts people where the earlier ones give percentages.
_COUNTED = {
    "white": "non-Hispanic or Latino white alone",
    "black": "non-Hispanic or Latino black or African American alone",
    "asian": "non-Hispanic or Latino Asian and Native Hawaiian and other Pacific Islander alone",
    "native": "non-Hispanic or Latino American Indian and Alaska Native alone",
    "mixed": "non-Hispanic or Latino two or more races",
    "hispanic": "Hispanic or Latino origin",
}
_SUPPRESSED = ("(S)", "(s)")
_NAME = Column("surname", "text", ("name", "last name"), essential=True)
_COUNT = Column("count", "integer", ("frequency (count)", "frequency"), essential=True)
_PERCENTS = [
    Column(
        f"percent_{race}",
        "number",
        (header, f"percent {_COUNTED[race]}"),
        missing=_SUPPRESSED,
        valid=((0, 100),),
        unit="%",
    )
    for race, header in RACES.items()
]
_PEOPLE = [
    Column(f"people_{race}", "integer", (_COUNTED[race],), missing=_SUPPRESSED) for race in RACES
]


def read(files: Files, intake: Intake) -> dict[str, Table]:
    paths = [path for paths in files.values() for path in paths]
    table = sole({path: _read_one(path, intake) for path in paths}, "both surname lists")
    remainder = pl.col("surname").str.contains(r"(?i)^all other (last |sur)?names$")
    total = pl.col("surname").str.contains(r"(?i)^(grand )?totals?:?$") & (
        2 * pl.col("count") >= pl.col("count").sum()
    )
    table = table.drop(
        {
            "the row for all other names": remainder,
            "a total": total,
            "no people": pl.col("count") <= 0,
        }
    )
    keys = pl.col("surname").map_batches(normalise_surnames, pl.String)
    table = table.with_frame(table.frame.with_columns(keys).collect().lazy())
    table = table.drop({"illegible surname": pl.col("surname").is_null()})
    return {"surnames": table.distinct("surname", reason="repeated surname")}


def _read_one(path: Path, intake: Intake) -> Table:
    in_percent, in_people = [_NAME, _COUNT, *_PERCENTS], [_NAME, _COUNT, *_PEOPLE]
    if intake.recognises(path, in_percent) or not intake.recognises(path, in_people):
        return intake.read(path, in_percent)
    table = intake.read(path, in_people)
    # The Bureau's noise can take a small count below zero, or past the total.
    percents = {
        f"percent_{race}": (100 * pl.col(f"people_{race}") / pl.col("count")).clip(0, 100)
        for race in RACES
    }
    return table.with_frame(table.frame.select("surname", "count", **percents))

"""A user's index of racial discrimination, one number for each state."""

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.census_1960_2010.us_states import FIPS_OF, STATE_NAMES

COLUMNS = (
    Column("state", "id", ("statefip", "fips", "state_name"), essential=True),
    Column("index", "number", ("discrimination", "marginal", "prejudice"), essential=True),
)


def read(files: Files, intake: Intake) -> dict[str, Table]:
    where = " and ".join(map(str, files["index"]))
    table = intake.read(files["index"], COLUMNS)
    plain = pl.col("state").str.to_lowercase().str.replace_all(r"^0+|\.0$|[.,]", "")
    spelling = plain.str.replace_all(r"\s+", " ").replace("washington dc", "dc")
    states = table.frame.with_columns(
        statefip=spelling.replace_strict(FIPS_OF, default=None, return_dtype=pl.Int64)
    ).collect()
    for name in states.filter(pl.col("statefip").is_null())["state"]:
        raise InputError(
            f"{where}: {name[:40]!r} is no US state. Give its name, postal or FIPS code, or remove it."
        )
    for code in (
        states.unique(["statefip", "index"])
        .filter(pl.col("statefip").is_duplicated())["statefip"]
        .sort()
    ):
        raise InputError(f"{where} gives {STATE_NAMES[code]} two values. Keep one.")
    table = table.with_frame(states.lazy().select("statefip", "index"))
    return {"states": table.distinct("statefip", reason="repeated row")}

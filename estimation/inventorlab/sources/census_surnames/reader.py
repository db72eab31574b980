"""The Census Bureau's surname files of 2000 and 2010."""

from dataclasses import replace

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import ROW, Column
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
_NAME = Column("surname", "text", ("name",), essential=True)
_COUNT = Column("count", "integer", essential=True)
_PERCENTS = [Column(f"percent_{race}", "number", (header,)) for race, header in RACES.items()]


def read(files: Files, intake: Intake) -> dict[str, Table]:
    (paths,) = files.values()
    if len(paths) > 1:
        raise InputError(f"{' and '.join(map(str, paths))} are both surname lists. Keep one.")
    # A suppressed percentage is written (S), so percentages become numbers in a second pass.
    text = intake.read(paths, [_NAME, _COUNT, *(replace(c, kind="id") for c in _PERCENTS)])
    percents = pl.col(c.name for c in _PERCENTS)
    frame = text.frame.with_columns(percents.str.replace(r"(?i)^\(S\)$|\s*%$", ""))
    typed = intake.convert(
        frame.with_row_index(ROW, offset=2), [_NAME, _COUNT, *_PERCENTS], paths[0]
    )
    table = replace(typed, dropped=text.dropped | typed.dropped)
    remainder = pl.col("surname").str.to_uppercase() == "ALL OTHER NAMES"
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

"""The inventor file of Li, Lai, Fleming and others, in any of its releases."""

import polars as pl

from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.patent_numbers import with_plain_numbers

_COLUMNS = (
    Column("patent_id", "id", ("patent",), essential=True),
    # Not Invnum, which numbers the rows and would make everyone an inventor of one patent.
    Column("inventor_id", "id", ("invnum_n", "invnum_n_uc"), essential=True),
    Column("first_name", "text", optional=True),
    Column("last_name", "text"),
    Column("country", "country"),
    Column("grant_year", "integer", ("gyear",), optional=True),
)


def read(files: Files, intake: Intake) -> dict[str, Table]:
    paths = [path for paths in files.values() for path in paths]
    table = intake.read(paths, _COLUMNS, member="inv*")
    plain = table.frame.with_columns(
        pl.col("inventor_id").str.strip_chars_start("0").replace("", "0"),
        pl.col("country").str.to_uppercase().str.replace_all(".", "", literal=True),
    )
    return {"inventors": with_plain_numbers(table.with_frame(plain), paths[0], intake)}

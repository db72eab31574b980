"""A list that gives surnames an ethnicity."""

from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files

_COLUMNS = (
    Column("surname", "text", ("name", "last_name"), essential=True),
    Column("ethnicity", "id", ("ethnic_group", "nationality", "origin"), essential=True),
    Column("count", "integer", optional=True),
)


def read(files: Files, intake: Intake) -> dict[str, Table]:
    paths = [path for paths in files.values() for path in paths]
    return {"ethnicities": intake.read(paths, _COLUMNS)}

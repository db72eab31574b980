"""Patents of the NBER Patent Data Project, with their citations and truncation weights."""

from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.patent_numbers import with_plain_numbers

_COLUMNS = (
    Column("patent_id", "id", ("patent",), essential=True),
    Column("grant_year", "integer", ("gyear",), essential=True),
    # Whole numbers only: releases before August 2010 hold corrected counts under this name.
    Column("citations", "integer", ("allcites",)),
    Column("citation_weight", "number", ("hjtwt",)),
)


def read(files: Files, intake: Intake) -> dict[str, Table]:
    (paths,) = files.values()
    table = with_plain_numbers(intake.read(paths, _COLUMNS), paths[0], intake)
    return {"patents": table.distinct("patent_id", reason="row for a further assignee")}

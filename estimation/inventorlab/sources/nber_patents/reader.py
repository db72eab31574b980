"""Patents of the NBER Patent Data Project, with their citations and truncation weights."""

from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table, stack_files
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.patent_numbers import with_plain_numbers

_PATENT = (
    Column("patent_id", "id", ("patent",), essential=True),
    Column("grant_year", "integer", ("gyear",), essential=True, valid=((1790, 2100),)),
    Column("status", "id", optional=True),
)
_OF_2006 = (
    *_PATENT,
    Column(
        "citations",
        "integer",
        ("allcites",),
        advice="Releases before August 2010 hold corrected counts here: download a later one",
    ),
    Column("citation_weight", "number", ("hjtwt",)),
)
# Hall, Jaffe and Trajtenberg's first release counts citations up to 1999, and has no weights.
_RECEIVED = Column("citations", "integer", ("creceive",), only_given=True, given="creceive")
_OF_1999 = (*_PATENT, _RECEIVED, Column("citation_weight", "number", ("hjtwt",), optional=True))


def read(files: Files, intake: Intake) -> dict[str, Table]:
    """The patent file holds the counts, so that a file of citing and cited pairs is not needed."""
    paths = [path for role, paths in files.items() if role != "citations" for path in paths]
    if not paths:
        raise InputError(f"{files['citations'][0]} lists citations. Give the patent file instead.")
    releases = {path: _is_of_1999(path, intake) for path in paths}
    if len(set(releases.values())) > 1:
        raise InputError(
            f"{' and '.join(map(str, paths))} count citations up to different years. "
            "Keep one release."
        )
    table = stack_files(
        [intake.read(path, _OF_1999 if old else _OF_2006) for path, old in releases.items()]
    )
    table = table.drop({"withdrawn": pl.col("status").str.contains("(?i)^w")})
    table = with_plain_numbers(table.with_frame(table.frame.drop("status")), paths[0], intake)
    return {"patents": table.distinct("patent_id", reason="row for a further assignee")}


def _is_of_1999(path: Path, intake: Intake) -> bool:
    renamed = "citations" in intake.options.columns
    return not (renamed or intake.recognises(path, _OF_2006)) and intake.recognises(path, _OF_1999)

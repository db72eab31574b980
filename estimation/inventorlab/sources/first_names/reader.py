"""Births by first name and sex: the Social Security Administration's yearly files, or one table."""

from collections.abc import Iterator
from pathlib import Path

import polars as pl

from inventorlab.reading.archives import members
from inventorlab.reading.attrition import Table, stack_files
from inventorlab.reading.columns import Column, locate
from inventorlab.reading.headerless import read_lines
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files

_NAME = Column("first_name", "text", ("name",), essential=True)
_SEX = Column("sex", "id", ("gender",), essential=True)
_COUNT = Column("count", "integer", ("n", "births"), essential=True)
_COLUMNS = (_NAME, _SEX, _COUNT)

_GAP = r'"?\s*[,;\t]\s*"?'
_LINE = rf'^"?\s*[^,;\t"]+{_GAP}[FMfm]{_GAP}[^,;\t"]*(,\d[^"]*")?"?[\s,;]*$'
_FIELDS = {
    _NAME: r'([^,;\t"]+)',
    _SEX: rf"{_GAP}([FMfm]){_GAP}",
    _COUNT: rf'{_GAP}[FMfm]{_GAP}([^"]*?)"?[\s,;]*$',
}
_SEXES = {"F": "F", "FEMALE": "F", "M": "M", "MALE": "M"}


def read(files: Files, intake: Intake) -> dict[str, Table]:
    table = stack_files([_read_one(path, intake) for paths in files.values() for path in paths])
    sex = pl.col("sex").str.to_uppercase().replace_strict(_SEXES, default=None)
    table = table.with_frame(table.frame.with_columns(pl.col("first_name").str.to_uppercase(), sex))
    return {"births": table.drop({"unknown sex": pl.col("sex").is_null()})}


def _read_one(path: Path, intake: Intake) -> Table:
    years = sorted(member for member in members(path) if member.name.lower().startswith("yob"))
    if not years and len(locate(intake.renamed(_COLUMNS), intake.header(path, _COLUMNS))) > 1:
        return intake.read(path, _COLUMNS)
    return read_lines(_blocks(years or [path], intake), _LINE, _FIELDS, path, intake)


def _blocks(paths: list[Path], intake: Intake) -> Iterator[bytes]:
    for path in paths:
        with intake.lines(path) as blocks:
            yield from blocks

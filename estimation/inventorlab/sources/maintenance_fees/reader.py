"""USPTO's maintenance fee events, and which of them are renewals."""

from pathlib import Path

import polars as pl

from inventorlab.reading.attrition import Table, sole
from inventorlab.reading.columns import Column
from inventorlab.reading.headerless import read_lines
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import Files
from inventorlab.sources.patent_numbers import with_plain_numbers

_PAYMENTS = (
    "M170 M173 M183 M273 M283 M1551 M2551 M3551 F170 F173 F273",
    "M171 M174 M184 M274 M284 M1552 M2552 M3552 F171 F174 F274",
    "M172 M175 M185 M275 M285 M1553 M2553 M3553 F172 F175 F275",
)
RENEWALS = {code: i for i, codes in enumerate(_PAYMENTS, start=1) for code in codes.split()}
"""The fees of years 4, 8 and 12. Payments of the 1980s and 1990s carry the short codes."""

_PATENT = Column("patent_id", "id", ("patent", "patent_number"), essential=True)
_EVENT = Column("event", "id", ("event_code", "maintenance_fee_event_code"), essential=True)

# The patent field was 7 wide before 2014 and is 13 wide now, so fields are counted from both ends.
_LINE = r"^\s*[0-9A-Za-z]{1,13}[\s,;].*[0-9]{8}[\s,;]+[0-9A-Za-z.]{3,5}\s*$"
_MEMBER = "maintfeeevents_*"
_FIELDS = {_PATENT: r"([0-9A-Za-z]+)", _EVENT: r"([0-9A-Za-z.]+)\s*$"}


def read(files: Files, intake: Intake) -> dict[str, Table]:
    paths = [path for paths in files.values() for path in paths]
    table = sole({path: _read_one(path, intake) for path in paths}, "both lists of all events")
    event = pl.col("event").str.to_uppercase()
    renewal = event.replace_strict(RENEWALS, default=0, return_dtype=pl.Int8)
    table = table.with_frame(table.frame.with_columns(event, renewal=renewal))
    return {"events": with_plain_numbers(table, paths[0], intake)}


def _read_one(path: Path, intake: Intake) -> Table:
    if intake.recognises(path, list(_FIELDS), _MEMBER):
        return intake.read(path, list(_FIELDS), _MEMBER)
    with intake.lines(path, _MEMBER) as blocks:
        return read_lines(blocks, _LINE, _FIELDS, path, intake)

"""PatentsView's bulk tables, in the `g_` layout or the older one, as the same clean tables."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table, sole
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import UNNAMED, Files

_PATENT = Column("patent_id", "id", essential=True)
_INVENTOR = Column("inventor_id", "id", essential=True)
_ASSIGNEE = Column("assignee_id", "id")
_LOCATION = Column("location_id", "id")
_SEQUENCE = Column("assignee_sequence", "integer", ("sequence",), optional=True)
_TYPE = Column("assignee_type", "integer", ("type",))
_ORGANISATION = Column(
    "organisation",
    "text",
    ("disambig_assignee_organization", "organization"),
    optional=True,
    missing=("NULL",),
)
_NAMES = (
    Column("first_name", "text", ("disambig_inventor_name_first", "name_first"), optional=True),
    Column("last_name", "text", ("disambig_inventor_name_last", "name_last"), optional=True),
)

# In the order in which a file of unknown name is tried against them.
COLUMNS = {
    "citations": (_PATENT, Column("cited_id", "id", ("citation_patent_id", "citation_id"), True)),
    "classes": (
        _PATENT,
        Column("class_sequence", "integer", ("cpc_sequence", "sequence")),
        Column("patent_class", "id", ("cpc_class", "subsection_id"), essential=True),
    ),
    "inventors": (
        _PATENT,
        _INVENTOR,
        *_NAMES,
        Column("gender_code", "id", optional=True),
        _LOCATION,
    ),
    "assignees": (_PATENT, _SEQUENCE, _ASSIGNEE, _TYPE, _ORGANISATION),
    "patents": (
        Column("patent_id", "id", ("id",), essential=True),
        Column("patent_type", "id", ("type",)),
        Column("grant_date", "date", ("patent_date", "date")),
        Column("num_claims", "integer", optional=True),
        Column("withdrawn", "flag", optional=True),
    ),
    "applications": (_PATENT, Column("filing_date", "date", ("date",))),
    "locations": (
        Column("location_id", "id", ("id",), essential=True),
        Column("state", "id", ("disambig_state",), optional=True),
        Column("country", "country", ("disambig_country",)),
    ),
    "patent_inventors": (_PATENT, _INVENTOR, _LOCATION),
    "patent_assignees": (_PATENT, _SEQUENCE, _ASSIGNEE),
    "organisations": (Column("assignee_id", "id", ("id",), essential=True), _TYPE, _ORGANISATION),
    # The older tables write NULL for a missing name, and the surname as Null.
    "people": (
        Column("inventor_id", "id", ("id",), essential=True),
        *(replace(name, missing=("NULL",)) for name in _NAMES),
    ),
}
_KEYS = {
    "patents": "patent_id",
    "applications": "patent_id",
    "locations": "location_id",
    "organisations": "assignee_id",
    "people": "inventor_id",
}


def read(files: Files, intake: Intake) -> dict[str, Table]:
    if UNNAMED in files:
        files = {_recognise(files[UNNAMED][0], intake): files[UNNAMED]}
    if "patent_assignees" in files:  # the disambiguated links come before the raw ones
        files = {role: paths for role, paths in files.items() if role != "assignees"}
    for columns in COLUMNS.values():  # some tables alone must not make the others' renames unknown
        intake.renamed(columns)
    roles = sorted(files, key=list(COLUMNS).index)  # the largest first
    with ThreadPoolExecutor(pl.thread_pool_size()) as pool:
        done = pool.map(lambda role: _read_table(role, files[role], intake), roles)
        tables = dict(zip(roles, done, strict=True))
    if "patent_inventors" in tables:
        tables["inventors"] = _linked(tables, "patent_inventors", "people", like="inventors")
    if "patent_assignees" in tables:
        tables["assignees"] = _linked(tables, "patent_assignees", "organisations", like="assignees")
    return dict(sorted(tables.items()))


def _recognise(path: Path, intake: Intake) -> str:
    for role, columns in COLUMNS.items():
        if intake.recognises(path, columns):
            return role
    raise InputError(f"{path} has the header of no PatentsView table. Keep its original name.")


def _read_table(role: str, paths: list[Path], intake: Intake) -> Table:
    table = sole({path: intake.read(path, COLUMNS[role]) for path in paths}, "the same table")
    if role == "patents":
        kind, withdrawn = pl.col("patent_type").str.to_lowercase(), pl.col("withdrawn")
        table = table.with_frame(table.frame.with_columns(kind, withdrawn.fill_null(False)))
    if role == "locations":
        codes = pl.col("state", "country").str.to_uppercase().str.replace_all(".", "", literal=True)
        table = table.with_frame(table.frame.with_columns(codes))
    if role in _KEYS:
        table = table.distinct(_KEYS[role], reason=f"repeated {_KEYS[role]}")
    return table


def _linked(tables: dict[str, Table], links: str, details: str, like: str) -> Table:
    """Take an older link table and its details out of `tables`, joined as their `g_` successor."""
    table = tables.pop(links)
    frame = table.frame
    if details in tables:
        described = tables.pop(details)
        frame = frame.join(described.frame, on=_KEYS[details], how="left", maintain_order="left")
        lost = {f"{details}: {reason}": count for reason, count in described.dropped.items()}
        table = replace(table.also_lost(lost), emptied=table.emptied | described.emptied)
    held = frame.collect_schema()
    return table.with_frame(
        frame.select(
            pl.col(c.name) if c.name in held else pl.lit(None, pl.String).alias(c.name)
            for c in COLUMNS[like]
        )
    )

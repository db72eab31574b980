"""The German employment registers of the IAB: SIAB, and INV-BIO with its patents."""

from dataclasses import replace
from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.catalog import UNNAMED, Files

_YEARS = ((1850, 2100),)
_SEXES = {
    "man": 0,
    "male": 0,
    "Mann": 0,
    "männlich": 0,
    "woman": 1,
    "female": 1,
    "Frau": 1,
    "weiblich": 1,
}
_PERSON = Column("person", "integer", ("persnr_siab", "persnr", "inventor_id"), essential=True)
_ESTABLISHMENT = Column("establishment", "integer", ("betnr_siab", "betnr"))

SPELLS = (
    _PERSON,
    _ESTABLISHMENT,
    Column("start", "date", ("begepi",), essential=True),
    Column("end", "date", ("endepi",), essential=True),
    Column("source", "integer", ("quelle",), optional=True),
    Column("wage", "number", ("tentgelt",)),
    Column("female", "flag", ("frau",), labels=_SEXES),
    Column("birth_year", "integer", ("gebjahr",), valid=_YEARS),
    Column("status", "integer", ("erwstat",), optional=True),
    Column("reason", "integer", ("grund",), optional=True),
)
# Only the comparison with other workers needs these.
JOB_DETAILS = (
    Column("education", "integer", ("ausbildung_imp", "ausbildung")),
    Column("occupation", "integer", ("beruf2010_3",), valid=((11, 999),)),
)
ESTABLISHMENTS = (
    replace(_ESTABLISHMENT, essential=True),
    Column("year", "integer", ("jahr",), essential=True, valid=_YEARS),
    Column("size", "integer", ("az_ges",)),
    Column("mean_wage", "number", ("te_imp_mw",)),
    Column("industry", "integer", ("w08_3_gen", "w93_3_gen", "w73_3_gen", "w08_3")),
)
PLACE = (
    Column("state", "integer", ("ao_bula",), optional=True, valid=((1, 16),)),
    Column("district", "integer", ("ao_kreis",), optional=True, valid=((1000, 16999),)),
)
PATENTS = (
    Column("patent", "id", ("patent_id", "appln_id"), essential=True),
    _PERSON,
    Column("filing_year", "integer", ("appln_filing_year",), essential=True, valid=_YEARS),
    *(Column(f"citations_{years}", "number", essential=True) for years in (3, 4, 5)),
    Column("team_size", "integer", optional=True),
    replace(_ESTABLISHMENT, optional=True),
)


def read_siab(files: Files, intake: Intake) -> dict[str, Table]:
    columns = {"spells": (*SPELLS, *JOB_DETAILS), "establishments": (*ESTABLISHMENTS, *PLACE)}
    return _read(files, intake, columns)


def read_invbio(files: Files, intake: Intake) -> dict[str, Table]:
    columns = {
        "spells": (*SPELLS, *(replace(column, optional=True) for column in JOB_DETAILS)),
        "establishments": (*ESTABLISHMENTS, *PLACE),
        "patents": PATENTS,
    }
    tables = _read(files, intake, columns)
    if "establishments" in tables:
        known = tables["establishments"].frame.select(pl.col("state").count()).collect().item()
        if not known:
            raise InputError(
                f"{next(iter(files.get('establishments') or files[UNNAMED]))} gives no state "
                "(ao_bula or ao_kreis), which the regional rank needs. Export one, or give its "
                "header in reading.<source>.columns.state."
            )
    return tables


def _read(files: Files, intake: Intake, columns: dict[str, tuple[Column, ...]]) -> dict[str, Table]:
    for wanted in columns.values():  # one file alone must not make the others' renames unknown
        intake.renamed(wanted)
    if UNNAMED in files:
        files = {_recognise(files[UNNAMED][0], intake, columns): files[UNNAMED]}
    tidy = {"spells": _spells, "establishments": _establishments, "patents": _patents}
    return {role: tidy[role](intake.read(files[role], columns[role])) for role in sorted(files)}


def _recognise(path: Path, intake: Intake, columns: dict[str, tuple[Column, ...]]) -> str:
    for role, wanted in columns.items():
        if intake.recognises(path, wanted):
            return role
    raise InputError(
        f"{path} has the columns of no table that this source holds. Put one of these words in "
        f"its name, to learn which column is missing: {', '.join(columns)}."
    )


def _spells(table: Table) -> Table:
    return table.drop({"ends before it starts": pl.col("end") < pl.col("start")})


def _establishments(table: Table) -> Table:
    state = pl.coalesce("state", pl.col("district") // 1000)
    table = table.with_frame(table.frame.with_columns(state=state).drop("district"))
    return table.distinct("establishment", "year", reason="repeated establishment and year")


def _patents(table: Table) -> Table:
    negative = pl.min_horizontal("citations_3", "citations_4", "citations_5") < 0
    table = table.drop({"negative citations": negative})
    return table.distinct("patent", "person", reason="repeated patent and inventor")

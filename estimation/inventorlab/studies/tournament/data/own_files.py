"""Reading a user's own file of people, under the user's own headers."""

from collections.abc import Mapping

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import RowCounts
from inventorlab.reading.columns import Column
from inventorlab.reading.frames import read_frame
from inventorlab.studies.tournament.settings import OwnFile


def read_people(
    stated: OwnFile, setting: str, numbers: Mapping[str, str], household: str | None = None
) -> tuple[pl.LazyFrame, RowCounts]:
    """`surname`, any `household`, and `numbers`, which maps their new names to their headers."""
    columns = [Column("surname", "text", given=stated.surname)]
    columns += [Column(name, "number", given=header) for name, header in numbers.items()]
    columns += [Column("household", "id", given=household)] if household else []
    remedy = f"The headers and the rules for reading are set under {setting}."
    try:
        table = read_frame(stated.file, columns, options=stated.reading, remedy=remedy)
    except InputError as error:  # these files are no source, and have reading settings of their own
        raise InputError(str(error).replace("reading.<source>", f"{setting}.reading")) from None
    return table.frame, table.counts


def refuse_negative(
    people: pl.LazyFrame, name: str, header: str, stated: OwnFile, remedy: str
) -> None:
    if (negative := people.filter(pl.col(name) < 0).head(1).collect()).height:
        raise InputError(
            f"{stated.file}: {header} is {negative[name][0]:g} for {negative['surname'][0]}, but "
            f"its log is taken. {remedy}"
        )

"""A model's parameters as a table: symbol, meaning and value."""

import unicodedata
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from inventorlab.core.models import meanings
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Symbol, Table


def symbol(name: str) -> str:
    """`delta_m` is δ_m. A name that is a word has no symbol, and gives an empty text."""
    head, _, index = name.partition("_")
    case = "CAPITAL" if head[:1].isupper() else "SMALL"
    try:
        letter = unicodedata.lookup(f"GREEK {case} LETTER {head.upper().replace('MBD', 'MD')}")
    except KeyError:
        letter = head if len(head) == 1 else ""
    if not letter or len(index) > 4:
        return ""
    return letter + {"": "", "bar": "\u0304"}.get(index, f"_{index}")


def parameter_exhibit(
    parameters: type[BaseModel],
    columns: Mapping[str, Mapping[str, Any]],
    basis: Sequence[Basis],
    *,
    symbols: Mapping[str, str] | None = None,
    leave_out: Collection[str] = (),
    reference: str = "",
    note: str = "",
) -> Exhibit:
    """`columns` gives values by parameter name under each header."""
    rows: list[list[Cell]] = [
        [
            Symbol(text=(symbols or {}).get(name, symbol(name))),
            meaning.removesuffix("."),
            *(_value(values.get(name)) for values in columns.values()),
            name,
        ]
        for name, meaning in meanings(parameters).items()
        if name not in leave_out
    ]
    return Exhibit(
        name="parameters",
        title="The model's parameters",
        reference=reference,
        basis=list(basis),
        content=Table(columns=["Symbol", "Meaning", *columns, "In settings"], rows=rows),
        note=note,
    )


def _value(value: Any) -> Cell:
    if isinstance(value, float):
        decimals = f"{float(f'{value:.3g}'):.12f}".rstrip("0").partition(".")[2]
        return Number(value=value, digits=len(decimals))
    return value if isinstance(value, int | Number | None) else str(value).replace("_", " ")

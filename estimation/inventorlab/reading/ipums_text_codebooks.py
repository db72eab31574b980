"""The Stata command file (.do) and the basic codebook (.cbk) of an IPUMS extract."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from inventorlab.errors import InputError
from inventorlab.reading.archives import open_chunks
from inventorlab.reading.encodings import decode
from inventorlab.reading.ipums_codebook import MAX_BYTES, Codebook, Variable, checked

_INFIX = re.compile(r"\binfix\b")
_FIELD = re.compile(
    r"\b(str\d*|byte|int|long|float|double)\s+([A-Za-z_]\w*)\s+(\d{1,9})(?:\s*-\s*(\d{1,9}))?"
)
_KEPT = re.compile(r'drop if rectype != `?"(\w)"')
_DIVIDED = re.compile(r"^\s*replace (\w+) *= *\1 */ *1(0+)\s*$", re.MULTILINE)
_LABEL = re.compile(r'^\s*label define (\w+?)(?:_lbl|lbl)? +(-?\d{1,18}) +`?"(.*)"', re.MULTILINE)

_HEADING = re.compile(r"^[ \t]*Variable[ \t]+Columns[ \t]+Len\b", re.MULTILINE)
_PLACE = re.compile(
    r"^[ \t]+([A-Z]\w*)[ \t]+(?:q[ \t]+)?(?:([A-Z])[ \t]+)?(\d{1,9})(?:-\d+)?[ \t]+(\d{1,9})\b",
    re.MULTILINE,
)


def read_text(path: Path) -> str:
    content = bytearray()
    with open_chunks(path) as chunks:
        for chunk in chunks:
            content += chunk
            if len(content) > MAX_BYTES:
                raise InputError(
                    f"{path} is larger than {MAX_BYTES >> 20} MB, unlike any IPUMS codebook. "
                    "Download the extract's codebook again."
                )
    return decode(bytes(content)).replace("\r\n", "\n").replace("\r", "\n")


def describes_columns(text: str) -> bool:
    """A user's own do-file may lie beside the extract."""
    return bool((_INFIX.search(text) and _FIELD.search(text)) or _HEADING.search(text))


def from_do_file(text: str, path: Path) -> Codebook:
    """A hierarchical extract has one `infix` for each type of record."""
    decimals = {name.lower(): len(zeros) for name, zeros in _DIVIDED.findall(text)}
    labels: dict[str, dict[int, str]] = defaultdict(dict)
    for name, code, label in _LABEL.findall(text):
        labels[name.lower()][int(code)] = label
    variables = []
    for command in _INFIX.split(text)[1:]:
        fields, _, rest = command.partition("using")
        kept = _KEPT.search(rest)
        variables += [
            Variable(
                name=name.lower(),
                start=int(first) - 1,
                width=int(last or first) - int(first) + 1,
                decimals=decimals.get(name.lower(), 0),
                text=kind.startswith("str"),
                records=(kept[1],) if kept else (),
                labels=labels.get(name.lower(), {}),
            )
            for kind, name, first, last in _FIELD.findall(fields)
        ]
    return checked(path, _merged(variables), "rectype" if _KEPT.search(text) else None)


def from_basic(
    text: str, path: Path, decimals: Mapping[str, int], is_text: Callable[[str], object]
) -> Codebook:
    """It states neither implied decimals nor types, so that the caller has to know them."""
    _, *tables = _HEADING.split(text, maxsplit=1)
    places, _, codes = "".join(tables).partition("Variable Availability Key")
    labels: dict[str, dict[int, str]] = {}
    current: dict[int, str] = {}
    for words in map(str.split, codes.splitlines()):
        if words and re.fullmatch(r"-?\d{1,18}", words[0]):
            current[int(words[0])] = " ".join(words[1:])
        elif words and words[0].isupper():
            current = labels.setdefault(words[0], {})
    hierarchical = re.search(r"File Type:\s*hierarchical", text)
    variables = [
        Variable(
            name=name.lower(),
            start=int(first) - 1,
            width=int(width),
            decimals=decimals.get(name.lower(), 0),
            text=bool(is_text(name.lower())),
            records=(record,) if record and hierarchical else (),
            labels=labels.get(name, {}),
        )
        for name, record, first, width in _PLACE.findall(places)
    ]
    return checked(path, _merged(variables), "rectype" if hierarchical else None)


def _merged(variables: Iterable[Variable]) -> list[Variable]:
    """One entry for a variable that both types of record hold."""
    merged: dict[tuple[str, int], Variable] = {}
    for variable in variables:
        known = merged.get((variable.name, variable.start))
        records = (*known.records, *variable.records) if known else variable.records
        merged[variable.name, variable.start] = replace(variable, records=records)
    return list(merged.values())

"""The codebook of an IPUMS extract: what it says, and reading it from DDI."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from inventorlab.errors import InputError
from inventorlab.reading.archives import open_chunks

MAX_BYTES = 64 << 20
MAX_ELEMENTS = 1_000_000
MAX_RECORD_LENGTH = 100_000
MAX_DECIMALS = 15

_REMEDY = "Download the extract's codebook again."


@dataclass(frozen=True)
class Variable:
    name: str
    """In lower case."""
    start: int
    """The first character, counted from 0."""
    width: int
    decimals: int
    """Implied in fixed-width files, and already applied in all others."""
    text: bool
    records: tuple[str, ...]
    """The record types that hold it, in a hierarchical extract."""
    labels: Mapping[int, str] = field(default_factory=dict)

    @property
    def end(self) -> int:
        return self.start + self.width


@dataclass(frozen=True)
class Codebook:
    path: Path
    variables: tuple[Variable, ...]
    record_type: Variable | None
    """The variable that tells household from person records, in a hierarchical extract."""

    @property
    def record_length(self) -> int:
        return max(variable.end for variable in self.variables)


def read_ddi(path: Path) -> Codebook:
    root = _parse(path)
    variables = [_variable(element, path) for element in root.iterfind("dataDscr/var")]
    if root.find(".//fileStrc[@type='hierarchical']") is None:
        return checked(path, variables, None)
    group = root.find(".//recGrp[@recidvar]")
    return checked(
        path, variables, "rectype" if group is None else group.attrib["recidvar"].lower()
    )


def checked(path: Path, variables: Sequence[Variable], marker: str | None) -> Codebook:
    """`marker` names the variable of record types, in a hierarchical extract."""
    if not variables:
        raise InputError(f"{path} describes no variables, so it is no IPUMS codebook. {_REMEDY}")
    for v in variables:
        if not (0 <= v.start < v.end <= MAX_RECORD_LENGTH and 0 <= v.decimals <= MAX_DECIMALS):
            raise InputError(
                f"{path} puts {v.name.upper():.40} at characters {v.start + 1} to {v.end} with "
                f"{v.decimals} decimals, as no extract does. {_REMEDY}"
            )
    if marker is None:
        return Codebook(path, tuple(variables), None)
    record_type = next((v for v in variables if v.name == marker), None)
    kinds = {kind for variable in variables for kind in variable.records}
    if record_type is None or kinds != {"H", "P"}:
        raise InputError(
            f"{path} describes a hierarchical extract with record types "
            f"{', '.join(sorted(kinds)) or 'unstated'}; only household and person records can "
            "be read. Request the extract as rectangular."
        )
    return Codebook(path, tuple(v for v in variables if v is not record_type), record_type)


def _variable(element: Element, path: Path) -> Variable:
    name = element.get("name") or element.get("ID") or ""
    location = element.find("location")
    place = {} if location is None else location.attrib
    try:
        first, last = int(place["StartPos"]), int(place["EndPos"])
        decimals = int(element.get("dcml") or 0)
    except (KeyError, ValueError):
        raise InputError(f"{path} gives no position for variable {name:.40}. {_REMEDY}") from None
    labels = ((c.findtext("catValu", ""), c.findtext("labl", "")) for c in element.iter("catgry"))
    return Variable(
        name=name.lower(),
        start=first - 1,
        width=last - first + 1,
        decimals=decimals,
        text=element.find("varFormat[@type='character']") is not None,
        records=tuple(element.get("rectype", "").split()),
        labels={int(c): label for c, label in labels if re.fullmatch(r"\s*-?\d{1,18}\s*", c)},
    )


def _parse(path: Path) -> Element:
    """The elements and their attributes, without namespaces."""
    builder = TreeBuilder()
    elements = size = 0

    def refuse(fault: str) -> NoReturn:
        raise InputError(f"{path} {fault}, unlike any IPUMS codebook. {_REMEDY}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal elements
        if (elements := elements + 1) > MAX_ELEMENTS:
            refuse(f"has over {MAX_ELEMENTS:,} elements")
        builder.start(tag.rpartition(":")[2], attributes)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.buffer_text = True
    # Entities can only be declared in a DOCTYPE, so this stops them before any expands.
    parser.StartDoctypeDeclHandler = lambda *_: refuse("declares a DOCTYPE or XML entities")
    try:
        with open_chunks(path) as chunks:
            for chunk in chunks:
                if (size := size + len(chunk)) > MAX_BYTES:
                    refuse(f"is larger than {MAX_BYTES >> 20} MB")
                parser.Parse(chunk)
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise InputError(f"{path} is cut short or is not XML ({error}). {_REMEDY}") from None
    return builder.close()

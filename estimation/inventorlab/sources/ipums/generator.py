"""Writing people as an IPUMS extract: gzipped fixed width, with its DDI codebook."""

import gzip
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import polars as pl
from numpy.typing import NDArray

_BLANK, _ZERO, _MINUS, _NEWLINE = b" 0-\n"


@dataclass(frozen=True)
class Field:
    name: str
    """The lower-case IPUMS name, which is also the column of the frames."""
    width: int
    decimals: int = 0
    text: bool = False


def write_extract(
    folder: Path, name: str, fields: Sequence[Field], blocks: Iterable[pl.DataFrame]
) -> None:
    """Write `<name>.dat.gz` and `<name>.xml` into an existing folder, one block at a time.

    Numbers are given as a reader should find them (a weight of 20.5, a missing score as 999.9).
    A null leaves its field blank, as IPUMS does where a sample lacks a variable.
    """
    with gzip.GzipFile(folder / f"{name}.dat.gz", "wb", compresslevel=1, mtime=0) as file:
        for block in blocks:
            columns = [_characters(block[field.name], field) for field in fields]
            ends = np.full((1, block.height), _NEWLINE, np.uint8)
            file.write(np.vstack([*columns, ends]).T.tobytes())
    _codebook(name, fields).write(folder / f"{name}.xml", encoding="UTF-8", xml_declaration=True)


def _characters(values: pl.Series, field: Field) -> NDArray[np.uint8]:
    """A byte for each position of the field (rows) and each person (columns)."""
    if field.text:
        padded = values.fill_null("").str.slice(0, field.width).str.pad_end(field.width)
        encoded = padded.str.join("").item().encode("iso-8859-1", errors="replace")
        return np.frombuffer(encoded, np.uint8).reshape(-1, field.width).T
    numbers = np.rint(values.cast(pl.Float64).fill_null(0).to_numpy() * 10**field.decimals)
    if not ((numbers < 10**field.width) & (numbers > -(10 ** (field.width - 1)))).all():
        raise ValueError(f"{field.name} has values that do not fit {field.width} characters")
    rest = np.abs(numbers).astype(np.uint32 if field.width < 10 else np.uint64)
    characters = np.empty((field.width, len(values)), np.uint8)
    for position in reversed(range(field.width)):
        tens = rest // 10
        characters[position] = _ZERO + rest - 10 * tens
        rest = tens
    characters[0, numbers < 0] = _MINUS
    characters[:, values.is_null().to_numpy()] = _BLANK
    return characters


def _codebook(name: str, fields: Sequence[Field]) -> ElementTree.ElementTree:
    root = ElementTree.Element("codeBook", xmlns="ddi:codebook:2_5", version="2.5", ID=name)

    def add(parent: ElementTree.Element, path: str, text: str = "", **attributes: object) -> None:
        *folders, tag = path.split("/")
        for folder in folders:
            found = parent.find(folder)
            parent = ElementTree.SubElement(parent, folder) if found is None else found
        ElementTree.SubElement(parent, tag, {k: str(v) for k, v in attributes.items()}).text = text

    add(root, "stdyDscr/citation/titlStmt/titl", "Synthetic people, drawn by inventorlab")
    add(root, "stdyDscr/citation/serStmt/serName", "IPUMS USA layout", abbr="usa")
    add(root, "stdyDscr/citation/serStmt/serInfo", "Not IPUMS data")
    add(root, "stdyDscr/stdyInfo/notes", "Sample: synthetic")
    add(root, "stdyDscr/dataAccs/useStmt/citReq", "None")
    add(root, "stdyDscr/dataAccs/useStmt/conditions", "None")
    add(root, "fileDscr/fileTxt/fileName", f"{name}.dat")
    add(root, "fileDscr/fileTxt/fileCont", "Microdata records")
    add(root, "fileDscr/fileTxt/fileStrc", type="rectangular")
    add(root, "fileDscr/fileTxt/fileType", "ISO-8859-1 data file", charset="ISO-8859-1")
    add(root, "fileDscr/fileTxt/format", "fixed length fields")
    add(root, "fileDscr/fileTxt/filePlac", "Local")
    variables, end = ElementTree.SubElement(root, "dataDscr"), 0
    for field in fields:
        upper = field.name.upper()
        add(variables, "var", ID=upper, name=upper, dcml=field.decimals, intrvl="contin")
        variable = variables[-1]
        add(variable, "location", StartPos=end + 1, EndPos=end + field.width, width=field.width)
        for tag in ("labl", "txt", "concept"):
            add(variable, tag, upper)
        add(variable, "varFormat", schema="other", type="character" if field.text else "numeric")
        end += field.width
    ElementTree.indent(root)
    return ElementTree.ElementTree(root)

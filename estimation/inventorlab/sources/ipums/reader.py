"""IPUMS extracts: fixed width with a DDI codebook, or CSV, Stata and Parquet with or without."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.archives import open_chunks
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import Column, locate, require
from inventorlab.reading.encodings import utf8_lines
from inventorlab.reading.intake import Intake
from inventorlab.reading.ipums_codebook import Codebook, read_codebook
from inventorlab.reading.ipums_fixed_width import FixedWidthFile
from inventorlab.reading.values import present
from inventorlab.sources.catalog import Files, sources

# Codebooks state these only in prose. The longer income codes are those of IPUMS CPS.
MISSING_CODES = {
    "age": (999,),
    "sex": (9,),
    "educ": (99,),
    "statefip": (99,),
    "bpl": (997, 999),
    "nativity": (0,),
    "lit": (0, 9),
    "occ1950": (997, 999),
    "occ1990": (999,),
    "occscore": (0,),
    "incwage": (999_998, 999_999, 99_999_998, 99_999_999),
    "incbus": (999_999, 99_999_998, 99_999_999),
    "incfarm": (999_999, 99_999_998, 99_999_999),
    "incbus00": (999_999,),
    "incbusfm": (99_999,),
    "inctot": (9_999_998, 9_999_999, 999_999_998, 999_999_999),
}
# These run from 0 to 100. Their code, 999.9, is not exact in a Stata float.
_SCORES = ("edscor50", "erscor50", "npboss50", "edscor90", "erscor90", "npboss90")
_MISSING_SCORE = 999

_TEXT = re.compile(r"name.*|.*str|street|histid|rectype|occsoc|indnaics")
_USUAL = [Column(name) for name in ("year", "sample", "serial", "pernum", "perwt", "age", "sex")]


def read_extract(paths: Sequence[Path], columns: Sequence[Column], intake: Intake) -> Table:
    """The people of one or more extracts, stacked, with implied decimals and missing codes applied.

    `paths` are data files and any codebooks; `columns` go by lower-case IPUMS names.
    """
    tables = [_read_one(data, codebook, columns, intake) for data, codebook in _pairs(paths)]
    dropped = sum((Counter(table.dropped) for table in tables), Counter[str]())
    frame = pl.concat((table.frame for table in tables), how="vertical_relaxed")
    frame = frame.with_columns(_without_missing_codes(column) for column in columns)
    coded = [c.name for c in columns if c.essential and c.name in (*MISSING_CODES, *_SCORES)]
    stacked = Table(frame, sum(table.rows for table in tables), dict(dropped))
    return stacked.drop({f"no {name}": pl.col(name).is_null() for name in coded})


def read(files: Files, intake: Intake) -> dict[str, Table]:
    """Every variable of any extract. With several extracts, each table bears its file's name."""
    pairs = _pairs([path for paths in files.values() for path in paths])
    return {
        "people" if len(pairs) == 1 else data.name: read_extract(
            [data, *filter(None, [codebook])], _all_columns(data, codebook, intake), intake
        )
        for data, codebook in pairs
    }


def _all_columns(data: Path, codebook: Path | None, intake: Intake) -> list[Column]:
    if codebook:
        is_text = {v.name: v.text for v in read_codebook(codebook).variables}
    else:
        is_text = _guess_text(data, intake)
    return [Column(name, "text" if text else "number") for name, text in sorted(is_text.items())]


def _guess_text(data: Path, intake: Intake) -> dict[str, bool]:
    """Without a codebook, a variable is text if its name says so or most of its values have letters."""
    header = (name.strip().lower() for name in intake.header(data, _USUAL))
    names = list(dict.fromkeys(name for name in header if name[:1].isalpha()))
    if not names:
        raise _no_codebook(data)
    values = intake.read(data, [Column(name) for name in names]).frame
    stated = (present(Column(name, "number"), pl.String()) for name in names)
    worded = values.select(value.str.contains(r"\pL").mean() > 0.5 for value in stated).collect()
    return {name: bool(worded[name].item() or _TEXT.fullmatch(name)) for name in names}


def _read_one(
    data: Path, codebook: Path | None, columns: Sequence[Column], intake: Intake
) -> Table:
    if locate(intake.renamed(columns), intake.header(data, columns)):
        return intake.read(data, columns)
    if codebook is None:
        raise _no_codebook(data)
    return _read_fixed_width(data, read_codebook(codebook), intake.renamed(columns), intake)


def _read_fixed_width(
    data: Path, codebook: Codebook, columns: Sequence[Column], intake: Intake
) -> Table:
    positions = require(columns, [v.name for v in codebook.variables], codebook.path)
    variables = {name: codebook.variables[position] for name, position in positions.items()}
    file = FixedWidthFile(data, codebook, variables)
    with open_chunks(data) as chunks:
        frame = intake.spill(file.batches(utf8_lines(chunks, data)))
    table = intake.convert(frame, columns, data, sorted(file.malformed_lines))
    # Rounding gives the very number that a CSV file would; division alone can miss its last bit.
    scaled = (
        (pl.col(name) / 10**variable.decimals).round(variable.decimals)
        for name, variable in variables.items()
        if variable.decimals
    )
    return table.with_frame(table.frame.with_columns(scaled))


def _without_missing_codes(column: Column) -> pl.Expr:
    value = pl.col(column.name)
    if column.name in _SCORES:
        return pl.when(value < _MISSING_SCORE).then(value)
    if column.name in MISSING_CODES:
        return pl.when(*(value != code for code in MISSING_CODES[column.name])).then(value)
    return value


def _pairs(paths: Sequence[Path]) -> list[tuple[Path, Path | None]]:
    """Each data file with its codebook. One that is given alone finds the other beside it."""
    if len(paths) == 1:
        beside = sources()["ipums"].find(paths[0].parent).paths
        others = (p for p in beside if _is_codebook(p) != _is_codebook(paths[0]))
        paths = [*paths, *(path for path in others if _stem(path) == _stem(paths[0]))]
    codebooks = {_stem(path): path for path in paths if _is_codebook(path)}
    data = [path for path in paths if not _is_codebook(path)]
    if not data:
        raise InputError(f"{paths[0]} is a codebook with no data file beside it. Add the extract.")
    if len(data) == len(codebooks) == 1:
        return [(data[0], next(iter(codebooks.values())))]
    for stem, copies in Counter(map(_stem, data)).items():
        if copies > 1:
            same = " and ".join(str(path) for path in data if _stem(path) == stem)
            raise InputError(f"{same} are the same extract. Keep one of them.")
    return [(path, codebooks.get(_stem(path))) for path in data]


def _is_codebook(path: Path) -> bool:
    return ".xml" in (suffix.lower() for suffix in path.suffixes)


def _stem(path: Path) -> str:
    return Path(re.sub(r"\.(gz|zip)$", "", path.name.lower())).stem


def _no_codebook(data: Path) -> InputError:
    return InputError(
        f"{data} has no header with IPUMS variable names. If it is a fixed-width extract, put its "
        f"DDI codebook beside it as {_stem(data)}.xml."
    )

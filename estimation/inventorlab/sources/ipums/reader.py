"""IPUMS extracts: fixed width with a codebook, or any table with or without."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table, sole, stack_files
from inventorlab.reading.columns import ROW, Column, locate, require
from inventorlab.reading.intake import Intake
from inventorlab.reading.ipums_fixed_width import FixedWidthFile
from inventorlab.sources.catalog import Files
from inventorlab.sources.ipums import codes
from inventorlab.sources.ipums.extracts import Extract, extracts

_USUAL = [Column(name) for name in ("year", "sample", "serial", "pernum", "perwt", "age", "sex")]
_WHO = [
    Column("_sample", "id", optional=True),
    *(Column(name, "integer", optional=True) for name in ("_datanum", "_serial", "_pernum")),
]
"""With the year, these tell one person from another."""


def read_extract(
    paths: Sequence[Path], columns: Sequence[Column], intake: Intake, one_sample: int | None = None
) -> Table:
    """The people of extracts of IPUMS USA, stacked, each person once.

    `paths` are data files and any codebooks; `columns` go by lower-case IPUMS names. Implied
    decimals and missing codes are applied, and other codes checked. Of several samples of the year
    `one_sample`, only the largest is kept.
    """
    asked = [*map(codes.of_ipums_usa, columns), *_WHO]
    copies: dict[str, dict[Path, Table]] = defaultdict(dict)
    for extract in extracts(paths):
        copies[extract.name][extract.data] = _dated(_read_one(extract, asked, intake))
    table = stack_files([sole(tables, "the same extract") for tables in copies.values()])
    table = _each_once(table, columns)
    if one_sample:
        table = _largest_sample(table, one_sample, paths[0].parent)
    table = _without_missing_codes(table.with_frame(table.frame.select(c.name for c in columns)))
    coded = (
        c.name for c in columns if c.essential and codes.without_missing_codes(c.name) is not None
    )
    return table.drop({f"no {name}": pl.col(name).is_null() for name in coded})


def read(files: Files, intake: Intake) -> dict[str, Table]:
    """Every variable of any extract. With several extracts, each table bears its file's name."""
    found = extracts([path for paths in files.values() for path in paths])
    tables = {}
    for extract in found:
        table = _read_one(extract, _all_columns(extract, intake), intake)
        table = table.with_frame(table.frame.cast({pl.selectors.numeric(): pl.Float64}))
        tables["people" if len(found) == 1 else extract.data.name] = _without_missing_codes(table)
    return tables


def _all_columns(extract: Extract, intake: Intake) -> list[Column]:
    header = (name.strip().lower() for name in intake.header(extract.data, _USUAL))
    names = sorted({name for name in header if name[:1].isalpha()})
    if names and not extract.codebook_path:
        return [Column(name, codes.kind_of(name)) for name in names]
    variables = sorted(extract.codebook.variables, key=lambda variable: variable.name)
    if not extract.states_decimals:
        logging.getLogger("inventorlab").warning(
            f"{extract.codebook_path} does not state implied decimals. They are known for the usual "
            "weights and scores; for other variables, use the extract's .xml or .do file."
        )
    return [Column(v.name, "text" if v.text else "number") for v in variables]


def _read_one(extract: Extract, columns: Sequence[Column], intake: Intake) -> Table:
    header = intake.header(extract.data, columns)
    if locate(intake.renamed(columns), header):
        with suppress(InputError):  # a table with a header can do without its codebook
            labels = {variable.name: variable.labels for variable in extract.codebook.variables}
            columns = [codes.with_labels(c, labels.get(c.name, {})) for c in columns]
        _require(intake.renamed(columns), header, extract.data)
        return intake.read(extract.data, columns)
    codebook = extract.codebook
    columns = intake.renamed(columns)
    positions = _require(columns, [v.name for v in codebook.variables], codebook.path)
    file = FixedWidthFile(
        extract.data, codebook, {name: codebook.variables[i] for name, i in positions.items()}
    )
    with intake.lines(extract.data) as blocks:
        return intake.convert(file.batches(blocks), columns, extract.data, file.malformed_lines)


def _require(columns: Sequence[Column], header: Sequence[str], path: Path) -> dict[str, int]:
    """A variable with a similar name has other codes, so that renaming it is no remedy."""
    found = locate(columns, header)
    if absent := [c.headers[0] for c in columns if c.name not in found and not c.optional]:
        raise InputError(
            f"{path} has no column {', '.join(absent)}. It has {', '.join(header):.300}. Request "
            "the extract again with that variable. If you only renamed it, give its header in "
            "reading.<source>.columns."
        )
    return require(columns, header, path)


def _dated(table: Table) -> Table:
    """Any missing YEAR is taken from SAMPLE, whose code or label starts with it."""
    frame = table.frame
    if (
        "year" in frame.collect_schema()
        and frame.select(pl.col("year").has_nulls()).collect().item()
    ):
        stated = pl.col("_sample").str.extract(r"^(\d{4})(\d\d$| )").cast(pl.Int64)
        frame = frame.with_columns(pl.col("year").fill_null(stated))
    return table.with_frame(frame)


def _each_once(table: Table, columns: Sequence[Column]) -> Table:
    numbered = pl.col("_serial").is_not_null() & pl.col("_pernum").is_not_null()
    if table.frame.filter(numbered).head(1).collect().is_empty():
        return table
    # Serial numbers start anew in each sample. Where none is named, the answers must agree too.
    answers = pl.struct(c.name for c in columns if not c.optional or c.name == "year").hash()
    person = pl.struct(
        *(column.name for column in _WHO),
        answers=pl.when(pl.col("_sample").is_null()).then(answers),
        row=pl.when(~numbered).then(ROW),
    )
    keyed = table.with_frame(table.frame.with_row_index(ROW).with_columns(_person=person))
    return keyed.distinct("_person", reason="the same person twice")


def _largest_sample(table: Table, year: int, folder: Path) -> Table:
    """Each sample's weights add up to the whole population, and one may contain another."""
    sample = pl.col("_sample")
    sizes = table.frame.filter(pl.col("year") == year, sample.is_not_null()).group_by(sample).len()
    largest, *others = sizes.sort("len", sample, descending=True).collect()[
        "_sample"
    ].to_list() or [""]
    if not others:
        return table
    logging.getLogger("inventorlab").warning(
        f"{folder} holds several samples of {year}. Only the largest, {largest}, is used."
    )
    return table.drop({f"in another sample of {year}": sample.is_in(others)})


def _without_missing_codes(table: Table) -> Table:
    schema = table.frame.collect_schema()
    mended = (codes.without_missing_codes(name) for name in schema if schema[name].is_numeric())
    return table.with_frame(table.frame.with_columns(e for e in mended if e is not None))

"""The reading layer: any supported file in, a typed lazy table with counted drops out."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain, count
from pathlib import Path

import polars as pl

from inventorlab.core.validation import require_known
from inventorlab.errors import InputError
from inventorlab.reading import workbooks
from inventorlab.reading.archives import open_chunks
from inventorlab.reading.attrition import Table, stack_files
from inventorlab.reading.columns import ROW, Column, locate, require
from inventorlab.reading.conversion import Conversion
from inventorlab.reading.delimited import DelimitedFile
from inventorlab.reading.encodings import utf8_lines
from inventorlab.reading.inference import infer
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.spill import Spill
from inventorlab.reading.stata import StataFile, is_stata
from inventorlab.reading.unsettled import UnsettledError


@dataclass
class ParquetFile:
    plain: Path
    path: Path

    @property
    def header(self) -> list[str]:
        with self._explained():
            return pl.scan_parquet(self.plain, glob=False).collect_schema().names()

    def batches(self, columns: Sequence[Column]) -> Iterator[pl.DataFrame]:
        positions = require(columns, self.header, self.path)
        chosen = (pl.nth(i).alias(name) for name, i in positions.items())
        with self._explained():
            frame = pl.scan_parquet(self.plain, glob=False).select(chosen)
            yield from _batches(frame.with_row_index(ROW, offset=1))

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (pl.exceptions.PolarsError, OSError) as error:
            raise InputError(
                f"{self.path} is cut short or damaged ({error}). Get it again."
            ) from None


class Intake:
    """Reads a source's files. The tables it returns scan files in `scratch`."""

    def __init__(self, scratch: Path, options: ReadingSettings | None = None) -> None:
        self.options = options or ReadingSettings()
        self._scratch, self._numbers = scratch, count()
        self._asked: dict[str, None] = {}
        self._renames_found: dict[str, bool] = {}
        self._unpacked: dict[tuple[Path, str], tuple[bytes, Path]] = {}
        self._sheets: dict[Path, dict[str, Path]] = {}

    def read(
        self, paths: Path | Sequence[Path], columns: Sequence[Column], member: str = "*"
    ) -> Table:
        """Text, Stata, Parquet or a workbook, packed or not. Several files are stacked."""
        paths = [paths] if isinstance(paths, Path) else paths
        return stack_files([self._read_one(path, self.renamed(columns), member) for path in paths])

    def read_all(self, path: Path) -> Table:
        """Every column that has a name, with the types that the data have."""
        names = dict.fromkeys(name.strip() for name in self.header(path, []) if name.strip())
        if not names:
            raise InputError(f"{path} has no header. Put the columns' names above the data.")
        return self._read_one(path, [Column(name, "any") for name in names], "*", needed=False)

    def header(self, path: Path, columns: Sequence[Column], member: str = "*") -> list[str]:
        """A file's column names; in text, those of the line that names most of `columns`."""
        with self._open(path, self.renamed(columns), member) as file:
            return file.header

    def recognises(self, path: Path, columns: Sequence[Column], member: str = "*") -> bool:
        """Whether a file's header has all of the columns that it must."""
        found = locate(self.renamed(columns), self.header(path, columns, member))
        return all(column.optional or column.name in found for column in columns)

    @contextmanager
    def lines(self, path: Path, member: str = "*") -> Iterator[Iterator[bytes]]:
        """A text file in blocks of whole lines."""
        with open_chunks(path, member) as chunks:
            yield utf8_lines(chunks, path, self.options.encoding)

    def spill(self, batches: Iterable[pl.DataFrame]) -> pl.LazyFrame:
        """Batches parked on disk, so that memory does not grow with the file."""
        spill = Spill(self._new_path)
        for batch in batches:
            spill.add(batch)
        return spill.frame()

    def convert(
        self,
        rows: pl.LazyFrame | Iterable[pl.DataFrame],
        columns: Sequence[Column],
        path: Path,
        malformed_lines: Sequence[int] = (),
    ) -> Table:
        """Type rows that have `ROW` and the columns' names; count what cannot be read.

        `malformed_lines` are those that a parser leaves out of them.
        """
        batches = _batches(rows) if isinstance(rows, pl.LazyFrame) else rows
        conversion = Conversion(columns, path, self.options, self._new_path)
        table = conversion.table(batches, malformed_lines)
        return table.with_frame(table.frame.drop(ROW))

    def check_renames(self) -> None:
        """Refuse a renamed column that no table asked for, and name a header that none has."""
        require_known("column in the reading settings", self.options.columns, self._asked)
        for name in (name for name, found in self._renames_found.items() if not found):
            logging.getLogger("inventorlab").warning(
                f"No file has the header '{self.options.columns[name]}', which the reading "
                f"settings give for {name}."
            )

    def renamed(self, columns: Sequence[Column]) -> list[Column]:
        """The columns, with any headers that the settings give them."""
        self._asked.update(dict.fromkeys(c.name for c in columns if not c.name.startswith("_")))
        own = self.options.columns
        return [replace(c, given=own[c.name]) if c.name in own else c for c in columns]

    def _new_path(self) -> Path:
        return self._scratch / str(next(self._numbers))

    def _read_one(
        self, path: Path, columns: Sequence[Column], member: str, needed: bool = True
    ) -> Table:
        with self._open(path, columns, member) as file:
            for column in (c for c in columns if c.name in self.options.columns):
                if locate([replace(column, only_given=True)], file.header):
                    self._renames_found[column.name] = True
                self._renames_found.setdefault(column.name, False)
            if not isinstance(file, DelimitedFile):
                return self.convert(file.batches(columns), columns, path)
            conversion = Conversion(columns, path, self.options, self._new_path)
            table = conversion.table(file.batches(columns), file.malformed_lines)
        if untyped := [column.name for column in columns if column.kind == "any"]:
            table = table.with_frame(infer(table.frame, untyped, self.options, path, needed))
            table = table.drop({"blank row": pl.all_horizontal(pl.exclude(ROW).is_null())})
        return table.with_frame(table.frame.drop(ROW)).also_lost(file.skipped)

    @contextmanager
    def _open(
        self, path: Path, columns: Sequence[Column], member: str
    ) -> Iterator[DelimitedFile | StataFile | ParquetFile]:
        if (path, member) not in self._unpacked:
            with open_chunks(path, member) as chunks:
                start = next(chunks)
                whole = chain([start], chunks)
                if not (_is_parquet(start) or is_stata(start) or workbooks.is_workbook(start)):
                    yield DelimitedFile(
                        utf8_lines(whole, path, self.options.encoding), path, columns
                    )
                    return
                self._unpacked[path, member] = start[:64], self._on_disk(start, whole, path)
        start, plain = self._unpacked[path, member]
        if _is_parquet(start):
            yield ParquetFile(plain, path)
        elif is_stata(start):
            yield StataFile(plain, path, self.options.encoding)
        else:
            with open_chunks(self._sheet(plain, path, columns)) as chunks:
                yield DelimitedFile(utf8_lines(chunks, path), path, columns)

    def _on_disk(self, start: bytes, chunks: Iterator[bytes], path: Path) -> Path:
        """The file itself, or an unpacked copy for the formats that are not read front to back."""
        if path.is_file():
            with path.open("rb") as file:
                if file.read(len(start)) == start:
                    return path
        with (plain := self._new_path()).open("wb") as file:
            file.writelines(chunks)
        return plain

    def _sheet(self, plain: Path, path: Path, columns: Sequence[Column]) -> Path:
        if plain not in self._sheets:
            self._sheets[plain] = workbooks.sheets(plain, path, self._new_path())
        sheets = self._sheets[plain]
        if self.options.sheet is not None:
            require_known(f"sheet of {path}", [self.options.sheet], sheets)
            return sheets[self.options.sheet]
        headers = {name: self.header(file, columns) for name, file in sheets.items()}
        found = {name: len(locate(columns, header)) for name, header in headers.items()}
        best = max(sheets, key=lambda name: (found[name], len(headers[name]) > 1))
        if found[best] and len(rivals := [n for n in sheets if found[n] == found[best]]) > 1:
            raise UnsettledError(
                f"{path} has these columns in the sheets {', '.join(rivals)}",
                "Save the right sheet as a file of its own",
                "sheet to its name",
            )
        if not columns and len(sheets) > 1:
            logging.getLogger("inventorlab").warning(
                f"{path}: of the sheets {', '.join(sheets)}, only {best} was read."
            )
        return sheets[best]


def _is_parquet(start: bytes) -> bool:
    return start.startswith(b"PAR1")


def _batches(frame: pl.LazyFrame) -> Iterator[pl.DataFrame]:
    """At least one, so that an empty table has its columns."""
    return chain([pl.DataFrame(schema=frame.collect_schema())], frame.collect_batches())

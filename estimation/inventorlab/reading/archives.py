"""The bytes of a file, however it is packed. The content tells the packing; the name is not trusted.

A file inside an archive has a path like any other: `all.zip/tables/g_patent.tsv`.
"""

import io
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO

from inventorlab.core.progress import report_progress
from inventorlab.errors import InputError
from inventorlab.reading import unpacking

CHUNK = 1 << 22
MAX_EXPANSION = 200
"""Unpacked over packed bytes so far, checked beyond the first 64 MB. Real tables stay below 40."""
MAX_LAYERS = 5
MAX_MEMBERS = 10_000

PACKED_SUFFIXES = (".zip", ".gz", ".tgz", ".bz2", ".tbz2", ".xz", ".txz", ".tar")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
TABLE_SUFFIXES = (
    ".csv",
    ".tsv",
    ".tab",
    ".txt",
    ".dat",
    ".asc",
    ".dta",
    ".parquet",
    *WORKBOOK_SUFFIXES,
)
CODEBOOK_SUFFIXES = (".xml", ".do", ".cbk")

_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "META-INF/manifest.xml"}
_DAMAGE = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    NotImplementedError,
    UnicodeDecodeError,
)
_UNREAD = {
    b"7z\xbc\xaf\x27\x1c": "a 7-Zip archive. Unpack it first",
    b"Rar!\x1a\x07": "a RAR archive. Unpack it first",
    b"\x28\xb5\x2f\xfd": "packed with Zstandard. Unpack it first",
    b"%PDF-": "a PDF document, not a table. Download the data file",
    b"$FL2@": "an SPSS file. Save it as CSV or Stata",
    b"$FL3@": "an SPSS file. Save it as CSV or Stata",
    b"\0" * 12 + b"\xc2\xea\x81\x60": "a SAS file. Save it as CSV or Stata",
    b"X\n\0\0\0": "an R file. Save it as CSV, Stata or Parquet",
    b"RDX3\n": "an R file. Save it as CSV, Stata or Parquet",
    b"ARROW1": "a Feather file. Save it as Parquet",
    b"SQLite format 3": "an SQLite database. Export the table as CSV",
    b"version https://git-lfs": "a Git LFS pointer, not the data. Run `git lfs pull`",
}

Opener = Callable[[], IO[bytes]]


def on_disk(path: Path) -> Path:
    """The file itself, or the archive that holds it."""
    return next((outer for outer in path.parents if outer.is_file()), path)


def members(path: Path) -> list[Path]:
    """The files in a zip or tar archive, and none for any other file."""
    with _opened(path) as (_, held, _):
        return [path / name for name in held or ()]


@contextmanager
def open_chunks(path: Path, member: str = "*") -> Iterator[Iterator[bytes]]:
    """The unpacked content in chunks.

    `member` is a lower-case pattern that picks the file from an archive that holds several.
    """
    with _opened(path) as (file, held, layers):
        while held is not None:
            file, held = layers.peel(held[_choose(list(held), member, path)]())
        yield _chunks(file, path)


def check_workbook(plain: Path, path: Path) -> None:
    """Hold the parts of a zipped workbook to the limits of any archive."""
    with _explained(path), plain.open("rb") as file:
        if zipfile.is_zipfile(file):
            layers = _Layers(path, file)
            parts = zipfile.ZipFile(file).infolist()
            total = 0
            for part in parts:
                for piece in unpacking.zip_member(file, part, path):
                    layers.check(total := total + len(piece))


@contextmanager
def _opened(path: Path) -> Iterator[tuple[IO[bytes], dict[str, Opener] | None, "_Layers"]]:
    outer = on_disk(path)
    with _explained(path), outer.open("rb") as packed:
        layers = _Layers(path, packed)
        file, held = layers.peel(packed)
        inner = path.relative_to(outer).parts
        while inner:
            names = ("/".join(inner[:length]) for length in range(1, len(inner) + 1))
            name = next((name for name in names if name in (held or ())), None)
            if held is None or name is None:
                raise InputError(f"{outer} holds no {'/'.join(inner)}. Check the path.")
            file, held = layers.peel(held[name]())
            inner = inner[name.count("/") + 1 :]
        yield file, held, layers


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise InputError(f"{path} is cut short or damaged ({error}). Download it again.") from None
    except MemoryError:
        raise InputError(
            f"{path} is damaged: it claims more than the memory holds. Get it again."
        ) from None
    except (FileNotFoundError, PermissionError, IsADirectoryError) as error:
        raise InputError(f"Cannot open {error.filename}: {error.strerror}.") from None


@dataclass
class _Layers:
    """Takes one file's packings off, holding them all to one limit."""

    path: Path
    packed: IO[bytes]
    count: int = 0
    furthest: int = 0

    def peel(self, file: IO[bytes]) -> tuple[IO[bytes], dict[str, Opener] | None]:
        """A file without its compression, and its members if it is an archive."""
        while True:
            start = file.read(512)
            file.seek(0)
            if (compressed := unpacking.compression(start)) is None:
                return file, self._members(file, start)
            file = self._stream(partial(compressed, file))

    def check(self, unpacked: int) -> None:
        self.furthest = max(self.furthest, self.packed.tell())
        if unpacked > max(64 << 20, MAX_EXPANSION * self.furthest):
            raise InputError(
                f"{self.path} unpacks to over {MAX_EXPANSION} times its size, as no real table "
                "does. If you trust it, unpack it yourself."
            )

    def _members(self, file: IO[bytes], start: bytes) -> dict[str, Opener] | None:
        held: dict[str, Opener]
        if start.startswith((b"PK\3\4", b"PK\5\6")):
            entries = zipfile.ZipFile(file).infolist()
            file.seek(0)
            self.furthest = 0  # the directory at the end says nothing of what has been unpacked
            if _WORKBOOK_PARTS & {entry.filename for entry in entries}:
                return None
            held = {
                e.filename: partial(self._stream, partial(unpacking.zip_member, file, e, self.path))
                for e in entries
                if not e.is_dir()
            }
        elif start[257:262] == b"ustar":
            archive = tarfile.TarFile(fileobj=file)
            listed = list(islice(archive, MAX_MEMBERS + 1))
            if len(listed) > MAX_MEMBERS:
                raise InputError(f"{self.path} holds over {MAX_MEMBERS:,} files. Unpack the table.")
            held = {
                e.name: partial(self._stream, partial(unpacking.tar_member, archive, e))
                for e in listed
                if e.isfile()
            }
        else:
            return None
        named = ((_within(name), opener) for name, opener in held.items())
        return {str(name): opener for name, opener in named if not _hidden(name)}

    def _stream(self, pieces: Callable[[], Iterator[bytes]]) -> IO[bytes]:
        self.count += 1
        if self.count > MAX_LAYERS:
            raise InputError(f"{self.path} is packed over {MAX_LAYERS} times. Unpack it first.")
        return io.BufferedReader(unpacking.Replay(pieces, self.check))


def _within(name: str) -> PurePosixPath:
    parts = name.replace("\\", "/").split("/")
    return PurePosixPath(*(part for part in parts if part not in ("", ".", "..")))


def _hidden(name: PurePosixPath) -> bool:
    return not name.name or name.name.startswith((".", "~$")) or "__MACOSX" in name.parts


def _choose(names: list[str], pattern: str, path: Path) -> str:
    plain = {name: PurePosixPath(name.lower()) for name in names}
    tables = [
        name
        for name, lower in plain.items()
        if lower.suffix in (*TABLE_SUFFIXES, *PACKED_SUFFIXES, "")
        and not lower.name.startswith(("readme", "license"))
    ]
    if len(tables) > 1:
        tables = [name for name in tables if plain[name].match(pattern)]
    if len(tables) > 1:  # the Census Bureau gives each table as text and as a workbook
        tables = [name for name in tables if plain[name].suffix not in WORKBOOK_SUFFIXES]
    if len(names) == 1:
        tables = names
    if len(tables) != 1:
        held = ", ".join(names[:8]) or "nothing"
        raise InputError(f"{path} should hold one data file but holds {held}. Unzip the right one.")
    return tables[0]


def _chunks(file: IO[bytes], path: Path) -> Iterator[bytes]:
    total = 0
    while chunk := file.read(CHUNK):
        if total == 0:
            _refuse_other_formats(chunk, path)
        total += len(chunk)
        report_progress(f"reading {path.name}: {total / 1e6:,.0f} MB")
        yield chunk
    if total == 0:
        raise InputError(f"{path} is empty. Download or export it again.")


def _refuse_other_formats(start: bytes, path: Path) -> None:
    if start[:200].lstrip().lower().startswith((b"<!doctype html", b"<html")):
        raise InputError(f"{path} is a web page, not data. Sign in and download it again.")
    for mark, verdict in _UNREAD.items():
        if start.startswith(mark):
            raise InputError(f"{path} is {verdict}.")

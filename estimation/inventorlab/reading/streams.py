"""Bytes from plain, gzip and zip files, and their text as UTF-8."""

import codecs
import gzip
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, cast

from inventorlab.core.progress import report_progress
from inventorlab.errors import InputError

CHUNK = 1 << 22
MAX_LINE_BYTES = 1 << 22
MAX_EXPANSION = 200
"""Unpacked over packed bytes so far, checked beyond the first 64 MB. Real tables stay below 40."""

_ZIP_METHODS = {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA}
_DATA_SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".dat", ".dta", ".parquet", ".asc", ""}


@contextmanager
def open_chunks(path: Path, member: str = "*") -> Iterator[Iterator[bytes]]:
    """The unpacked content in chunks. The first bytes tell the packing; the name is not trusted.

    `member` is a lower-case pattern that picks the file from a zip archive that holds several.
    """
    try:
        with ExitStack() as stack:
            packed = stack.enter_context(path.open("rb"))
            file: IO[bytes] = packed
            magic = file.read(4)
            file.seek(0)
            if magic == b"PK\x03\x04":
                archive = stack.enter_context(zipfile.ZipFile(file))
                file = stack.enter_context(archive.open(_choose(archive, member, path)))
            elif magic[:2] == b"\x1f\x8b":
                file = cast(IO[bytes], stack.enter_context(gzip.GzipFile(fileobj=file)))
            yield _chunks(file, packed, path)
    except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise InputError(f"{path} is cut short or damaged ({error}). Download it again.") from None
    except (FileNotFoundError, PermissionError) as error:
        raise InputError(f"Cannot open {error.filename}: {error.strerror}.") from None


def _choose(archive: zipfile.ZipFile, pattern: str, path: Path) -> zipfile.ZipInfo:
    if "xl/workbook.xml" in archive.namelist():
        raise InputError(f"{path} is an Excel workbook. Save the sheet as CSV.")
    members = [
        entry
        for entry in archive.infolist()
        if not entry.is_dir()
        and (name := PurePosixPath(entry.filename.lower())).suffix in _DATA_SUFFIXES
        and not name.name.startswith((".", "readme", "license"))
    ]
    if len(members) > 1:
        members = [m for m in members if PurePosixPath(m.filename.lower()).match(pattern)]
    if len(members) != 1:
        held = ", ".join(archive.namelist()[:8])
        raise InputError(f"{path} should hold one data file but holds {held}. Unzip the right one.")
    entry = members[0]
    if entry.flag_bits & 1 or entry.compress_type not in _ZIP_METHODS:
        raise InputError(f"{path} is encrypted or packed by an unusual method. Unzip it first.")
    return entry


def _chunks(file: IO[bytes], packed: IO[bytes], path: Path) -> Iterator[bytes]:
    total = 0
    while chunk := file.read(CHUNK):
        if total == 0 and chunk[:200].lstrip().lower().startswith((b"<!doctype html", b"<html")):
            raise InputError(f"{path} is a web page, not data. Sign in and download it again.")
        total += len(chunk)
        report_progress(f"reading {path.name}: {total / 1e6:,.0f} MB")
        if total > max(64 << 20, MAX_EXPANSION * packed.tell()):
            raise InputError(
                f"{path} unpacks to over {MAX_EXPANSION} times its size, as no real table does. "
                "If you trust it, unpack it yourself."
            )
        yield chunk
    if total == 0:
        raise InputError(f"{path} is empty. Download or export it again.")


def utf8_lines(chunks: Iterator[bytes], path: Path) -> Iterator[bytes]:
    """Blocks of whole lines as UTF-8 with LF ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding: str | None = None  # settled by the first line that is not ASCII
    lines_before = 0
    for block in _whole_lines(_narrow(chunks, path), path):
        if not block.isascii():
            encoding = encoding or _guess(block)
            try:
                block = _as_utf8(block, encoding)
            except UnicodeDecodeError as error:
                line = lines_before + block.count(b"\n", 0, error.start) + 1
                raise InputError(
                    f"{path}, line {line}: the text is not {encoding} throughout. "
                    "Save the file as UTF-8."
                ) from None
        lines_before += block.count(b"\n")
        yield block


def _guess(block: bytes) -> str:
    """Windows-1252 text almost never contains a valid multi-byte UTF-8 character."""
    text = block.decode("utf-8", errors="replace")
    invalid = text.count("\ufffd") - block.count("\ufffd".encode())
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    return "UTF-8" if 2 * invalid <= beyond_ascii else "Windows-1252"


def _as_utf8(block: bytes, encoding: str) -> bytes:
    # Western text never has four accented letters in a row; Cyrillic or Asian code pages do.
    if encoding != "UTF-8" and (run := re.search(rb"[\x80-\xff]{4}", block)):
        raise UnicodeDecodeError(encoding, block, *run.span(), "another code page")
    return unicodedata.normalize("NFC", block.decode(encoding)).encode()


def _narrow(chunks: Iterator[bytes], path: Path) -> Iterator[bytes]:
    """Drop a byte-order mark, and turn the wide encodings into UTF-8."""
    first = next(chunks)
    if first.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        wide = "utf-32"
    elif first.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        wide = "utf-16"
    elif b"\0" in first[:2]:
        wide = "utf-16-be" if first[0] == 0 else "utf-16-le"
    else:
        yield first.removeprefix(codecs.BOM_UTF8)
        yield from chunks
        return
    decoder = codecs.getincrementaldecoder(wide)()
    try:
        yield decoder.decode(first).encode()
        yield from (decoder.decode(chunk).encode() for chunk in chunks)
        decoder.decode(b"", final=True)
    except UnicodeError:
        raise InputError(f"{path} is not valid {wide} text. Save it as UTF-8.") from None


def _whole_lines(chunks: Iterator[bytes], path: Path) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        data = rest + chunk
        held = b"\r" if data.endswith(b"\r") else b""  # its LF may open the next chunk
        if b"\r" in data:
            data = data.removesuffix(held).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        end = data.rfind(b"\n") + 1
        rest = data[end:] + held
        if len(rest) > MAX_LINE_BYTES:
            raise InputError(f"{path} has a line of over 4 MB, so it is no table. Check the file.")
        if end:
            yield data[:end]
    if last := rest.rstrip(b"\r\x1a"):
        yield last + b"\n"

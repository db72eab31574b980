"""Text as UTF-8, from whichever encoding it was saved in."""

import codecs
import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from inventorlab.errors import InputError
from inventorlab.reading.unsettled import UnsettledError

MAX_LINE_BYTES = 1 << 22

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SURELY_UTF8 = re.compile(
    rb"[\xc3-\xc5][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|(?:[\xc2-\xdf][\x80-\xbf]){2}"
)
# Western text never has four accented letters in a row, as Cyrillic and Asian code pages do, nor
# signs inside a word, where the Mac and DOS code pages keep their accented letters.
_NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[a-z][\x8a\x8c\x8e]"
    rb"|[A-Za-z]([\x82-\x84\x86-\x89\x9f\xa1-\xa8\xac\xaf\xb1-\xb3\xb6\xb8\xb9\xbc-\xbf]+)[a-z]"
)
_STRAY = re.compile("[\udc80-\udcff]+")


def decode(raw: bytes) -> str:
    """A short text. Bytes that are not UTF-8 are Windows-1252, and garble nothing around them."""
    if wide := _wide(raw):
        return raw.decode(wide, errors="replace")
    return _STRAY.sub(_as_western, raw.decode("utf-8-sig", errors="surrogateescape"))


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")


def utf8_lines(chunks: Iterator[bytes], path: Path, encoding: str | None = None) -> Iterator[bytes]:
    """Blocks of whole lines as UTF-8 with LF ends. Without `encoding`, the content tells it."""
    lines_before, warned = 0, False
    for block in _whole_lines(_declared(chunks, path, encoding), path):
        if (stray := _first_stray(block)) is not None:
            mixed = _SURELY_UTF8.search(block)
            _check_western(block, bool(mixed), path, lines_before)
            if mixed and not warned:
                line, warned = lines_before + block.count(b"\n", 0, stray) + 1, True
                logging.getLogger("inventorlab").warning(
                    f"{path}, line {line}: some bytes of this UTF-8 file are not UTF-8. They were "
                    "read as Windows-1252; check the accented letters there."
                )
            block = (decode(block) if mixed else block.decode("cp1252")).encode()
        lines_before += count_lines(block)
        yield block


def count_lines(block: bytes) -> int:
    import numpy as np  # several times quicker than bytes.count, and not loaded to plan a run

    return int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))


def _first_stray(block: bytes) -> int | None:
    try:
        if not block.isascii():
            block.decode()
    except UnicodeDecodeError as error:
        return error.start
    return None


def _check_western(block: bytes, mixed: bool, path: Path, lines_before: int) -> None:
    if mixed:  # only the runs of bytes that are not wholly UTF-8 are in question
        block = re.sub(rb"[\x80-\xff]+", lambda run: _verdict(run[0]), block)
    if foreign := _NOT_WESTERN.search(block):
        line = lines_before + block.count(b"\n", 0, foreign.start()) + 1
        raise UnsettledError(
            f"{path}, line {line}: the text is neither UTF-8 nor Windows-1252",
            "Save the file as UTF-8",
            "encoding to its encoding, such as cp1251 or mac_roman",
        )


def _verdict(run: bytes) -> bytes:
    """Nothing for UTF-8, and a byte that Windows-1252 lacks for what is so only in part."""
    if _first_stray(run) is None:
        return b""
    return b"\x81" if run.decode(errors="ignore") else run


def _wide(start: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by the zeros around a first Latin letter."""
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    if start[:3] == b"\0\0\0" or start[1:4] == b"\0\0\0":
        return "utf-32-le" if start[0] else "utf-32-be"
    if b"\0" in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    return None


def _declared(chunks: Iterator[bytes], path: Path, encoding: str | None) -> Iterator[bytes]:
    """Drop a byte-order mark, and turn a wide or stated encoding into UTF-8."""
    first = next(chunks)
    # One setting covers all of a source's files, some of which may be UTF-8 already.
    with suppress(UnicodeDecodeError):
        if encoding and not first.isascii():
            codecs.utf_8_decode(first, "strict", False)
            encoding = None
    if (encoding := _wide(first) or encoding) is None:
        yield first.removeprefix(codecs.BOM_UTF8)
        yield from chunks
        return
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        yield from (decoder.decode(chunk).encode() for chunk in chain([first], chunks))
        decoder.decode(b"", final=True)
    except UnicodeError:
        raise InputError(f"{path} is not valid {encoding} text. Save it as UTF-8.") from None


def _whole_lines(chunks: Iterator[bytes], path: Path) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        if b"\r" in chunk or rest.endswith(b"\r"):
            chunk, rest = rest + chunk, b""
            held = chunk[len(chunk.rstrip(b"\r")) :]  # their LF may open the next chunk
            chunk = chunk.removesuffix(held).replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
            chunk = chunk.replace(b"\r", b"\n") + held
        if end := chunk.rfind(b"\n") + 1:
            yield b"".join([rest, memoryview(chunk)[:end]])
            rest = b""
        rest += chunk[end:]
        if len(rest) > MAX_LINE_BYTES:
            raise InputError(f"{path} has a line of over 4 MB, so it is no table. Check the file.")
    if last := rest.rstrip(b"\r\x1a"):
        yield last + b"\n"

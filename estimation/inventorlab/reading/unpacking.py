"""Decompression in pieces of bounded size, so that no archive can fill the memory."""

import bz2
import io
import lzma
import re
import struct
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO, Any

import inflate64
from isal import igzip, igzip_lib, isal_zlib

from inventorlab.errors import InputError

_PIECE = 1 << 20
_SIP = 1 << 10
"""Input for the decoders whose output cannot be capped. It expands to 32 MB at most."""
_DEFLATE64 = 9
_DAMAGE: Any = (OSError, ValueError, MemoryError, igzip_lib.IsalError, struct.error)


class Replay(io.RawIOBase):
    """Pieces as a file. Seeking back starts them again, which lets archives lie in archives."""

    def __init__(self, pieces: Callable[[], Iterator[bytes]], check: Callable[[int], None]) -> None:
        self._start, self._check = pieces, check
        self._rewind()

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._position

    def readinto(self, buffer: Any) -> int:
        taken = self._take(len(buffer))
        buffer[: len(taken)] = taken
        return len(taken)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        while whence == io.SEEK_END and self._take(_PIECE):
            pass
        target = offset if whence == io.SEEK_SET else self._position + offset
        if target < self._position:
            self._rewind()
        while self._position < target and self._take(target - self._position):
            pass
        return self._position

    def _rewind(self) -> None:
        self._pieces = filter(None, self._start())
        self._held, self._position = memoryview(b""), 0

    def _take(self, most: int) -> memoryview:
        if not self._held:
            try:
                self._held = memoryview(next(self._pieces, b""))
            except _DAMAGE as error:
                raise zipfile.BadZipFile(str(error) or "it asks for too much memory") from None
            self._check(self._position + len(self._held))
        taken, self._held = self._held[:most], self._held[most:]
        self._position += len(taken)
        return taken


def compression(start: bytes) -> Callable[[IO[bytes]], Iterator[bytes]] | None:
    """What unpacks a file that starts so, if it is gzip, bzip2 or xz."""
    if start.startswith(b"\x1f\x8b"):
        return partial(_whole, igzip.open)
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", start):
        return partial(_whole, bz2.open)
    return partial(_whole, lzma.open) if start.startswith(b"\xfd7zXZ\0") else None


def _whole(unpack: Callable[[IO[bytes]], Any], file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    yield from iter(partial(unpack(file).read, _PIECE), b"")


def tar_member(archive: tarfile.TarFile, entry: tarfile.TarInfo) -> Iterator[bytes]:
    if file := archive.extractfile(entry):
        yield from iter(partial(file.read, _PIECE), b"")


def zip_member(file: IO[bytes], entry: zipfile.ZipInfo, path: Path) -> Iterator[bytes]:
    """`zipfile` lacks Deflate64, which Windows uses for large files, and caps only Deflate."""
    if entry.flag_bits & 1 or entry.compress_type not in _DECODERS:
        raise InputError(f"{path} is encrypted or packed by an unusual method. Unzip it first.")
    file.seek(entry.header_offset + 26)
    file.read(sum(struct.unpack("<HH", file.read(4))))
    checksum = 0
    for piece in _DECODERS[entry.compress_type](_stored(file, entry.compress_size)):
        checksum = isal_zlib.crc32(piece, checksum)
        yield piece
    if checksum != entry.CRC:
        raise zipfile.BadZipFile(f"wrong checksum for {entry.filename}")


def _stored(file: IO[bytes], size: int) -> Iterator[bytes]:
    while size and (piece := file.read(min(size, _PIECE >> 4))):
        size -= len(piece)
        yield piece


def _capped(new_decoder: Callable[[], Any], packed: Iterator[bytes]) -> Iterator[bytes]:
    decoder = new_decoder()
    for piece in packed:
        yield decoder.decompress(piece, _PIECE)
        while not (decoder.needs_input or decoder.eof):
            yield decoder.decompress(b"", _PIECE)
        if decoder.eof:
            return


def _sipped(decode: Callable[[bytes], bytes], packed: Iterator[bytes]) -> Iterator[bytes]:
    for piece in packed:
        for start in range(0, len(piece), _SIP):
            yield decode(piece[start : start + _SIP])


_DECODERS: dict[int, Callable[[Iterator[bytes]], Iterator[bytes]]] = {
    zipfile.ZIP_STORED: iter,
    zipfile.ZIP_DEFLATED: partial(_capped, igzip_lib.IgzipDecompressor),
    zipfile.ZIP_BZIP2: partial(_capped, bz2.BZ2Decompressor),
    zipfile.ZIP_LZMA: lambda packed: _sipped(zipfile.LZMADecompressor().decompress, packed),  # type: ignore[attr-defined]
    _DEFLATE64: lambda packed: _sipped(inflate64.Inflater().inflate, packed),
}

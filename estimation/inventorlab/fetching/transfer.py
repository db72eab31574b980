"""One file from a service to the disk: resumed where it broke off, and verified."""

import hashlib
import re
import time
from collections.abc import Callable
from pathlib import Path

import requests

from inventorlab.errors import InputError
from inventorlab.fetching.connection import PAUSES, Connection, FetchError
from inventorlab.fetching.offers import Remote
from inventorlab.reading.archives import members, open_chunks
from inventorlab.sources.file_names import is_packed

BLOCK = 1 << 16  # a block that is cut short is lost
MOST_CUTS = 200

Advance = Callable[[int], None]
"""Told how many bytes of the file are on disk."""


def transfer(connection: Connection, remote: Remote, folder: Path, advance: Advance) -> Path:
    """Gives the finished file in `folder`. Until it is verified it has another name."""
    path = folder / remote.name
    if path.exists() and not _fault(path, remote):
        advance(path.stat().st_size)
        return path  # an earlier attempt got this far
    part, version = (folder / f"{remote.name}.{suffix}" for suffix in ("part", "version"))
    for resumed in (True, False) if part.exists() else (False,):
        _receive(connection, remote, part, version, advance)
        if not (fault := _fault(part, remote)):
            version.unlink(missing_ok=True)
            return part.replace(path)
        part.unlink()
        if resumed:  # the start may be that of an older file
            connection.say(f"{remote.name} {fault}, so it is downloaded afresh.")
    raise FetchError(f"{remote.name} from {connection.service} {fault}. It was not kept.")


def _receive(
    connection: Connection, remote: Remote, part: Path, version: Path, advance: Advance
) -> None:
    """Cut connections are taken up again for as long as each gets further."""
    part.touch()
    pauses, furthest = iter(PAUSES), part.stat().st_size
    for _ in range(MOST_CUTS):
        try:
            if part.stat().st_size == remote.size or _append(
                connection, remote, part, version, advance
            ):
                return
        except requests.RequestException:
            pass
        if part.stat().st_size > furthest:
            pauses, furthest = iter(PAUSES), part.stat().st_size
        elif pause := next(pauses, 0):
            time.sleep(pause)
        else:
            break
    raise FetchError(
        f"The connection to {connection.service} keeps breaking during {remote.name}. "
        "The same command goes on from where it stopped."
    )


def _append(
    connection: Connection, remote: Remote, part: Path, version: Path, advance: Advance
) -> bool:
    """One request. True if the file is then whole."""
    have = part.stat().st_size
    headers = {"Range": f"bytes={have}-"} if have else {}
    if have and version.exists():
        headers["If-Range"] = version.read_text()
    try:
        reply = connection.open(remote.link, headers)
    except FetchError as error:
        if error.status != 416 or not have:
            raise
        part.write_bytes(b"")  # the file is now shorter than our start of it
        return False
    with reply, part.open("r+b") as file:
        stated = re.match(r"bytes (\d+)-\d+/(\d*)", reply.headers.get("Content-Range", ""))
        start = int(stated[1]) if reply.status_code == 206 and stated else 0
        file.truncate(start if start <= have else 0)
        if start > have:
            return False
        file.seek(start)
        tag = reply.headers.get("ETag", "")
        if mark := reply.headers.get("Last-Modified") if tag[:2] in ("", "W/") else tag:
            version.write_text(mark)
        for block in reply.iter_content(BLOCK):
            if file.tell() == 0 and _is_web_page(block, reply):
                raise FetchError(f"{connection.service} sent a web page in place of {remote.name}.")
            file.write(block)
            advance(file.tell())
            if remote.size is not None and file.tell() > remote.size:
                break
        size = remote.size or (int(stated[2]) if stated and stated[2] else 0)
        return file.tell() >= size


def _is_web_page(start: bytes, reply: requests.Response) -> bool:
    text = start[:1000].removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    said = "html" in reply.headers.get("Content-Type", "")
    return text.startswith(b"<") and (b"<html" in text or (said and not text.startswith(b"<?xml")))


def _fault(path: Path, remote: Remote) -> str:
    """Without a published checksum, an archive is held to the checksums that it carries."""
    if remote.size is not None and path.stat().st_size != remote.size:
        return "does not have the size that was listed"
    if path.stat().st_size == 0:
        return "is empty"
    if remote.checksum:
        algorithm, expected = remote.checksum
        matches = digest(path, algorithm) == expected.lower()
        return "" if matches else f"does not have the published {algorithm} checksum"
    if is_packed(Path(remote.name)):
        try:
            held = members(path)
            if remote.name.endswith(".zip") and not held:
                return "is no zip archive"
            for member in held or [path]:
                _read_through(member)
        except InputError:
            return "is a damaged archive"
    return ""


def _read_through(member: Path) -> None:
    if Path(member.name.lower()).suffix in (".dta", ".csv", ".tsv", ".dat", ".part", ".gz"):
        with open_chunks(member) as chunks:
            for _ in chunks:
                pass


def digest(path: Path, algorithm: str = "sha256") -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(
            file, lambda: hashlib.new(algorithm, usedforsecurity=False)
        ).hexdigest()

"""What a source's `download.py` is asked, and what it answers."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from inventorlab.fetching.connection import Connection, FetchError
from inventorlab.sources.catalog import Found


@dataclass(frozen=True)
class Request:
    found: Mapping[str, Found]
    """What the user has already."""
    say: Callable[[str], None]
    mirror: str | None = None
    extras: frozenset[str] = frozenset()
    """Optional parts, by the names of the command's switches."""
    variables: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Further variables that the settings name, by source."""

    def connect(self, service: str, home: str, key: str = "") -> Connection:
        return Connection(service, home, self.say, self.mirror, key)


@dataclass(frozen=True)
class Remote:
    """One file on a service."""

    name: str
    link: str
    size: int | None = None
    checksum: tuple[str, str] | None = None
    """The algorithm and the digest."""

    def __post_init__(self) -> None:
        if not re.fullmatch(r"\w[\w .()+-]{0,150}", self.name):
            raise FetchError(
                f"The service names a file {self.name!a:.100}, which is no plain name."
            )


@dataclass(frozen=True)
class Offer:
    connection: Connection
    sources: tuple[str, ...]
    """Those that it supplies."""
    files: Sequence[Remote] = ()
    order: Callable[[Path], Sequence[Remote]] | None = None
    """For files that are made to order. It may keep notes in the folder that it is given."""
    unpack: Callable[[list[Path]], dict[str, list[Path]]] | None = None
    """For an archive: picks each source's files from among its members."""
    notes: Sequence[str] = ()
    """Said before the download, and kept in its record."""
    room: int = 0
    """Bytes that unpacking takes."""


def plain_get(connection: Connection, link: str) -> Remote:
    """A file that no listing describes. Some servers refuse HEAD, so one byte is asked for."""
    with connection.open(link, {"Range": "bytes=0-0"}) as reply:
        whole = reply.headers.get("Content-Range", "").rpartition("/")[2]
        size = whole if reply.status_code == 206 else reply.headers.get("Content-Length", "")
    return Remote(link.rpartition("/")[2], link, int(size) if size.isdigit() else None)

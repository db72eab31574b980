"""From an offer to files in their sources' folders.

All of an offer waits in a hidden folder until it is whole, so a run never sees part of it.
"""

import shutil
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

from inventorlab.errors import InputError
from inventorlab.fetching.connection import FetchError
from inventorlab.fetching.meter import in_units, meter
from inventorlab.fetching.offers import Offer, Remote
from inventorlab.fetching.record import FetchedFile, add_to_record
from inventorlab.fetching.transfer import digest, transfer
from inventorlab.reading.archives import members, open_chunks

WAITING = ".unfinished"


def deliver(offer: Offer, folders: Mapping[str, Path]) -> list[Path]:
    """Gives the new files."""
    waiting = folders[offer.sources[0]] / WAITING
    waiting.mkdir(parents=True, exist_ok=True)
    try:
        remotes = offer.order(waiting) if offer.order else offer.files
        _check_room(waiting, remotes, offer.room)
        arrived: list[tuple[str, Path, Remote]] = []
        for remote in remotes:
            with meter(remote.name, remote.size) as advance:
                path = transfer(offer.connection, remote, waiting, advance)
            parts = _unpack(offer, path) if offer.unpack else {offer.sources[0]: [path]}
            arrived += [(source, file, remote) for source, files in parts.items() for file in files]
        placed = _place(offer, arrived, folders)
        shutil.rmtree(waiting)
        return placed
    finally:
        _remove_if_empty(waiting)


def _check_room(waiting: Path, remotes: Sequence[Remote], unpacked: int) -> None:
    had = sum(path.stat().st_size for path in waiting.iterdir() if path.is_file())
    needed = sum(remote.size or 0 for remote in remotes) + unpacked - had
    if needed > (free := shutil.disk_usage(waiting).free):
        raise InputError(
            f"{waiting.parent} needs {in_units(needed)} and has {in_units(free)} free. "
            "Make room, or name another folder with --data-raw."
        )


def _unpack(offer: Offer, archive: Path) -> dict[str, list[Path]]:
    """Only a member's last name is used, so none can lead out of the folder."""
    assert offer.unpack
    files: dict[str, list[Path]] = {}
    for source, chosen in offer.unpack(members(archive)).items():
        (folder := archive.with_name(source)).mkdir(exist_ok=True)
        for member in chosen:
            file = folder / Remote(member.name, "").name
            offer.connection.say(f"Unpacking {file.name}")
            with open_chunks(member) as chunks, file.open("wb") as unpacked:
                unpacked.writelines(chunks)
            files.setdefault(source, []).append(file)
    return files


def _place(
    offer: Offer, arrived: list[tuple[str, Path, Remote]], folders: Mapping[str, Path]
) -> list[Path]:
    targets = [folders[source] / file.name for source, file, _ in arrived]
    for target in targets:
        if target.exists() or target.is_symlink():
            raise FetchError(
                f"{target} is in the way, and is never replaced. Move it, and fetch again."
            )
    for (_, file, remote), target in zip(arrived, targets, strict=True):
        target.parent.mkdir(parents=True, exist_ok=True)
        entry = FetchedFile(
            service=offer.connection.service,
            address=offer.connection.public_address(remote.link),
            day=date.today(),
            sha256=digest(file),
            notes=list(offer.notes),
        )
        add_to_record(target.parent, {target.name: entry})
    for (_, file, _), target in zip(arrived, targets, strict=True):
        # By way of a hidden name, since a move between disks is a copy.
        Path(shutil.move(file, target.with_name(f".{target.name}"))).rename(target)
    return targets


def _remove_if_empty(waiting: Path) -> None:
    for stub in waiting.glob("*.part"):
        if stub.stat().st_size == 0:
            stub.unlink()
    for note in waiting.glob("*.version"):
        if not note.with_suffix(".part").exists():
            note.unlink()
    for folder in (waiting, waiting.parent):
        if folder.is_dir() and not folder.is_symlink() and not any(folder.iterdir()):
            folder.rmdir()

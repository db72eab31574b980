"""Clears the locks of a run that was killed, and never those of one that may be live."""

import fcntl
import os
import socket
from contextlib import suppress
from pathlib import Path

LOCKS = Path(".snakemake/locks")


def sign_locks(locks: Path = LOCKS) -> None:
    """Say on which machine the run is. Snakemake removes the note with its locks."""
    locks.mkdir(parents=True, exist_ok=True)
    (locks / f"{socket.gethostname()}.host").touch()


def release_dead_locks(locks: Path = LOCKS) -> None:
    """Every live run holds a shared lock on one file, which the system frees when the run ends.

    On Lustre and some NFS mounts other machines do not see that lock, so only locks that were
    signed on this machine alone are judged by it.
    """
    with suppress(OSError):  # the file system has no locks, or is read-only
        locks.parent.mkdir(exist_ok=True)
        descriptor = os.open(locks.with_name("live"), os.O_CREAT | os.O_RDWR)
        with suppress(BlockingIOError):  # another run is live
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if lock_holders(locks) == [socket.gethostname()]:
                for lock in locks.glob("*"):
                    lock.unlink()
        fcntl.flock(descriptor, fcntl.LOCK_SH)


def lock_holders(locks: Path = LOCKS) -> list[str]:
    return sorted(note.stem for note in locks.glob("*.host"))

"""Excel and OpenDocument workbooks, whose sheets become text for the reader of delimited files."""

import json
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil

from inventorlab.errors import InputError
from inventorlab.reading.archives import check_workbook

MAX_MEMORY = 2 << 30


def is_workbook(start: bytes) -> bool:
    """Any other zip file has been unpacked before it gets here."""
    return start.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0"))


def sheets(plain: Path, path: Path, folder: Path) -> dict[str, Path]:
    """The sheets that hold anything, by name, as CSV files in a new folder."""
    from inventorlab.reading import sheets_as_text

    check_workbook(plain, path)
    folder.mkdir()
    log = folder / "log"
    with log.open("wb") as errors:
        command = [sys.executable, "-P", sheets_as_text.__file__, str(plain), str(folder)]
        process = psutil.Popen(command, stdin=subprocess.DEVNULL, stdout=errors, stderr=errors)
        try:
            fits = _stays_small(process)
        finally:
            if process.poll() is None:
                process.kill()
                process.wait()
    said = log.read_text(errors="replace").strip()
    if not fits or re.search("(?i)memory|cell limit", said):
        raise InputError(
            f"{path} needs over {MAX_MEMORY >> 30} GB of memory to open. Remove any cells far "
            "outside the table, or save the sheet as CSV."
        )
    if not (folder / "names.json").exists():
        cause = said.rpartition("\n")[2].partition(": ")[2]
        raise InputError(
            f"{path} is damaged, has a password or is no workbook ({cause:.200}). "
            "Save the sheet as CSV."
        )
    names = json.loads((folder / "names.json").read_text())
    files = {name: folder / f"{number}.csv" for number, name in enumerate(names)}
    if filled := {name: file for name, file in files.items() if file.stat().st_size}:
        return filled
    raise InputError(f"{path} is empty. Download or export it again.")


def _stays_small(process: psutil.Popen) -> bool:
    """Watching works on every system, where macOS ignores a limit on memory."""
    while True:
        with suppress(psutil.TimeoutExpired):
            process.wait(0.02)
            return True
        with suppress(psutil.NoSuchProcess):
            if process.memory_info().rss > MAX_MEMORY:
                return False

"""Somewhere to keep compiled code when both the install and the home folder are read-only."""

import os
import sys
import tempfile
from pathlib import Path


def find_room_for_caches() -> None:
    """Point numba, matplotlib and Snakemake to a private temporary folder if they have no other."""
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    if sys.platform == "win32" or _is_writable(os.environ.get("XDG_CACHE_HOME") or usual):
        return
    folder = Path(tempfile.gettempdir(), f"inventorlab-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    if folder.lstat().st_uid != os.getuid():  # numba runs what it finds in its cache
        folder = Path(tempfile.mkdtemp(prefix="inventorlab-"))
    os.environ["XDG_CACHE_HOME"] = str(folder)
    os.environ.setdefault("MPLCONFIGDIR", str(folder / "matplotlib"))
    os.environ.setdefault("NUMBA_CACHE_DIR", str(folder / "numba"))
    if numba := sys.modules.get("numba"):
        numba.config.reload_config()


def _is_writable(name: str) -> bool:
    try:
        folder = Path(name).expanduser()
    except RuntimeError:  # no home folder
        return False
    existing = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    return os.path.isdir(existing) and os.access(existing, os.W_OK)  # noqa: PTH112

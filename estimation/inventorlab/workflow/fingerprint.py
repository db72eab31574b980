"""Content hashes that make Snakemake rerun exactly what a change affects."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]

_IMPORT = re.compile(
    r"^ *(?:from (inventorlab[\w.]*) import (\([^)]*|[^#\n]*)|import (inventorlab[\w.]*))", re.M
)
_FILE_NAME = re.compile(r"""["']([\w.][\w ./-]{0,78}\.\w+)(?=["'])""")


def code_fingerprint(modules: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for path in sorted(dependencies(modules)):
        digest.update(_named_content(path))
    return digest.hexdigest()[:16]


@cache
def _named_content(path: Path) -> bytes:
    name = path.relative_to(PACKAGE).as_posix().encode()
    return hashlib.sha256(name + path.read_bytes()).digest()


def dependencies(modules: Iterable[str]) -> set[Path]:
    """The modules' files, all that they import from this package, and the data files they name.

    A data file counts when a string in a module is its path relative to that module's folder.
    """
    found: set[Path] = set()
    waiting = [path for module in modules for path in _files_of(module)]
    while waiting:
        path = waiting.pop()
        if path not in found:
            found.add(path)
            waiting.extend(_direct_dependencies(path))
    return found


@cache
def _files_of(module: str) -> tuple[Path, ...]:
    """The file behind a dotted name; none for other packages and for names that are no module."""
    top, *parts = module.split(".")
    stem = PACKAGE.joinpath(*parts)
    candidates = (stem / "__init__.py", stem.with_suffix(".py")) if top == PACKAGE.name else ()
    return tuple(path for path in candidates if path.is_file())


@cache
def _direct_dependencies(path: Path) -> tuple[Path, ...]:
    return tuple(_scan(path)) if path.suffix == ".py" else ()


def _scan(path: Path) -> Iterator[Path]:
    """By patterns, since parsing every module would double the time to plan a run."""
    source = path.read_text("utf-8")
    for package, names, module in _IMPORT.findall(source):
        yield from _files_of(package or module)
        for name in re.findall(r"\w+", names):
            yield from _files_of(f"{package}.{name}")
    for name in _FILE_NAME.findall(source):
        if (path.parent / name).is_file():
            yield path.parent / name


def content_digest(path: Path) -> str | None:
    """Of a file, or of a folder's visible files and their names. None if there is neither."""
    if not path.is_dir():
        return checksum(path) if path.exists() else None
    digest = hashlib.sha256()
    for entry in sorted(path.glob("[!.]*")):
        digest.update(f"{entry.name}:{content_digest(entry)}\n".encode(errors="replace"))
    return digest.hexdigest()


def checksum(path: Path, memory: Path = Path(".snakemake/checksums")) -> str:
    """A file's SHA-256. A large file's is remembered until the file system reports a change."""
    stat = path.stat()
    if stat.st_size < 2**20:
        return hashlib.sha256(path.read_bytes()).hexdigest()
    stamp = [stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns]
    note = memory / hashlib.sha256(bytes(path.resolve())).hexdigest()
    try:
        remembered = json.loads(note.read_text())
        if remembered["stamp"] == stamp:
            return str(remembered["sha256"])
    except (OSError, ValueError):
        pass  # never hashed, or the note was cut short
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    memory.mkdir(parents=True, exist_ok=True)
    note.write_text(json.dumps({"stamp": stamp, "sha256": digest}))
    return digest

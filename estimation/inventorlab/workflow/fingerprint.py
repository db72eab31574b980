"""Content hashes that make Snakemake rerun exactly what a change affects."""

import ast
import hashlib
import json
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]


def code_fingerprint(modules: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for path in sorted(dependencies(modules)):
        digest.update(path.relative_to(PACKAGE).as_posix().encode())
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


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
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from _files_of(alias.name)
        elif isinstance(node, ast.ImportFrom):
            yield from _files_of(node.module or "")
            for alias in node.names:
                yield from _files_of(f"{node.module}.{alias.name}")
        elif isinstance(node, ast.Constant) and isinstance(text := node.value, str):
            looks_like_file = "." in text[1:] and len(text) < 80 and text.isprintable()
            if looks_like_file and not text.startswith("/") and (path.parent / text).is_file():
                yield path.parent / text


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

"""Every file under `data_raw`, given to the source that it belongs to or set aside by name."""

import difflib
import glob
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from inventorlab.core.validation import require_known
from inventorlab.errors import InputError
from inventorlab.sources import file_names as names
from inventorlab.sources.catalog import Found, Source, inside, sources

Paths = Path | list[Path]
NamedFiles = Paths | dict[str, Paths]
"""A source's folder or files, or its files by role."""

_OUTSIDE = 100  # the distance of a file that lies outside its source's folder
_OWN_FOLDERS = ("data_interim", "reports", "logs", "estimation", "tests", "docs", "workflow")


@dataclass(frozen=True)
class Survey:
    found: dict[str, Found]
    folders: dict[str, Path]
    """Each source's folder, as the user spelled it; where it has none, the one to make."""
    files: list[Path]
    """All that lies under `data_raw`."""
    strays: list[Path]
    """Files that may be data, and that no source claims."""
    set_aside: list[Path]
    """Files in the folder of a source whose files the settings name."""


def survey(root: Path, named: Mapping[str, NamedFiles] | None = None) -> Survey:
    """A source's files lie in a folder of its name, however spelled, or have telltale names."""
    named = named or {}
    own = frozenset(Path(name).resolve() for name in _OWN_FOLDERS)  # if data_raw is the project
    files = list(names.files_under(root, skip=own))
    homes = {path: _home(root, path) for path in files}
    found, folders = {}, {}
    for name, source in sources().items():
        mine = {path: home[1] for path, home in homes.items() if home and home[0] == name}
        nearest = min(mine.values(), key=lambda folder: len(folder.parts), default=None)
        folders[name] = nearest or (root if _source_named(root) == name else root / name)
        distances = {
            path: names.depth_in(folder, path) + 10 * (len(folder.parts) - len(folders[name].parts))
            for path, folder in mine.items()
        }
        for path, home in homes.items():
            if not home:
                telling = (p for p in _with_content(path) if names.fits(p, source.telltale))
                distances |= dict.fromkeys(telling, _OUTSIDE + names.depth_in(root, path))
        found[name] = (
            _as_named(source, named[name])
            if name in named
            else source.choose(distances, folders[name])
        )
    claimed = {path.resolve() for each in found.values() for path in (*each.paths, *each.spare)}
    strays = [
        path
        for path, home in homes.items()
        if not (home or names.is_side_file(path) or path.resolve() in claimed)
    ]
    set_aside = [path for path, home in homes.items() if home and home[0] in named]
    return Survey(found, folders, files, strays, set_aside)


def looks_misplaced(path: Path) -> bool:
    """An IPUMS extract, a source's file in a shape that cannot be read, or a mistyped folder."""
    name = names.download_name(path)
    as_table = Path(name.partition(".")[0] + ".tsv")
    telltale = any(names.fits(as_table, source.telltale) for source in sources().values())
    spelled = names.letters(path.parent.name)
    near = difflib.get_close_matches(spelled, [names.letters(n) for n in sources()], cutoff=0.7)
    return bool(re.match(r"usa_\d+", name) or telltale or near)


def _with_content(path: Path) -> list[Path]:
    """An archive stands for what it holds, unless its name tells of one table or source."""
    if names.table_suffix(path) or any(names.fits(path, s.telltale) for s in sources().values()):
        return [path]
    return inside(path) or [path]


def _source_named(folder: Path) -> str | None:
    spelled = names.letters(folder.absolute().name)
    return next((name for name in sources() if names.letters(name) == spelled), None)


def _home(root: Path, path: Path) -> tuple[str, Path] | None:
    """The outermost folder above a file that is named after a source; `root` if it is the only one."""
    between = [root / parent for parent in reversed(path.relative_to(root).parents[:-1])]
    return next(
        ((name, folder) for folder in (*between, root) if (name := _source_named(folder))), None
    )


def _as_named(source: Source, named: NamedFiles) -> Found:
    setting = f"files.{source.name}"
    if isinstance(named, dict):
        roles = {role: None for layout in source.layouts for role in layout.roles}
        require_known(f"table in {setting}", named, roles)
        layout = min(source.layouts, key=lambda layout: len(layout.required.keys() - named.keys()))
        files = {role: _existing(paths, f"{setting}.{role}") for role, paths in named.items()}
        absent = (role for role in layout.required if role not in files)
        return Found(files, tuple(f"the setting {setting}.{role}" for role in absent))
    distances: dict[Path, int] = {}
    given = _existing(named, setting)
    for path in given:
        held = {file: names.depth_in(path, file) for file in names.files_under(path)}
        distances |= held if path.is_dir() else {path: 0}
    return source.choose(distances, given[0] if given[0].is_dir() else given[0].parent)


def _existing(paths: Paths, setting: str) -> list[Path]:
    """`*` and `?` stand for any characters, unless a file has them in its name."""
    existing = []
    for given in paths if isinstance(paths, list) else [paths]:
        path = given.expanduser()
        matches = [path] if path.exists() else sorted(map(Path, glob.glob(str(path))))  # noqa: PTH207
        if not matches:
            raise InputError(f"{setting}: there is no file or folder {path}. Correct the path.")
        existing += matches
    if not existing:
        raise InputError(f"{setting} names no file. Give a path, or remove the setting.")
    return existing

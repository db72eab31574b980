"""The sources that inventorlab reads, one YAML file each in its folder, and telling their files."""

import filecmp
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.core.validation import Record
from inventorlab.errors import InputError
from inventorlab.reading.archives import members, on_disk
from inventorlab.sources import file_names as names

Files = dict[str, list[Path]]
"""A source's files by role. A file inside an archive has the archive's path as its folder."""

UNNAMED = "unnamed"
"""The role of a file that was named explicitly but fits no pattern."""

_FORMATS = (".tsv", ".csv", ".tab", ".txt", ".dta", ".parquet", ".dat")
"""Of one table in several formats, the first of these is read: publishers' before users' own."""


@dataclass(frozen=True)
class Found:
    files: Files
    missing: tuple[str, ...]
    unrecognised: tuple[Path, ...] = ()
    """Files in the source's folder that may be data, under names that fit nothing."""
    spare: dict[Path, str] = field(default_factory=dict)
    """Files that fit but are not read, each with the reason."""

    @property
    def begun(self) -> bool:
        """Whether the user put any data in the folder, even under a name that fits nothing."""
        return bool(self.unrecognised) or not all(map(names.is_side_file, self.paths))

    @property
    def complete(self) -> bool:
        return not self.missing

    @property
    def paths(self) -> list[Path]:
        """The files on disk that hold `files`."""
        return list(dict.fromkeys(on_disk(p) for paths in self.files.values() for p in paths))


class Layout(Record):
    """File name patterns by role, as `file_names.fits` applies them."""

    required: dict[str, list[str]]
    optional: dict[str, list[str]] = {}

    @property
    def roles(self) -> dict[str, list[str]]:
        return self.required | self.optional

    def match(self, paths: Iterable[Path]) -> Files:
        files: Files = {}
        for path in paths:
            for role, patterns in self.roles.items():
                if names.fits(path, patterns):
                    files.setdefault(role, []).append(path)
                    break
        return files


class Source(Record):
    name: str
    title: str
    credit: str
    """Who made the data, and on what terms."""
    access: str
    """Where and how to get it."""
    reader: str
    """Reference to `function(files, intake) -> dict[str, Table]`."""
    layouts: list[Layout]
    """Alternative sets of files, the preferred first."""
    telltale: list[str] = []
    """Patterns that give a file away as this source's, outside its folder too."""
    late: list[str] = []
    """Roles that take long to read and that some rules can start without."""

    def find(self, folder: Path) -> Found:
        """The best-matched layout in a folder and those under it."""
        depths = {path: names.depth_in(folder, path) for path in names.files_under(folder)}
        return self.choose(depths, folder)

    def choose(self, distances: Mapping[Path, int], folder: Path) -> Found:
        """The nearest files that make up a layout. `folder` is where missing ones belong."""
        held = {inner: far for path, far in distances.items() for inner in self._opened(path)}
        options: list[tuple[Layout, Files]] = (
            [(layout, {}) for layout in self.layouts] if not held else []
        )
        for reach in sorted(set(held.values())):
            within = [path for path, far in held.items() if far <= reach]
            options += [(layout, layout.match(within)) for layout in self.layouts]
        layout, matched = min(options, key=lambda option: _shortfall(*option))

        files: Files = {}
        spare: dict[Path, str] = {}
        for role, paths in matched.items():
            nearest = min(held[path] for path in paths)
            files[role], copies = _without_copies([p for p in paths if held[p] == nearest])
            spare |= copies
        used = {on_disk(path) for paths in files.values() for path in paths}
        for paths in layout.match(held).values():
            spare = dict.fromkeys(paths, "other files lie nearer the source's folder") | spare
        spare = {on_disk(path): why for path, why in spare.items() if on_disk(path) not in used}
        others = dict.fromkeys(on_disk(p) for p in distances if not names.is_side_file(p))
        absent = (patterns for role, patterns in layout.required.items() if role not in files)
        missing = tuple(str(folder / " or ".join(patterns)) for patterns in absent)
        return Found(
            files, missing, tuple(p for p in others if p not in used and p not in spare), spare
        )

    def _opened(self, path: Path) -> list[Path]:
        """An archive whose own name says nothing stands for what it holds."""
        if not names.is_packed(path) or any(layout.match([path]) for layout in self.layouts):
            return [path]
        return inside(path) or [path]

    def files_at(self, path: Path) -> Files:
        """The files of a complete folder, or a single file under the role that it seems to have."""
        if path.is_file():
            matches = [layout.match(self._opened(path)) for layout in self.layouts]
            roles = list(self.layouts[0].required)
            return next(filter(None, matches), {roles[0] if len(roles) == 1 else UNNAMED: [path]})
        if not path.is_dir():
            raise InputError(f"There is no file or folder {path}. Check the path.")
        found = self.find(path)
        if not found.complete:
            odd = ", ".join(map(str, found.unrecognised))
            fits_nothing = f" The name of {odd} fits no table." if odd else ""
            raise InputError(
                f"{self.title} lacks {', '.join(found.missing)}.{fits_nothing} {self.access}"
            )
        return found.files


def inside(path: Path) -> list[Path]:
    """An archive's files. A damaged one has none here; reading it says what is wrong."""
    try:
        return members(path) if names.is_packed(path) and path.is_file() else []
    except (InputError, OSError):
        return []


def _shortfall(layout: Layout, files: Files) -> tuple[bool, int]:
    """All complete layouts tie, so the nearest and then the preferred one is taken."""
    lacking = set(layout.required) - set(files)
    return bool(lacking), -len(files) if lacking else 0


def _without_copies(paths: list[Path]) -> tuple[list[Path], dict[Path, str]]:
    def preference(path: Path) -> tuple[bool, bool, int, int]:
        suffix = names.table_suffix(path)
        rank = _FORMATS.index(suffix) if suffix in _FORMATS else len(_FORMATS)
        return on_disk(path) != path, names.is_packed(path), rank, len(path.name)

    kept: list[Path] = []
    copies: dict[Path, str] = {}
    for path in sorted(paths, key=preference):
        held = {member.name.lower() for member in inside(path)} if kept else set()
        if on_disk(path) != path:
            held = {path.name.lower()}
        for other in kept:
            unpacked = other.name.lower() in held and on_disk(other) == other
            if unpacked or _same_table(path, other):
                copies[path] = f"{other.name} is read in its place"
                break
        else:
            kept.append(path)
    return sorted(kept), copies


def _same_table(one: Path, other: Path) -> bool:
    """One name in two formats, or the same bytes under two names."""
    if names.is_side_file(one):
        return False
    name = names.stem(one)
    if name == names.stem(other):
        homes = {p.parents[1] if names.stem(p.parent) == name else p.parent for p in (one, other)}
        if len(homes) == 1:
            return True
    return one.is_file() and other.is_file() and filecmp.cmp(one, other, shallow=False)


@cache
def sources() -> dict[str, Source]:
    entries = sorted(Path(__file__).parent.glob("*/*.yaml"), key=lambda path: path.name)
    return {path.stem: load(Source, path) for path in entries}

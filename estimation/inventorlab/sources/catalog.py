"""The sources that inventorlab reads, one YAML file each in its folder, and finding their files."""

from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.core.validation import Record
from inventorlab.errors import InputError

Files = dict[str, list[Path]]
"""A source's files by role."""

UNNAMED = "unnamed"
"""The role of a file that was named explicitly but fits no pattern."""

_ARCHIVES = (".zip", ".gz")
_DOCUMENTS = (".md", ".pdf", ".doc", ".docx", ".html")


@dataclass(frozen=True)
class Found:
    files: Files
    missing: tuple[str, ...]
    unrecognised: tuple[Path, ...] = ()

    @property
    def begun(self) -> bool:
        """Whether the user put anything in the folder, even under a name that fits nothing."""
        return bool(self.files or self.unrecognised)

    @property
    def complete(self) -> bool:
        return not self.missing

    @property
    def paths(self) -> list[Path]:
        return [path for paths in self.files.values() for path in paths]


class Layout(Record):
    """File name patterns by role. They match lower-case names, with or without .zip or .gz."""

    required: dict[str, list[str]]
    optional: dict[str, list[str]] = {}

    def match(self, paths: list[Path]) -> Files:
        files: Files = {}
        for path in paths:
            names = (path.name.lower(), _unpacked_name(path))
            for role, patterns in (self.required | self.optional).items():
                if any(fnmatchcase(name, pattern) for name in names for pattern in patterns):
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

    def find(self, folder: Path) -> Found:
        """The best-matched layout in a folder."""
        paths = _data_files(folder)
        candidates = []
        for layout in self.layouts:
            files = layout.match(paths)
            absent = [names for role, names in layout.required.items() if role not in files]
            missing = tuple(str(folder / " or ".join(names)) for names in absent)
            others = tuple(p for p in paths if not any(p in matched for matched in files.values()))
            candidates.append(Found(files, missing, others))
        return min(candidates, key=lambda found: (not found.complete, not found.files))

    def files_at(self, path: Path) -> Files:
        """The files of a complete folder, or a single file under the role that it seems to have."""
        if path.is_file():
            matches = (layout.match([path]) for layout in self.layouts)
            roles = list(self.layouts[0].required)
            return next(filter(None, matches), {roles[0] if len(roles) == 1 else UNNAMED: [path]})
        if not path.is_dir():
            raise InputError(f"There is no file or folder {path}. Check the path.")
        found = self.find(path)
        if not found.complete:
            raise InputError(f"{self.title} lacks {', '.join(found.missing)}. {self.access}")
        return found.files


def _unpacked_name(path: Path) -> str:
    return (path.stem if path.suffix.lower() in _ARCHIVES else path.name).lower()


def _data_files(folder: Path) -> list[Path]:
    """Where an archive lies beside its unpacked copy, only the copy."""
    paths = [
        path
        for path in sorted(folder.glob("*"))
        if path.is_file()
        and not path.name.lower().startswith((".", "~$", "readme", "license"))
        and path.suffix.lower() not in _DOCUMENTS
    ]
    unpacked = {path.name.lower() for path in paths if path.suffix.lower() not in _ARCHIVES}
    return [p for p in paths if p.name.lower() in unpacked or _unpacked_name(p) not in unpacked]


@cache
def sources() -> dict[str, Source]:
    entries = sorted(Path(__file__).parent.glob("*/*.yaml"), key=lambda path: path.name)
    return {path.stem: load(Source, path) for path in entries}

"""What a file's name says about it, once browsers, archivers and operating systems have had it."""

import os
import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

from inventorlab.reading.archives import PACKED_SUFFIXES, TABLE_SUFFIXES, WORKBOOK_SUFFIXES

FETCH_RECORD = "fetched.json"
DEEPEST = 5
"""Folders are searched this far down, which also ends a loop of links."""

_COPY_MARKS = re.compile(
    r"^copy of |\s*\(\d+\)|( - |[ _])(copy|kopie|copie|copia)( \d+)?(?=\.|$)|[ -]\d\d?(?=\.)|\.\d\d?$"
)
_LITTER = ("thumbs.db", "desktop.ini", "__macosx", "__pycache__", "readme.md", FETCH_RECORD)
_ABOUT_DATA = ("readme", "read_me", "license", "licence", "notes.", "md5sum", "sha256sum")
_SIDE_SUFFIXES = re.compile(
    r"\.(md|pdf|docx?|rtf|html?|png|jpe?g|tex|bib|do|ado|dct|log|smcl|r|rmd|py|ipynb|m|sh|sas|sps"
    r"|xml|cbk|json|ya?ml|md5|sha\d*|url)"
)


def files_under(
    folder: Path, skip: frozenset[Path] = frozenset(), depth: int = 0
) -> Iterator[Path]:
    """In order of name, without what systems and editors leave behind. A broken link is a file."""
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except (FileNotFoundError, NotADirectoryError):
        return
    except OSError:
        yield folder  # closed to this user, so it is named as unused
        return
    for entry in entries:
        name, path = entry.name.lower(), folder / entry.name
        if name.startswith((".", "~$")) or name.endswith("zone.identifier") or name in _LITTER:
            continue
        if not entry.is_dir() or depth == DEEPEST:
            yield path
        elif path.resolve() not in skip:
            yield from files_under(path, skip, depth + 1)


def download_name(path: Path) -> str:
    """`G_Patent.tsv (1).zip` was downloaded as `g_patent.tsv.zip`."""
    return _COPY_MARKS.sub("", path.name.lower())


def unpacked(name: str) -> str:
    while (suffix := Path(name).suffix) in PACKED_SUFFIXES:
        name = name.removesuffix(suffix)
    return name


def table_suffix(path: Path) -> str:
    """The suffix under any packing; empty where the name does not tell of a table."""
    suffix = Path(unpacked(download_name(path))).suffix
    return suffix if suffix in TABLE_SUFFIXES else ""


def stem(path: Path) -> str:
    """What a table is called in whichever format and packing."""
    return unpacked(path.name.lower()).removesuffix(table_suffix(path))


def is_packed(path: Path) -> bool:
    return Path(download_name(path)).suffix in PACKED_SUFFIXES


def is_side_file(path: Path) -> bool:
    """A document, script or codebook, which alone is no sign of data."""
    name = unpacked(download_name(path))
    return name.startswith(_ABOUT_DATA) or bool(_SIDE_SUFFIXES.fullmatch(Path(name).suffix))


def fits(path: Path, patterns: list[str]) -> bool:
    """A pattern that ends in `*` takes tables alone; `.csv` stands for workbooks too."""
    name = download_name(path)
    if name.startswith(_ABOUT_DATA):
        return False
    plain, suffix = unpacked(name), table_suffix(path)
    names = {path.name.lower(), name, plain}
    if suffix in WORKBOOK_SUFFIXES:
        names.add(plain.removesuffix(suffix) + ".csv")
    is_table = not is_side_file(path) and bool(suffix or plain != name or "." not in name)
    return any(
        fnmatchcase(spelling, pattern)
        for pattern in patterns
        if is_table or not pattern.endswith("*")
        for spelling in names
    )


def depth_in(folder: Path, path: Path) -> int:
    """Windows unpacks `x.tsv.zip` into a folder `x.tsv`, which does not count."""
    between = path.relative_to(folder).parents[:-1]
    return sum(stem(parent) != stem(path) for parent in between)


def letters(name: str) -> str:
    """`PatentsView` and `patents_view` are one folder name."""
    return re.sub(r"[^a-z0-9]", "", _COPY_MARKS.sub("", name.lower()))

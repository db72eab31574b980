"""Pairing each IPUMS data file with its codebook."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from inventorlab.errors import InputError
from inventorlab.reading.archives import (
    CODEBOOK_SUFFIXES,
    PACKED_SUFFIXES,
    TABLE_SUFFIXES,
    members,
)
from inventorlab.reading.ipums_codebook import Codebook, read_ddi
from inventorlab.reading.ipums_text_codebooks import (
    describes_columns,
    from_basic,
    from_do_file,
    read_text,
)
from inventorlab.sources.ipums.codes import DECIMALS, TEXT


@dataclass(frozen=True)
class Extract:
    data: Path
    codebook_path: Path | None

    @property
    def name(self) -> str:
        """The same for every copy and format of one extract."""
        return _original(self.data)

    @property
    def states_decimals(self) -> bool:
        return self.codebook_path is None or _split(self.codebook_path)[1] != ".cbk"

    @cached_property
    def codebook(self) -> Codebook:
        if (path := self.codebook_path) is None:
            raise InputError(
                f"{self.data} has no header with IPUMS variable names. If it is a fixed-width "
                f"extract, put its DDI codebook beside it as {self.name}.xml, or its .do or .cbk file."
            )
        if _split(path)[1] == ".xml":
            return read_ddi(path)
        if self.states_decimals:
            return from_do_file(read_text(path), path)
        return from_basic(read_text(path), path, DECIMALS, TEXT.fullmatch)


def extracts(paths: Sequence[Path]) -> list[Extract]:
    """A file that is given alone finds its partner beside it."""
    paths = [member for path in paths for member in _unbundled(path)]
    if len(paths) == 1 and (folder := paths[0].parent).is_dir():
        wanted = TABLE_SUFFIXES if _is_codebook(paths[0]) else CODEBOOK_SUFFIXES
        beside = [p for p in sorted(folder.iterdir()) if _split(p)[1] in wanted and p.is_file()]
        paths += [path for path in beside if _original(path) == _original(paths[0])]
    data = [path for path in paths if not _is_codebook(path)]
    if not data:
        raise InputError(f"{paths[0]} is a codebook with no data file beside it. Add the extract.")
    codebooks = sorted(
        (p for p in paths if _is_codebook(p) and _describes_an_extract(p)),
        key=lambda path: CODEBOOK_SUFFIXES.index(_split(path)[1]),
    )
    alone = len(set(map(_original, data))) == len(set(map(_original, codebooks))) == 1

    def partner(path: Path) -> Path | None:
        fitting = [other for other in codebooks if alone or _original(other) == _original(path)]
        return min(fitting, key=lambda other: _split(other)[0] != _split(path)[0], default=None)

    return [Extract(path, partner(path)) for path in data]


def _unbundled(path: Path) -> list[Path]:
    """An archive that holds a codebook stands for its files."""
    held = [m for m in members(path) if _split(m)[1] in (*TABLE_SUFFIXES, *CODEBOOK_SUFFIXES)]
    held = [member for member in held if not member.name.lower().startswith("readme")]
    return held if any(map(_is_codebook, held)) else [path]


def _describes_an_extract(path: Path) -> bool:
    if _split(path)[1] == ".xml":
        return True
    is_empty = path.is_file() and not path.stat().st_size
    return not is_empty and describes_columns(read_text(path))


def _is_codebook(path: Path) -> bool:
    return _split(path)[1] in CODEBOOK_SUFFIXES


def _split(path: Path) -> tuple[str, str]:
    """The lower-case stem and suffix, without the packing."""
    name = Path(path.name.lower())
    while name.suffix in PACKED_SUFFIXES:
        name = Path(name.stem)
    stem, suffix = name.stem, name.suffix
    if renamed := re.fullmatch(r"(\.\w+)( ?\(\d+\))", suffix):  # usa.dat (1).gz
        return stem + renamed[2], renamed[1]
    return (stem.removesuffix(".cbk"), ".cbk") if stem.endswith(".cbk") else (stem, suffix)


def _original(path: Path) -> str:
    """The stem without the marks that browsers and file managers give a second copy."""
    return re.sub(r"( ?\(\d+\)|( -)? copy( \d+)?)+$", "", _split(path)[0])

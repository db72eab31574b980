"""Writing synthetic files in pieces, with the same bytes for the same seed."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO


@contextmanager
def zipped(path: Path) -> Iterator[IO[bytes]]:
    """The one member of `<name>.zip`, open for writing. It bears the format's default date."""
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open(path.stem, "w", force_zip64=True) as member,
    ):
        yield member

"""Joins the clean tables of a source that two jobs read."""

import json
import shutil
from pathlib import Path


def join_parts(early: Path, late: Path, clean: Path) -> None:
    clean.mkdir()
    for table in (*early.glob("*.parquet"), *late.glob("*.parquet")):
        try:
            (clean / table.name).hardlink_to(table)
        except OSError:  # the file system has no links
            shutil.copyfile(table, clean / table.name)
    first, second = (json.loads((part / "audit.json").read_bytes()) for part in (early, late))
    audit = {
        name: dict(sorted((value | second[name]).items())) if isinstance(value, dict) else value
        for name, value in first.items()
    }
    (clean / "audit.json").write_text(json.dumps(audit, indent=1) + "\n", "utf-8")

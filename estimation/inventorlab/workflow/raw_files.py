"""What the job that reads a source is given."""

from typing import Any

from inventorlab.reading.archives import on_disk
from inventorlab.sources.catalog import sources
from inventorlab.workflow.calls import Located
from inventorlab.workflow.fingerprint import checksum
from inventorlab.workflow.plan import Plan


def reading_arguments(plan: Plan, part: str, name: str) -> dict[str, Any]:
    """`part` is `synthetic`, `real`, or the `early` or `late` tables of the real files.

    Raw files are tracked by name and content, since unzipping and copying change dates and places.
    """
    source = sources()[name]
    arguments = {"source": source, "options": plan.reading(name), "checksums": {}}
    if part == "synthetic":
        return arguments | {"folder": plan.source_folder("synthetic", name)}
    files = {
        role: paths
        for role, paths in plan.found[name].files.items()
        if part == "real" or (role in source.late) == (part == "late")
    }
    if not files:  # asked for by its path; the reader says what is missing
        return arguments | {"folder": plan.source_folder("real", name)}
    held = list(dict.fromkeys(on_disk(path) for paths in files.values() for path in paths))
    levels = 1
    while len({path.parts[-levels:] for path in held}) < len(held):
        levels += 1  # one name in several folders
    return arguments | {
        "folder": Located(files, what={role: [p.name for p in ps] for role, ps in files.items()}),
        "checksums": {"/".join(path.parts[-levels:]): checksum(path) for path in held},
    }

"""`inventorlab sources`."""

from pathlib import Path
from typing import Annotated

import typer

from inventorlab.cli.options import ConfigFile, load_plan


def sources(
    data_raw: Annotated[Path | None, typer.Option(help="The folder of source files.")] = None,
    configfile: ConfigFile = None,
) -> None:
    """Show what was found, what is missing, and where to get it."""
    from inventorlab.sources.catalog import sources as catalog

    plan = load_plan(configfile, **({"data_raw": data_raw} if data_raw else {}))
    for name, found in plan.found.items():
        state = "found" if found.complete else "incomplete" if found.begun else "missing"
        print(f"{name} ({catalog()[name].title}): {state}")
        for path in found.paths:
            print(f"  found    {path}")
        for path in found.unrecognised:
            print(f"  unused   {path}")
        for gap in found.missing:
            print(f"  missing  {gap}")
        if not found.complete:
            print(f"  {catalog()[name].access}")
        print()
    for study, choice in plan.data.items():
        print(
            f"{study}: "
            + ("stops; files are missing" if choice.missing else f"{choice.origin} data")
        )

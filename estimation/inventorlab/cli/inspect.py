"""`inventorlab inspect`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from inventorlab.cli.options import AsJson, Config, ConfigFile, load_plan


def inspect(
    source: Annotated[str, typer.Argument(help="A name from `inventorlab sources`.")],
    path: Annotated[Path, typer.Argument(help="The source's folder, or one of its files.")],
    as_json: AsJson = False,
    configfile: ConfigFile = None,
    config: Config = None,
) -> None:
    """Read one source and count its rows, kept and dropped."""
    from inventorlab.core.validation import require_known
    from inventorlab.reading.settings import ReadingSettings
    from inventorlab.sources.catalog import sources as catalog
    from inventorlab.sources.clean import summarise

    require_known("source", [source], catalog())
    options = (
        load_plan(configfile, config).reading(source) if configfile or config else ReadingSettings()
    )
    summary = summarise(catalog()[source], path, options)
    if as_json:
        print(json.dumps(summary, indent=2))
        return
    for name, table in summary["tables"].items():
        print(f"{name}: {table['rows']:,} rows, digest {table['digest'][:12]}")
        for reason, count in table["dropped"].items():
            print(f"  dropped {count:,}: {reason}")
        for reason, count in table.get("emptied", {}).items():
            print(f"  kept {count:,} with a value left missing: {reason}")

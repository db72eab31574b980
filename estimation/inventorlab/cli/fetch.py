"""`inventorlab fetch`."""

import shlex
import sys
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

import typer

from inventorlab.cli.options import Config, ConfigFile, DataRaw, entries, load_config
from inventorlab.errors import InventorlabError, SettingError

NAMES = """\
A study's name fetches what it needs, and `all` does so for every study:

  search, diffusion       patentsview
  occupations, learning   occupation_cells, which come with census microdata
  tournament              census_1930, inventors and nber_patents

census_1930, census_1880 and census_1960_2010 are IPUMS extracts, and need your free key in \
IPUMS_API_KEY. The others need no account.\
"""


def fetch(
    names: Annotated[list[str], typer.Argument(help="Studies or sources, or `all`.")],
    data_raw: DataRaw = None,
    mirror: Annotated[
        str | None,
        typer.Option("--from", metavar="URL", help="A mirror, in place of each service's host."),
    ] = None,
    citations: Annotated[
        bool, typer.Option("--citations", help="Add PatentsView's citations.")
    ] = False,
    classes: Annotated[
        bool, typer.Option("--classes", help="Add PatentsView's technology classes.")
    ] = False,
    recent: Annotated[
        bool, typer.Option("--recent", help="Add 2022-2024 to the extract census_1960_2010.")
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", "-n", help="State sizes and terms, and stop.")
    ] = False,
    yes: Annotated[
        bool, typer.Option("--yes", "-y", help="Do not ask before downloading.")
    ] = False,
    configfile: ConfigFile = None,
    config: Config = None,
) -> None:
    """Download real data. Sizes and terms come first, and no file of yours is replaced."""
    from inventorlab.fetching.offers import Request
    from inventorlab.fetching.routes import sources_for
    from inventorlab.fetching.session import Session
    from inventorlab.sources.survey import survey
    from inventorlab.workflow.plan import Plan

    if mirror and not (urlsplit(mirror).scheme in ("http", "https") and urlsplit(mirror).hostname):
        raise SettingError(f"--from {mirror}: give an address such as https://mirror.example.org.")
    given = load_config(configfile, entries(config, data_raw))
    root = Path(str(given["data_raw"])).expanduser()
    plan = Plan(given | {"data_raw": "data_raw"})  # the folder need not exist yet
    held = survey(root, plan.settings.files)
    chosen, obstacles = sources_for(names, held.found)
    switches = {"citations": citations, "classes": classes, "recent": recent}
    extras = frozenset(name for name, asked in switches.items() if asked)
    for name in extras:
        if (source := "census_1960_2010" if name == "recent" else "patentsview") not in chosen:
            key = " and an IPUMS key" * (name == "recent")
            raise SettingError(f"--{name} goes with `fetch {source}`{key}.")

    variables = {source: plan.variables(source) for source in chosen}
    session = Session(Request(held.found, _say, mirror, extras, variables), held.folders)
    session.ask(chosen)
    if session.offers:
        _say(f"In all {session.size or 'a size that is not stated'}, into {root}.")
        asking = sys.stdin.isatty() and sys.stdout.isatty() and not yes
        if not dry_run and (not asking or typer.confirm("Download, on these terms?", default=True)):
            session.download()
            if not session.failures:
                elsewhere = f" --config data_raw={shlex.quote(str(root))}" * (
                    root != Path("data_raw")
                )
                _say(f"\nNext: inventorlab run{elsewhere}")
    if problems := [*session.failures, *obstacles]:
        raise InventorlabError("\nError: ".join(problems))


def _say(text: str) -> None:
    print(text, flush=True)

"""The `inventorlab` command."""

import io
import sys

import typer

from inventorlab.cli import inspect, panels, run, settings, solve, sources
from inventorlab.errors import InventorlabError
from inventorlab.workflow.garbage import collect_rarely

# Commands import what they need when they run, so that `--help` answers at once.
app = typer.Typer(
    help="From microdata to calibrated growth models and reports.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(run.run)
app.command()(sources.sources)
app.command()(inspect.inspect)
app.command()(solve.solve)
app.command()(panels.panels)
app.command()(settings.settings)


def main() -> None:
    collect_rarely()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Greek letters, whatever the locale
    try:
        app()
    except InventorlabError as error:
        sys.exit(f"Error: {error}")

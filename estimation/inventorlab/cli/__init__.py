"""The `inventorlab` command."""

import io
import sys
from typing import Annotated

import typer

import inventorlab
from inventorlab.cli import fetch, inspect, new_model, panels, run, settings, solve, sources
from inventorlab.cli.options import one_value_each
from inventorlab.errors import InventorlabError
from inventorlab.workflow.garbage import collect_rarely

INTERRUPTED = 130
"""The exit code after Ctrl-C."""

# Commands import what they need when they run, so that `--help` answers at once.
app = typer.Typer(
    help="From microdata to calibrated growth models and reports.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"inventorlab {inventorlab.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


_PASS_ON = {"allow_extra_args": True, "ignore_unknown_options": True}
app.command(context_settings=_PASS_ON, epilog=run.TARGETS)(run.run)
app.command(epilog=fetch.NAMES)(fetch.fetch)
app.command()(sources.sources)
app.command()(inspect.inspect)
app.command()(solve.solve)
app.command()(panels.panels)
app.command()(settings.settings)
app.command()(new_model.new_model)


def main() -> None:
    collect_rarely()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Greek letters, whatever the locale
    try:
        app(one_value_each(sys.argv[1:]), prog_name="inventorlab")
    except SystemExit as stop:
        if stop.code == INTERRUPTED:
            print("Interrupted. Run the same command to go on from here.", file=sys.stderr)
        raise
    except InventorlabError as error:
        sys.exit(f"Error: {error}")

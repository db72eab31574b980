"""The `inventorlab` command."""

import io
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from inventorlab.errors import InventorlabError, SettingError
from inventorlab.workflow.garbage import collect_rarely

if TYPE_CHECKING:
    from inventorlab.workflow.plan import Plan

# Commands import what they need when they run, so that `--help` answers at once.
app = typer.Typer(
    help="From microdata to calibrated growth models and reports.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
ConfigFile = Annotated[Path | None, typer.Option("--configfile", help="Your settings file.")]


def _workflow_root() -> Path:
    """Inside the package when it came from a wheel, otherwise the checkout."""
    packaged = Path(__file__).with_name("_workflow")
    return packaged if packaged.is_dir() else Path(__file__).parents[2]


def _plan(configfile: Path | None, **changes: Any) -> "Plan":
    from inventorlab.workflow.configuration import merged_config
    from inventorlab.workflow.plan import Plan

    files = [_workflow_root() / "workflow/config.yaml", *filter(None, [configfile])]
    return Plan(merged_config(files) | changes)


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(context: typer.Context) -> None:
    """Run the workflow in the current folder. Arguments go to Snakemake."""
    from snakemake.cli import main as snakemake

    from inventorlab.workflow.launch import snakemake_arguments

    snakefile = str(_workflow_root() / "Snakefile")
    snakemake(["--snakefile", snakefile, "--cores", "8", *snakemake_arguments(context.args)])


@app.command()
def sources(
    data_raw: Annotated[Path | None, typer.Option(help="The folder of source files.")] = None,
    configfile: ConfigFile = None,
) -> None:
    """Show what was found, what is missing, and where to get it."""
    from inventorlab.sources.registry import sources as catalog

    plan = _plan(configfile, **({"data_raw": data_raw} if data_raw else {}))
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


@app.command()
def inspect(
    source: Annotated[str, typer.Argument(help="A name from `inventorlab sources`.")],
    path: Annotated[Path, typer.Argument(help="The source's folder, or one of its files.")],
    as_json: AsJson = False,
    configfile: ConfigFile = None,
) -> None:
    """Read one source and count its rows, kept and dropped."""
    from inventorlab.sources.clean import summarise
    from inventorlab.sources.registry import sources as catalog
    from inventorlab.sources.settings import ReadingSettings
    from inventorlab.validation import require_known

    require_known("source", [source], catalog())
    options = _plan(configfile).reading(source) if configfile else ReadingSettings()
    summary = summarise(catalog()[source], path, options)
    if as_json:
        print(json.dumps(summary, indent=2))
        return
    for name, table in summary["tables"].items():
        print(f"{name}: {table['rows']:,} rows, digest {table['digest'][:12]}")
        for reason, count in table["dropped"].items():
            print(f"  dropped {count:,}: {reason}")


@app.command()
def solve(
    study: Annotated[str, typer.Argument(help="The study whose model to solve.")],
    preset: Annotated[str | None, typer.Option(help="A named parameter set.")] = None,
    changes: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter.")
    ] = None,
    cells: Annotated[Path | None, typer.Option(help="The cell file, for `occupations`.")] = None,
    as_json: AsJson = False,
) -> None:
    """Solve one model and print its parameters, moments and diagnostics."""
    from pydantic_core import to_jsonable_python

    from inventorlab.registry import solve as solve_model

    overrides: dict[str, Any] = {"cells": cells} if cells else {}
    for change in changes or []:
        name, equals, value = (part.strip() for part in change.partition("="))
        if not equals or name in ("study", "preset"):
            raise SettingError(f"--set {change}: write --set NAME=VALUE, with a parameter's name.")
        overrides[name] = None if value.lower() in ("none", "null") else value
    solution = solve_model(study, preset, **overrides)
    parts = to_jsonable_python(
        {name: getattr(solution, name) for name in ("parameters", "moments", "diagnostics")},
        fallback=lambda array: array.tolist(),
    )
    if as_json:
        print(json.dumps(parts, indent=2))
        return
    for title, values in parts.items():
        print(title)
        for name, value in values.items():
            print(f"  {name:<32}" + (f"{value:.6g}" if isinstance(value, float) else str(value)))


@app.command()
def panels() -> None:
    """List the tables that your regressions can run on, with the columns of those built."""
    from polars import read_parquet_schema

    from inventorlab.registry import studies

    for study in studies().values():
        for name, path in study.panels.items():
            built = Path(path).exists()
            columns = ", ".join(read_parquet_schema(path)) if built else "not built"
            print(f"{study.name}, {name} ({path})\n  {columns}")


@app.command()
def settings(configfile: ConfigFile = None) -> None:
    """Print every setting with its meaning and current value, as a settings file."""
    from inventorlab.workflow.configuration import annotated_yaml

    print(annotated_yaml(_plan(configfile).settings))


def main() -> None:
    collect_rarely()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Greek letters, whatever the locale
    try:
        app()
    except InventorlabError as error:
        sys.exit(f"Error: {error}")

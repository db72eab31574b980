"""`inventorlab solve`."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from inventorlab.cli.options import AsJson, Config, ConfigFile, load_plan
from inventorlab.errors import SettingError


def solve(
    study: Annotated[str, typer.Argument(help="A study, or the path of your own model file.")],
    preset: Annotated[
        str | None, typer.Option(help="A named parameter set; the study's first by default.")
    ] = None,
    changes: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter.")
    ] = None,
    cells: Annotated[
        list[Path] | None, typer.Option(help="A cell file, for `occupations`. May be repeated.")
    ] = None,
    as_json: AsJson = False,
    configfile: ConfigFile = None,
    config: Config = None,
) -> None:
    """Solve one model and print its parameters, moments and diagnostics.

    With --config or --configfile it starts from the model of those settings, as the workflow does.
    """
    from pydantic_core import to_jsonable_python

    from inventorlab.library.display import as_lines, tables, title
    from inventorlab.library.models import solve as solve_model

    overrides: dict[str, Any] = {"cells": cells} if cells else {}
    if configfile or config:
        plan = load_plan(configfile, config)
        if own := plan.settings.workbench.models.get(study):
            study, overrides = str(own.file), own.parameters | overrides
        elif study in plan.data:
            model = plan.section(study).model
            preset, overrides = preset or model.preset, model.parameters | overrides
    for change in changes or []:
        name, equals, value = (part.strip() for part in change.partition("="))
        if not equals or name in ("study", "preset"):
            raise SettingError(f"--set {change}: write --set NAME=VALUE, with a parameter's name.")
        overrides[name] = _typed(value, guess=study.endswith(".py"))
    solution = solve_model(study, preset, **overrides)
    parts = to_jsonable_python(
        {name: getattr(solution, name) for name in ("parameters", "moments", "diagnostics")},
        fallback=lambda array: array.tolist(),
    )
    if as_json:
        print(json.dumps(parts, indent=2))
        return
    print(title(solution))
    diagnostics = [(name, value, "") for name, value in parts["diagnostics"].items()]
    for heading, rows in (tables(solution) | {"diagnostics": diagnostics}).items():
        if rows:
            print("", heading, *as_lines(rows, width=400), sep="\n")


def _typed(value: str, guess: bool) -> Any:
    """A study converts text to its parameters' types; a user's function states none."""
    if value.lower() in ("none", "null"):
        return None
    for convert in (int, float, {"true": True, "false": False}.__getitem__) if guess else ():
        with suppress(ValueError, KeyError):
            return convert(value.lower())
    return value

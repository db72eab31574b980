"""`inventorlab solve`."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from inventorlab.cli.options import AsJson
from inventorlab.errors import SettingError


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

    from inventorlab.core.registry import solve as solve_model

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

"""`inventorlab new-model`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from inventorlab.errors import InputError, SettingError

_SETTINGS = """\
# Calibrate the model and write reports/{name}.html: inventorlab run --configfile {name}.yaml
studies: []  # delete this line to run the five studies too, and link the page from their report

workbench:
  models:
    "{name}": {{file: {name}.py}}

  scenarios:
    more_saving: {{study: "{name}", set: {{saving: 0.3}}}}

  sweeps:
    saving_rate:
      study: "{name}"
      parameter: saving
      values: {{from: 0.1, to: 0.6, step: 0.05}}
      moments: [interest_rate]

  optima:
    golden_rule: {{study: "{name}", bounds: {{saving: [0.05, 0.9]}}}}
"""


def new_model(name: Annotated[str, typer.Argument(help="Such as my_model.")]) -> None:
    """Write a small working model and its settings, for you to change into your own."""
    from inventorlab.core.registry import studies
    from inventorlab.workbench.checks import TAKEN

    name = name.removesuffix(".py")
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", name):
        raise SettingError(
            f"'{name}' cannot name a model. Use small letters, digits and _, as in my_model."
        )
    if name in (*TAKEN, *studies()):
        raise SettingError(f"The name '{name}' is taken. Choose another, such as my_{name}.")
    model = (Path(__file__).parents[1] / "workbench/model_template.py.txt").read_text("utf-8")
    files = {Path(f"{name}.py"): model, Path(f"{name}.yaml"): _SETTINGS.format(name=name)}
    for path in files:
        if path.exists():
            raise InputError(f"{path} exists already. Choose another name, or move that file.")
    try:
        for path, text in files.items():
            path.write_text(text, "utf-8")
    except OSError as error:
        raise InputError(f"{error}. Check free space and permissions.") from None
    print(f"Wrote {name}.py and {name}.yaml. Next: inventorlab run --configfile {name}.yaml")

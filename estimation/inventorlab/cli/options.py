"""What the commands share."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from inventorlab.workflow.plan import Plan

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
ConfigFile = Annotated[
    list[Path] | None,
    typer.Option("--configfile", metavar="FILE...", help="Settings files; later ones win."),
]
Config = Annotated[
    list[str] | None,
    typer.Option(
        "--config",
        metavar="NAME=VALUE...",
        help="Single settings, such as scale=tiny or search.model.preset=refit. They win over files.",
    ),
]
DataRaw = Annotated[Path | None, typer.Option(help="The folder of source files.")]

_SPELLINGS = {"--configfiles": "--configfile", "-C": "--config", "-h": "--help"}


def one_value_each(arguments: Sequence[str]) -> list[str]:
    """`--config a=1 b=2` becomes `--config a=1 --config b=2`, and likewise for `--configfile`.

    The list ends at the first word that is no setting or settings file, which is then a target.
    """
    spread: list[str] = []
    option, waiting = "", False
    for word in arguments:
        if word.startswith("-"):
            name, joined, value = word.partition("=")
            option, waiting = _SPELLINGS.get(name, name), not joined
            word = option + joined + value
        elif waiting:
            waiting = False
        elif _continues(option, word):
            spread.append(option)
        else:
            option = ""
        spread.append(word)
    return spread


def _continues(option: str, word: str) -> bool:
    if option == "--configfile":
        made_here = word.startswith(("data_interim/", "reports/"))
        settings = word.lower().endswith((".yaml", ".yml", ".json", ".txt"))
        return (settings or Path(word).is_file()) and not made_here
    return option == "--config" and "=" in word


def workflow_root() -> Path:
    """Inside the package when it came from a wheel, otherwise the checkout."""
    packaged = Path(__file__).parents[1] / "_workflow"
    return packaged if packaged.is_dir() else Path(__file__).parents[3]


def entries(config: list[str] | None, data_raw: Path | None = None) -> list[str]:
    return [*(config or ()), *([f"data_raw={data_raw}"] if data_raw else ())]


def load_config(configfile: list[Path] | None, config: list[str] | None = None) -> dict[str, Any]:
    from inventorlab.workflow.configuration import merged_config

    return merged_config(
        [workflow_root() / "workflow/config.yaml", *(configfile or ())], config or ()
    )


def load_plan(configfile: list[Path] | None, config: list[str] | None = None) -> "Plan":
    from inventorlab.workflow.plan import Plan

    return Plan(load_config(configfile, config))

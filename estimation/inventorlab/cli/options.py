"""What the commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from inventorlab.workflow.plan import Plan

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
ConfigFile = Annotated[Path | None, typer.Option("--configfile", help="Your settings file.")]


def workflow_root() -> Path:
    """Inside the package when it came from a wheel, otherwise the checkout."""
    packaged = Path(__file__).parents[1] / "_workflow"
    return packaged if packaged.is_dir() else Path(__file__).parents[3]


def load_plan(configfile: Path | None, **changes: Any) -> "Plan":
    from inventorlab.workflow.configuration import merged_config
    from inventorlab.workflow.plan import Plan

    files = [workflow_root() / "workflow/config.yaml", *filter(None, [configfile])]
    return Plan(merged_config(files) | changes)

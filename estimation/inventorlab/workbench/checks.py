"""Whether the workbench fits the rest of the settings, checked before anything runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from inventorlab.core.merging import merge
from inventorlab.core.registry import studies
from inventorlab.core.validation import require_known, validate
from inventorlab.errors import SettingError
from inventorlab.workbench.settings import Workbench

_PAGES = ("index", "workbench", "scorecard", "replication", "variants")
_TARGETS = ("all", "synthetic", "clean", "panels", "estimates", "moments", "models", "report")
TAKEN = (*_PAGES, *_TARGETS, "reports", "calibration", "overview", "pdf")
"""With the studies' names, those that a user's model cannot have."""


def check(settings: Any) -> None:
    """A user's model file is not opened here, so that a mistake in it stops nothing else."""
    workbench: Workbench = settings.workbench
    if not (settings.studies or workbench.models or workbench.regressions):
        raise ValueError(f"studies: name at least one of {', '.join(studies())}.")
    for name in set(workbench.models) & {*TAKEN, *studies()}:
        raise ValueError(f"workbench.models.{name}: that name is taken. Choose another.")
    for name, regression in workbench.regressions.items():
        with _under(f"regressions.{name}"):
            regression.require_panel(settings.studies)
    for key, item in workbench.experiments.items():
        with _under(key):
            require_known("study", [item.study], [*settings.studies, *workbench.models])
            if item.study not in workbench.models:
                base = getattr(settings, item.study).model.resolve()
                for changes in item.cases:
                    base.replace(**changes)
    for name in workbench.variants:
        with _under(f"variants.{name}"):
            validate(type(settings), variant_config(settings, name), "Settings")


def variant_config(settings: Any, name: str) -> dict[str, Any]:
    """The settings of a variant's run: the studies that it touches, and the questions on them."""
    changes = settings.workbench.variants[name]
    if not changes or "workbench" in changes:
        raise SettingError("a variant changes at least one setting, and none under `workbench`.")
    named = [key for key in changes if key in studies()]
    require_known("study", named, settings.studies)
    general = set(changes) - {*named, "studies"}
    config = settings.model_dump(mode="json", exclude_unset=True)
    config = merge(config | {"studies": list(settings.studies) if general else named}, changes)
    chosen = config["studies"]
    chosen = chosen.replace(",", " ").split() if isinstance(chosen, str) else list(chosen)
    require_known("study", chosen, settings.studies)
    config["workbench"] = {
        kind: {key: item for key, item in items.items() if item.get("study") in chosen}
        for kind, items in config["workbench"].items()
        if kind in ("regressions", "scenarios", "optima")
    }
    return dict(config)


@contextmanager
def _under(key: str) -> Iterator[None]:
    try:
        yield
    except SettingError as error:
        raise ValueError(f"workbench.{key}: {error}") from None

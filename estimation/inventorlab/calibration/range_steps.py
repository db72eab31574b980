"""The rule that finds the range of a study's headlines. Editing it calibrates nothing again."""

import logging
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from inventorlab.calibration.ranges import Grid, find_ranges
from inventorlab.calibration.results import Calibration
from inventorlab.calibration.task import Task
from inventorlab.core.references import resolve
from inventorlab.core.storage import load, save
from inventorlab.core.validation import Record

logger = logging.getLogger("inventorlab")


class Headlines(Record):
    """What a study's rule file passes to `headline_outcomes`."""

    function: str
    """Reference to `function(parameters, **arguments) -> outcomes by name`."""
    arguments: dict[str, Any] = {}
    profiled: list[str] | None = None
    """The outcomes that get a search of their own. By default, all."""
    near: str | None = None
    """Reference to `function(parameters, **arguments)`, giving outcomes right to first order there."""
    coarse: dict[str, Any] = {}
    coarse_arguments: dict[str, Any] = {}
    """With `coarse`, the changes to parameters and arguments under which the searches run."""
    finer: dict[str, Any] = {}
    finer_arguments: dict[str, Any] = {}
    """With `finer`, the changes that measure the grid's error."""


def _bound(reference: str, arguments: Mapping[str, Any]) -> Callable[..., Any]:
    function = resolve(reference)
    hints = get_type_hints(function)
    typed = {n: TypeAdapter(hints.get(n, Any)).validate_python(v) for n, v in arguments.items()}
    return partial(function, **typed)


def run(task: Task, headlines: Headlines, targets: Path, calibration: Path, ranges: Path) -> None:
    moments = task.read_targets(targets)
    outcomes = _bound(headlines.function, headlines.arguments)
    coarse = finer = None
    rough = headlines.arguments | headlines.coarse_arguments
    if headlines.coarse or headlines.coarse_arguments:
        coarse = Grid(task.build(moments, headlines.coarse), _bound(headlines.function, rough))
    if headlines.finer or headlines.finer_arguments:
        refined = _bound(headlines.function, headlines.arguments | headlines.finer_arguments)
        finer = Grid(task.build(moments, headlines.finer), refined)
    found = find_ranges(
        task.build(moments),
        task.plan,
        moments,
        task.seed,
        load(Calibration, calibration),
        outcomes,
        headlines.profiled,
        near=_bound(headlines.near, rough) if headlines.near else None,
        coarse=coarse,
        finer=finer,
    )
    for name, span in found.spans.items():
        logger.info("%s: %s", name, span)
    save(found, ranges)

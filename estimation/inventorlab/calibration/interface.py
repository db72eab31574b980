"""`inventorlab.calibrate`: the workflow's calibration, for a study or a function of your own."""

import logging
import math
from collections.abc import Callable, Collection, Mapping
from inspect import Parameter
from numbers import Integral, Real
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar

from inventorlab.calibration import engine
from inventorlab.calibration.fitted import CalibratedModel
from inventorlab.calibration.functions import SEED, arguments_of, problem_of, takes_any_name
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Box, Problem
from inventorlab.calibration.settings import Bounds, CalibrationPlan, CalibrationSettings
from inventorlab.calibration.task import Task
from inventorlab.core.registry import studies
from inventorlab.core.storage import read_data
from inventorlab.core.validation import require_known, validate
from inventorlab.errors import InputError, SettingError

logger = logging.getLogger("inventorlab")

GUESSED_WIDTH = 100
"""Without bounds, a parameter is sought within this many times its default on either side."""

Targets = str | PathLike[str] | Mapping[str, Any]


def calibrate(
    model: str | Callable[..., Mapping[str, float]],
    targets: Targets,
    *,
    free: Collection[str] | None = None,
    bounds: Mapping[str, Bounds] | None = None,
    weights: Mapping[str, float] | None = None,
    weighting: str | None = None,
    seed: int = 1,
) -> CalibratedModel:
    """Choose a model's parameters so that its moments come closest to the targets.

    model: a study's name, or a function from keyword parameters to moments by name. Its
        defaults are the first start. If it simulates, give it an argument named `seed`.
    targets: "published" for a study's paper, the path of a moment file, or that file's content.
    free: the parameters to choose. By default a study's usual ones, or those in `bounds`.
    bounds: (lowest, highest) by parameter.
    weights: multipliers of the misses by moment; 0 drops one.
    weighting: "relative" divides each miss by its target, "inverse_variance" by its standard
        error, and "optimal" also allows for the correlation of the targets.

    >>> def economy(saving=0.2, decay=0.05):
    ...     return {"capital_output": saving / decay, "investment": saving}
    >>> targets = {"capital_output": {"value": 3, "se": 0.1}, "investment": {"value": 0.24}}
    >>> fit = calibrate(economy, {"moments": targets}, bounds={"saving": (0, 1), "decay": (0.01, 1)})
    >>> round(fit.parameters["decay"], 3)
    0.08
    """
    if isinstance(free, Mapping):
        raise SettingError(
            "`free` is a list of names. Give starting values as the model's defaults."
        )
    if not isinstance(bounds, Mapping | None):
        raise SettingError("Give `bounds` by name, as in bounds={'beta': (0.9, 0.99)}.")
    if hasattr(targets, "to_dict"):  # a pandas Series
        targets = targets.to_dict()
    given = {
        "free": [free] if isinstance(free, str) else free if free is None else list(free),
        "bounds": bounds,
        "weights": weights,
        "weighting": weighting,
    }
    choices = {name: choice for name, choice in given.items() if choice is not None}
    if not isinstance(seed, Integral) or seed < 0:
        raise SettingError(f"The seed must be a whole number from 0 up, not {seed!r}.")
    seed = int(seed)
    if isinstance(model, str):
        problem, plan, moments = _study(model, targets, choices, seed)
    elif callable(model):
        problem, plan, moments = _function(model, targets, choices)
    else:
        raise SettingError(
            f"The model is a study's name or a function, not a {type(model).__name__}."
        )
    plan = plan.model_copy(update={"section": ""})
    record = engine.calibrate(problem, plan, moments, seed)
    for name, estimate in record.estimates.items():
        if estimate.at_bound and name not in (bounds or {}):
            logger.warning("%s ended on a default bound. Give it wider `bounds`.", name)
    return CalibratedModel(record, problem, plan, moments, seed)


def _moment_file(targets: Targets, study: str) -> MomentFile:
    """A file may leave out `study`, and give a bare number for a target without an error."""
    from_file = isinstance(targets, str | PathLike)
    where = str(targets) if from_file else "The targets"
    content = read_data(Path(where).expanduser()) if from_file else targets
    if not isinstance(content, Mapping):
        raise InputError(
            f'{where} should read like {{"moments": {{"growth": {{"value": 0.02}}}}}}.'
        )
    content = {"study": study, **(content if "moments" in content else {"moments": content})}
    if isinstance(stated := content["moments"], Mapping):
        content["moments"] = {
            n: {"value": m} if isinstance(m, Real) else m for n, m in stated.items()
        }
    return validate(MomentFile, content, where, InputError)


def _study(
    name: str, targets: Targets, choices: dict[str, Any], seed: int
) -> tuple[Problem, CalibrationPlan, MomentFile]:
    require_known("study", [name], studies())
    study = studies()[name]
    if study.problem is None:
        raise SettingError(
            f"The {name} model is not calibrated to moments: its parameters come straight from "
            f"the data. Use inventorlab.solve('{name}', ...)."
        )
    if targets == "published" and study.published_targets:
        targets = study.published_targets
    moments = _moment_file(targets, name)
    if moments.study != name:
        raise InputError(f"The targets are moments of '{moments.study}', not of '{name}'.")
    section: Any = validate(study.settings, {"calibration": choices}, "calibrate")
    plan = section.calibration.plan(given=section.model.parameters)
    task = Task(
        study=name, problem=study.problem, model=section.model.model_dump(), plan=plan, seed=seed
    )
    return task.build(moments), plan, moments


def _function(
    function: Callable[..., Any], targets: Targets, choices: dict[str, Any]
) -> tuple[Problem, CalibrationPlan, MomentFile]:
    if targets == "published":
        raise SettingError(
            "Only a study has published targets. Give a moment file, or its content."
        )
    name = getattr(function, "__name__", "")
    moments = _moment_file(targets, name if name.isidentifier() else "user's")
    defaults = {n: d for n, d in arguments_of(function).items() if n != SEED}
    bounded = list(choices.get("bounds", {}))
    if takes_any_name(function):
        defaults = dict.fromkeys([*choices.get("free", []), *bounded], Parameter.empty) | defaults
    numbers = [n for n, d in defaults.items() if d is Parameter.empty or _is_number(d)]
    free = choices.setdefault("free", bounded or numbers)
    require_known("parameter", [*free, *bounded], defaults)
    for unset in (n for n, default in defaults.items() if not _is_number(default)):
        needed = unset in free or defaults[unset] is Parameter.empty
        if needed and not (unset in free and unset in bounded):
            raise SettingError(
                f"The parameter '{unset}' has no number as its default. Give it one, or free it "
                f"with bounds={{'{unset}': (lowest, highest)}}."
            )

    guessed = {name: _guess(default) for name, default in defaults.items()}
    stated = choices.get("bounds", {})
    choices["bounds"] = {name: _closed(ends, guessed[name]) for name, ends in stated.items()}
    believed = {name for name in bounded if choices["bounds"][name] is stated[name]}

    class Choices(CalibrationSettings):
        default_bounds: ClassVar = guessed
        default_weights: ClassVar = dict.fromkeys(moments.moments, 1.0)

    # Scattered starts make sense only within bounds that the user believes.
    effort = {"max_steps": 1000} | ({} if set(free) <= believed else {"starts": 1})
    plan = validate(Choices, choices | effort, "calibrate").plan()
    box = Box(plan.bounds)
    middle = box.values(box.centre)
    start = {name: middle[name] for name in free if not _is_number(defaults[name])}
    return problem_of(function, start, targeted=list(plan.weights)), plan, moments


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _guess(default: Any) -> Bounds:
    centre = float(default) if _is_number(default) else 0.0
    reach = GUESSED_WIDTH * (abs(centre) or 1)
    return centre - reach, centre + reach


def _closed(bounds: Any, guess: Bounds) -> Any:
    """The guess replaces an end that is None or infinite."""
    open_ends = (None, math.inf, -math.inf)
    if not isinstance(bounds, list | tuple) or not any(end in open_ends for end in bounds):
        return bounds
    return [own if end in open_ends else end for end, own in zip(bounds, guess, strict=False)]

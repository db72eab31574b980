"""Calibrating a user's model file to the targets that it, or the settings, state."""

import logging
from numbers import Real
from pathlib import Path
from typing import Any, ClassVar

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.functions import problem_of
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Problem
from inventorlab.calibration.settings import CalibrationPlan, CalibrationSettings
from inventorlab.core.storage import load, save
from inventorlab.core.validation import require_known, validate
from inventorlab.errors import InputError, InventorlabError
from inventorlab.workbench.own_model import ModelFile
from inventorlab.workbench.settings import OwnModel


def run(
    name: str,
    settings: OwnModel,
    seed: int,
    model_file: Path,
    calibration: Path,
    targets: Path | None = None,
) -> None:
    task = prepare(name, ModelFile(model_file), settings, targets)
    try:
        result = calibrate(*task, seed)
    except InventorlabError as error:
        # The engine's remedies name a study's settings, which a user's model keeps elsewhere.
        said = str(error).replace(f"{name}.calibration.free", "FREE")
        said = said.replace(f"{name}.calibration.", f"workbench.models.{name}.")
        raise InputError(said if str(model_file) in said else f"{model_file}: {said}") from None
    if result.rejected:
        logging.getLogger("inventorlab").warning("%s: the model is rejected by its targets.", name)
    save(result, calibration)


def prepare(
    name: str, model: ModelFile, settings: OwnModel, targets: Path | None
) -> tuple[Problem, CalibrationPlan, MomentFile]:
    moments = load(MomentFile, targets) if targets else _stated_targets(name, model)
    bounds = model.table("FREE") | settings.bounds
    if not bounds:
        raise InputError(
            f"{model.path} frees no parameter. Add FREE = {{'name': (lowest, highest)}}."
        )
    require_known(f"parameter of {model.path}", [*bounds, *settings.parameters], model.defaults)
    for free in (n for n in bounds if not isinstance(model.defaults[n], Real)):
        raise InputError(f"{model.path}: `{free}` is free, so its default must be a number.")

    class Choices(CalibrationSettings):
        default_bounds: ClassVar = bounds
        default_weights: ClassVar = dict.fromkeys(moments.moments, 1.0)

    known = moments.covariance_of(list(moments.moments)).diagonal().all()
    choices = settings.model_dump(include={"weights", "starts", "max_steps"}) | {
        "free": list(bounds),
        "bounds": bounds,
        "weighting": settings.weighting or ("optimal" if known else "relative"),
    }
    plan = validate(Choices, choices, f"{model.path}, FREE and TARGETS").plan()
    problem = problem_of(
        model.function, settings.parameters, where=str(model.path), targeted=list(plan.weights)
    )
    return problem, plan, moments.model_copy(update={"study": name})


def _stated_targets(name: str, model: ModelFile) -> MomentFile:
    moments: dict[str, Any] = {}
    for moment, stated in model.table("TARGETS").items():
        pair = list(stated) if isinstance(stated, tuple | list) else [stated]
        if len(pair) not in (1, 2):
            raise InputError(
                f"{model.path}: write the target '{moment}' as a value, or as (value, standard error)."
            )
        moments[moment] = dict(zip(("value", "se"), pair, strict=False))
    if not moments:
        raise InputError(
            f"{model.path} has no targets. Add TARGETS = {{'moment': (value, standard error)}}, or "
            f"name a moment file in workbench.models.{name}.targets."
        )
    content = {"study": name, "moments": moments}
    return validate(MomentFile, content, f"{model.path}, TARGETS", InputError)

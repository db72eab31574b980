"""The subsidy's two headline effects, cheaply, for the search over parameters that fit alike."""

from collections.abc import Mapping
from typing import Any

from inventorlab.studies.diffusion.model.experiments import MONTHS, fewer_steps
from inventorlab.studies.diffusion.model.parameters import PRESETS
from inventorlab.studies.diffusion.model.solver import solve
from inventorlab.studies.diffusion.model.transition import transition
from inventorlab.studies.diffusion.settings import ExperimentSettings

TOLERANCE = 1e-4


def outcomes(parameters: Mapping[str, Any], settings: ExperimentSettings) -> dict[str, float]:
    old = solve(PRESETS.get(**parameters))
    new = solve(old.parameters.replace(subsidy=settings.subsidy), old)
    path = transition(old, new, fewer_steps(settings.time_steps), TOLERANCE)
    return {"growth_gain": MONTHS * path.growth_gain, "welfare": path.welfare}

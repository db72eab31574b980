from collections.abc import Mapping
from pathlib import Path

from inventorlab.calibration.inference import propagate
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.studies.diffusion.model.experiments import analyse, subsidy_summary
from inventorlab.studies.diffusion.model.parameters import PRESETS
from inventorlab.studies.diffusion.settings import ExperimentSettings
from inventorlab.studies.diffusion.steps.results import Errors, FinerGrid

REFINEMENT = 1.5
TIGHT = 1e-6
"""A tolerance for transitions that does not show in the differences between them."""
WITH_INTERVALS = ("growth_gain", "welfare", "first_tax", "lowest_output")


def at_preset(nodes: dict[str, int], time_steps: int, analysis: Path) -> None:
    """The paper's own experiments, whatever the user's."""
    save(analyse(PRESETS.get("main", **nodes), ExperimentSettings(time_steps=time_steps)), analysis)


def at_calibration(calibration: Path, settings: ExperimentSettings, analysis: Path) -> None:
    save(analyse(PRESETS.get(**load(Calibration, calibration).parameters), settings), analysis)


def on_finer_grid(calibration: Path, settings: ExperimentSettings, finer: Path) -> None:
    p = PRESETS.get(**load(Calibration, calibration).parameters)
    z_nodes, n_nodes = min(int(REFINEMENT * p.z_nodes), 257), min(int(REFINEMENT * p.n_nodes), 151)
    steps = int(REFINEMENT * settings.time_steps)
    values = subsidy_summary(p.replace(z_nodes=z_nodes, n_nodes=n_nodes), settings.subsidy, steps)
    save(FinerGrid(z_nodes=z_nodes, n_nodes=n_nodes, time_steps=steps, values=values), finer)


def standard_errors(calibration: Path, settings: ExperimentSettings, errors: Path) -> None:
    fitted = load(Calibration, calibration)
    p = PRESETS.get(**fitted.parameters)

    def outcomes(values: Mapping[str, float]) -> dict[str, float]:
        summary = subsidy_summary(p.replace(**values), settings.subsidy, settings.time_steps, TIGHT)
        return {name: summary[name] for name in WITH_INTERVALS}

    save(Errors(values=propagate(fitted, outcomes)), errors)

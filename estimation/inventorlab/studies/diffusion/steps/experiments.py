from pathlib import Path

from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.studies.diffusion.model.experiments import analyse
from inventorlab.studies.diffusion.model.parameters import PRESETS
from inventorlab.studies.diffusion.settings import ExperimentSettings
from inventorlab.studies.diffusion.steps.leading import obstacle


def at_preset(
    preset: str, nodes: dict[str, int], time_steps: int, halvings: int, analysis: Path
) -> None:
    """The paper's own experiments, whatever the user's."""
    p, papers = PRESETS.get(preset, **nodes), ExperimentSettings(time_steps=time_steps)
    save(analyse(p, papers, halvings, easier_matching=preset == PRESETS.names[0]), analysis)


def at_calibration(calibration: Path, settings: ExperimentSettings, analysis: Path) -> None:
    p = PRESETS.get(**load(Calibration, calibration).parameters)
    save(analyse(p, settings, halvings=0), analysis)


def on_finer_grid(
    calibration: Path, settings: ExperimentSettings, analysis: Path, description: Path | None = None
) -> None:
    """One halving is enough for a result that does not lead the page."""
    fitted = load(Calibration, calibration)
    halvings = 1 if obstacle(fitted, description) else settings.grid_halvings
    save(analyse(PRESETS.get(**fitted.parameters), settings, halvings), analysis)

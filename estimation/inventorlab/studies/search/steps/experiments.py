from pathlib import Path

from inventorlab.calibration.inference import propagate
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.studies.search.model.calibration import with_values
from inventorlab.studies.search.model.experiments import all_moments, analyse, headline
from inventorlab.studies.search.model.parameters import PRESETS
from inventorlab.studies.search.model.solver import solve_preset
from inventorlab.studies.search.steps.results import PresetResults, Uncertainty


def at_presets(slots: int, years: int, seed: int, presets: Path) -> None:
    moments = {name: all_moments(solve_preset(name), slots, years, seed) for name in PRESETS.names}
    analysis = analyse(PRESETS.get("steady_state"), slots, years, seed)
    save(PresetResults(moments=moments, steady_state=analysis), presets)


def at_calibration(
    calibration: Path, slots: int, years: int, seed: int, analysis: Path, uncertainty: Path
) -> None:
    fitted = load(Calibration, calibration)
    p = PRESETS.get(**fitted.parameters)
    save(analyse(p, slots, years, seed), analysis)
    finer = p.replace(rungs=min(4 * p.rungs, 500))
    trust = Uncertainty(
        values=headline(p),
        errors=propagate(fitted, lambda values: headline(with_values(p, values))),
        finer_ladder=headline(finer),
        finer_rungs=finer.rungs,
    )
    save(trust, uncertainty)

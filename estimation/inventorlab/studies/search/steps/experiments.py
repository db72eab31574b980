from pathlib import Path

from inventorlab.calibration.inference import propagate
from inventorlab.calibration.results import Calibration
from inventorlab.storage import load, save
from inventorlab.studies.search.calibration import with_values
from inventorlab.studies.search.experiments import all_moments, analyse, headline
from inventorlab.studies.search.parameters import PRESETS
from inventorlab.studies.search.results import PresetResults, Uncertainty
from inventorlab.studies.search.solver import solve_preset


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

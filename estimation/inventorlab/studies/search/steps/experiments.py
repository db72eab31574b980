from pathlib import Path

from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.calibration.task import Task
from inventorlab.core.storage import load, save
from inventorlab.studies.search.model.calibration import panel_size
from inventorlab.studies.search.model.experiments import all_moments, analyse, experiments
from inventorlab.studies.search.model.panel import PanelSize
from inventorlab.studies.search.model.parameters import FINER_RUNGS, PRESETS
from inventorlab.studies.search.model.policies import outcomes
from inventorlab.studies.search.model.quality_range import across_ranges
from inventorlab.studies.search.model.solver import solve_preset
from inventorlab.studies.search.settings import SearchModel
from inventorlab.studies.search.steps.results import PresetResults, Uncertainty


def at_presets(slots: int, years: int, seed: int, presets: Path) -> None:
    size, p = PanelSize(years, slots), PRESETS.get("steady_state")
    analysis = analyse(p, size, seed)
    moments = {
        name: analysis.moments
        if name == "steady_state"
        else all_moments(solve_preset(name), size, seed)
        for name in PRESETS.names
    }
    finer = experiments(p.replace(rungs=FINER_RUNGS), years)
    save(PresetResults(moments=moments, steady_state=analysis, finer=finer), presets)


def at_calibration(calibration: Path, targets: Path, task: Task, analysis: Path) -> None:
    fitted, moments = load(Calibration, calibration), task.read_targets(targets)
    model = SearchModel(**task.model)
    # Only a sample of real people is compared with these panels, so only it lends them its size.
    observed = fitted.provenance in ("real", "user")
    size = panel_size(model, moments.sizes if observed else {}, model.slots)
    found = analyse(PRESETS.get(**fitted.parameters), size, task.seed)
    if fitted.provenance != "synthetic":
        by_range = across_ranges(fitted, task.plan, moments, size, task.seed)
        found = found.model_copy(update={"by_range": by_range})
    save(found, analysis)


def summarise(calibration: Path, ranges: Path, uncertainty: Path) -> None:
    spans = load(Ranges, ranges).spans
    finer = load(Calibration, calibration).parameters | {"rungs": FINER_RUNGS}
    trust = Uncertainty(
        values={name: span.value for name, span in spans.items()},
        low={name: span.low for name, span in spans.items()},
        high={name: span.high for name, span in spans.items()},
        finer_ladder=outcomes(finer),
        finer_rungs=FINER_RUNGS,
    )
    save(trust, uncertainty)

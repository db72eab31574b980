from pathlib import Path

from inventorlab.calibration.moments import MomentFile, Provenance
from inventorlab.core.storage import load, save
from inventorlab.studies.tournament.steps.results import Estimates


def run(estimates: Path, origin: Provenance, external: dict[str, float], moments: Path) -> None:
    found = load(Estimates, estimates)
    file = MomentFile.estimated("tournament", origin, found.headline, found.covariance, external)
    if "quality_income" not in found.headline:  # too few moments would be left to calibrate to
        paper = load(MomentFile, Path(__file__).parent / "../model/published_targets.json").moments
        borrowed = {name: paper[name] for name in ("quality_income", "quality_education")}
        note = "The data have no citations, so the two quality coefficients are the paper's."
        file = file.model_copy(update={"moments": file.moments | borrowed, "notes": [note]})
    save(file, moments)

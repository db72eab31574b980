from pathlib import Path

from inventorlab.calibration.moments import MomentFile, Provenance
from inventorlab.core.storage import load, save
from inventorlab.studies.tournament.settings import COEFFICIENTS
from inventorlab.studies.tournament.steps.results import Estimates


def run(estimates: Path, origin: Provenance, external: dict[str, float], moments: Path) -> None:
    found = load(Estimates, estimates)
    file = MomentFile.estimated(
        "tournament", origin, found.headline, found.covariance, external, sizes=found.sizes
    )
    paper = load(MomentFile, Path(__file__).parent / "../model/published_targets.json").moments
    if borrowed := {name: paper[name] for name in COEFFICIENTS if name not in found.headline}:
        # Without them, too few moments would be left to calibrate to.
        lacking = "education scores" if "entry_education" in borrowed else "citations"
        note = f"The data have no {lacking}, so {len(borrowed)} of the four coefficients are the paper's."
        file = file.model_copy(update={"moments": file.moments | borrowed, "notes": [note]})
    save(file, moments)

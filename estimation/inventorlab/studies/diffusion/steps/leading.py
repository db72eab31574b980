"""Whether the calibrated model, or the paper's parameters, make the headline."""

from pathlib import Path

from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load
from inventorlab.studies.diffusion.steps.results import Sample


def obstacle(fitted: Calibration, description: Path | None) -> str:
    """Why the calibration does not lead, or nothing if it does."""
    if fitted.provenance == "synthetic":
        return "its targets come from simulated people"
    if fitted.provenance == "published":
        return "it fits the paper's own targets, as the stand-ins do"
    if fitted.provenance == "real" and description:
        return load(Sample, description).shortfall
    return ""

"""The sets of parameters at which the page shows the model."""

from dataclasses import dataclass

from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.results import Calibration
from inventorlab.report.exhibits import Basis
from inventorlab.studies.diffusion.steps.results import Analysis

MAIN, CALIBRATED = "Main", "Calibrated"
PRESET_TITLES = {"main": MAIN, "in_range": "Low mobility", "few_h": "Few able firms"}


@dataclass(frozen=True)
class Economies:
    presets: dict[str, Analysis]
    """By title."""
    calibrated: Analysis
    fitted: Calibration
    obstacle: str
    """Why the calibrated model does not lead the page, if it does not."""

    @property
    def main(self) -> Analysis:
        return self.presets[MAIN]

    @property
    def leading(self) -> Analysis:
        return self.main if self.obstacle else self.calibrated

    @property
    def all(self) -> dict[str, Analysis]:
        return self.presets | {CALIBRATED: self.calibrated}

    @property
    def basis(self) -> list[Basis]:
        return ["model", basis_of(self.fitted)]

    @property
    def calibrated_note(self) -> str:
        if not self.obstacle:
            return ""
        return f"The calibrated model makes no headline, because {self.obstacle}."

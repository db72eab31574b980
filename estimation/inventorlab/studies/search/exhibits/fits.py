"""The calibrations that the page shows, and the one that leads it."""

from dataclasses import dataclass

from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.report.exhibits import Basis
from inventorlab.studies.search.steps.results import Analysis

PRESET = "Paper's parameters"

_LABELS = {
    "published": "Paper's targets",
    "real": "This sample",
    "user": "Your moments",
    "synthetic": "Simulated inventors",
}


@dataclass(frozen=True)
class Fitted:
    calibration: Calibration
    ranges: Ranges
    analysis: Analysis
    prefix: str = ""
    """Of its exhibits' names."""

    @property
    def label(self) -> str:
        return _LABELS[self.calibration.provenance]

    @property
    def basis(self) -> Basis:
        return basis_of(self.calibration)


@dataclass(frozen=True)
class Fits:
    own: Fitted
    """To the run's targets, which may be the paper's."""
    published: Fitted
    preset: Analysis
    adequate: bool
    """Whether the run's data, if real, can carry a headline."""

    @property
    def lead(self) -> Fitted:
        provenance = self.own.calibration.provenance
        unfit = provenance == "synthetic" or (provenance == "real" and not self.adequate)
        return self.published if unfit else self.own

    @property
    def all(self) -> list[Fitted]:
        """The leading one first."""
        return list({fit.label: fit for fit in (self.lead, self.published, self.own)}.values())

    @property
    def shown(self) -> list[Fitted]:
        """Nothing is concluded from simulated inventors."""
        return [fit for fit in self.all if fit.basis != "synthetic"]

    @property
    def economies(self) -> dict[str, Analysis]:
        return {fit.label: fit.analysis for fit in self.shown} | {PRESET: self.preset}

    @property
    def bases(self) -> list[Basis]:
        return ["model", *(fit.basis for fit in self.shown)]

"""All that the model's sections of the page draw on."""

from dataclasses import dataclass

from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.report.exhibits import Basis
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.exhibits.economies import Gains, moments_of
from inventorlab.studies.tournament.steps.results import (
    Analysis,
    LowPersistence,
    Uncertainty,
    Values,
)


@dataclass(frozen=True)
class Findings:
    card: Scorecard
    fitted: Calibration
    """The calibration that the page leads with."""
    ranges: Ranges
    economy: Analysis
    doubts: Uncertainty
    low: LowPersistence
    presets: dict[str, Analysis]

    @property
    def basis(self) -> Basis:
        return basis_of(self.fitted)

    @property
    def baseline(self) -> Values:
        return moments_of(self.economy)

    @property
    def published_baseline(self) -> Values:
        return self.card.published("Table 8") | self.card.published("Table 9, baseline")

    def published_gains(self, table: str) -> Gains:
        stated, start = self.card.published(table), self.published_baseline["productivity_growth"]
        return Gains(stated["productivity_growth"] - start, stated["welfare"])

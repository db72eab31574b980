"""The `learning` section of the settings."""

from typing import ClassVar, Literal, Self

from pydantic import Field, PositiveFloat, model_validator

from inventorlab.calibration.settings import CalibrationSettings
from inventorlab.core.models import ModelSettings
from inventorlab.core.study import StudySettings
from inventorlab.core.validation import Record
from inventorlab.studies.learning.model.parameters import MOST_POINTS, PRESETS, TransitionGrid


class SampleSettings(Record):
    youngest: int = Field(default=25, ge=0)
    """The lowest age in the sample."""
    oldest: int = 54
    """The highest age in the sample."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.oldest < self.youngest:
            raise ValueError(f"oldest ({self.oldest}) must be at least youngest ({self.youngest}).")
        return self


class DispersionSettings(Record):
    statistic: Literal["earnings_p90_p50", "log_earnings_variance"] = "earnings_p90_p50"
    """The measure of dispersion that goes into the moment file."""
    year: int | None = None
    """The census that it is taken from. Unset, the latest in the data."""


class ExternalTargets(Record):
    growth: PositiveFloat = 0.02
    """Yearly growth of GDP per person, as the paper cites it for the postwar United States."""


class ExperimentSettings(Record):
    people: int = Field(default=1_000_000, ge=1_000, le=20_000_000)
    """The size of the simulated population."""
    transition: TransitionGrid = TransitionGrid()


class LearningModel(ModelSettings):
    presets = PRESETS

    @property
    def finer_points(self) -> int:
        return min(4 * int(self.resolve().points), MOST_POINTS)


class LearningCalibration(CalibrationSettings):
    default_bounds: ClassVar = {
        "theta": (0.1, 0.85),
        "k": (0.01, 1),
        "eta": (0.1, 0.9),
        "rho": (0.02, 0.15),
        "beta": (0, 1),
    }
    default_weights: ClassVar = {
        "growth": 1,
        # Any one of these three identifies θ. Those that the moment file has are used.
        "earnings_p90_p50": 1,
        "log_earnings_variance": 1,
        "tail_index": 1,
        "earnings_gini": 0,
        "mean_search": 0,
        "full_time_share": 0,
    }

    free: tuple[str, ...] = ("theta", "k")
    starts: int = Field(default=2, ge=1, le=1000)


class LearningSettings(StudySettings):
    tiny: ClassVar = {
        "resamples": 50,
        "calibration": {"starts": 1, "profile_solves": 3},
        "experiments": {"people": 50_000, "transition": {"steps": 150, "points": 151}},
    }

    sample: SampleSettings = SampleSettings()
    resamples: int = Field(default=400, ge=10, le=10_000)
    """Bootstrap draws for the standard errors of dispersion."""
    dispersion: DispersionSettings = DispersionSettings()
    external_targets: ExternalTargets = ExternalTargets()
    model: LearningModel = Field(default_factory=LearningModel)
    calibration: LearningCalibration = Field(default_factory=LearningCalibration)
    experiments: ExperimentSettings = ExperimentSettings()

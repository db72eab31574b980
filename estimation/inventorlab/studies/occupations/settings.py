"""The `occupations` section of the settings."""

from typing import ClassVar, Literal

from pydantic import Field

from inventorlab.core.models import ModelSettings
from inventorlab.core.study import StudySettings
from inventorlab.core.validation import Record
from inventorlab.studies.occupations.model.parameters import PRESETS


class SampleSettings(Record):
    part_time_schooling: Literal["full", "half"] = "full"
    """A part-timer's weight in a cell's sum of school years. The authors' `full` inflates the mean."""
    blocks: int = Field(default=200, ge=20, le=1000)
    """Each census is dealt at random into this many blocks, which the resamples reweight."""


class StateSettings(Record):
    min_black_men: int = Field(default=500, ge=1)
    """States with fewer black men in the 1980 and 1990 samples are left out."""


class OccupationsModel(ModelSettings):
    presets = PRESETS


class OccupationsSettings(StudySettings):
    tiny: ClassVar = {"resamples": 20, "sample": {"blocks": 40}, "states": {"min_black_men": 100}}

    prefer_cell_file: bool = False
    """Use `occupation_cells`, and not the microdata, when `data_raw` holds both."""
    sample: SampleSettings = SampleSettings()
    resamples: int = Field(default=200, ge=10, le=10_000)
    """Times that the whole estimation is repeated on reweighted microdata."""
    states: StateSettings = StateSettings()
    model: OccupationsModel = Field(default_factory=OccupationsModel)

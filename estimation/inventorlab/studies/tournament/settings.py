"""The `tournament` section of the settings."""

from collections.abc import Collection
from pathlib import Path
from typing import Annotated, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, PositiveFloat, field_validator, model_validator

from inventorlab.calibration.settings import Bounds, CalibrationSettings, Weighting
from inventorlab.core.models import ModelSettings
from inventorlab.core.study import StudySettings
from inventorlab.core.validation import Record, require_known
from inventorlab.reading.settings import ReadingSettings
from inventorlab.studies.tournament.model.parameters import GRID, PRESETS

CENSUS = "census_1930"
"""The ancestors that the study itself uses."""

Name = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")]
Names = Annotated[list[str], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]
Share = Annotated[float, Field(gt=0, lt=1)]

COEFFICIENTS = ("entry_income", "entry_education", "quality_income", "quality_education")

ROUGH_GRID = 0.6
"""Searches run on grids so much coarser, and their results are then corrected on the full ones."""
POLICY_BOUNDS = {"tau_s": (0.0, 0.95), "tau_p": (0.0, 0.95), "s_h": (-3.0, 0.9)}
"""Where the best policy is looked for."""


class SampleSettings(Record):
    first_year: int = 1975
    last_year: int = 2008
    """With `first_year`, the grant years in which inventors are counted."""
    last_quality_year: int = 2006
    """The last grant year of the patents that measure quality."""
    last_early_year: int = 1995
    """The end of the early period of Tables A12 and A13."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if min(self.last_year, self.last_quality_year, self.last_early_year) < self.first_year:
            raise ValueError("every last year must be at least `first_year`.")
        return self


class OwnFile(Record):
    file: Path
    surname: str = "surname"
    """The header of the surnames."""
    synthetic: bool = False
    """The people are made up, and the report is to say so."""
    reading: ReadingSettings = ReadingSettings()
    """How to read numbers that could mean two things, and how many bad rows to bear."""

    @field_validator("file")
    @classmethod
    def _existing(cls, file: Path) -> Path:
        if not file.expanduser().is_file():
            raise ValueError(f"there is no file {file.absolute()}. Correct the path.")
        return file.expanduser()


class PeopleList(OwnFile):
    """Your own list of people, one row each, to link to their ancestors by surname."""

    outcome: str | None = None
    """The header of a measure of success, such as citations. Without one, only entry is estimated."""
    ancestors: Names = []
    """Names under `tournament.ancestors`, or `census_1930`. Unset, all of the former, if any."""

    def linked_to(self, own: Collection[str]) -> list[str]:
        return self.ancestors or list(own) or [CENSUS]


class Ancestors(OwnFile):
    """Your own historical file, one row for each person, with surnames and their status."""

    measures: Names = Field(min_length=1)
    """The headers of one or more measures of status, such as income or wealth."""
    logs: bool = False
    """Average the log of one plus each measure, as suits wealth."""
    household: str | None = None
    """The header of a household's number, where its members repeat the same values."""
    per_head_of: Literal["census", "ancestors"] = "census"
    """Whose count says how common a surname is: the US Census list's, or this file's."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        headers = [self.surname, *self.measures, self.household]
        if len(set(headers)) < len(headers):
            raise ValueError("a header is named twice. Give each column one role.")
        return self


class ExternalTargets(Record):
    """Targets that surnames cannot give. The defaults are the statistics that the paper cites."""

    interest_rate: PositiveFloat = 0.04
    """Yearly."""
    productivity_growth: PositiveFloat = 0.02
    """Yearly growth of GDP, which the paper matches with that of productivity."""
    education_share: Share = 0.073
    """Spending on education over GDP (OECD 2013)."""
    earnings_correlation: Share = 0.7
    """Between parents and children (Knowles 1999)."""
    wealth_correlation: Share = 0.37
    """Between parents and children (Charles and Hurst 2003)."""
    gini: Share = 0.48
    """Of wage income."""
    log_90_10: PositiveFloat = 1.08
    """The base-10 log of a ratio of wage percentiles, as are the next two."""
    log_90_50: PositiveFloat = 0.46
    log_50_10: PositiveFloat = 0.62


class ExperimentSettings(Record):
    tau_s: float = Field(default=0.125, ge=0, lt=1)
    tau_p: float = Field(default=0.171, ge=0, lt=1)
    s_h: float = Field(default=-0.025, ge=-10, le=0)
    """With `tau_s` and `tau_p`, the fixed policy shown beside the optimum: the paper's."""
    low_persistence: Share = 0.45
    """The correlation of earnings to which the model is recalibrated (Table 11)."""
    looser_error: PositiveFloat = 0.025
    """The error allowed to each of the four coefficients in a second fit, which the range covers."""
    policy_precision: float = Field(default=0.003, gt=0, le=0.1)
    """The search for the best tax ends when its steps are this short."""
    nu_points: int = Field(default=11, ge=2, le=101)
    """Values of ν in Figure 3."""
    finer_grid: float = Field(default=1.5, gt=1, le=4)
    """How many times finer the grids are in the check of accuracy."""


class TournamentModel(ModelSettings):
    presets = PRESETS

    preset: str | None = "credentials"

    def grid(self, factor: float = 1) -> dict[str, int]:
        """The sizes of the grids, made `factor` times as fine."""
        return {name: getattr(self.resolve().regridded(factor), name) for name in GRID}


_INTERNAL: dict[str, Bounds] = {
    "beta": (0.2, 0.98),
    "Gamma": (0.3, 3),
    "rho": (0.1, 0.85),
    "kappa_n": (0.002, 0.5),
    "xi_h": (1.1, 3),
    "xi_n": (1.3, 5),
    "psi": (0.1, 0.7),
    "epsilon": (0.6, 5),
    "sigma_j": (0.2, 3),
    "premium": (1.05, 6),
}


class TournamentCalibration(CalibrationSettings):
    default_bounds: ClassVar = _INTERNAL | {
        # These two only choose units (see normalisations.py), so they keep the paper's values.
        "nu": (0, 1),
        "kappa_h": (0.005, 0.3),
        "omega": (1.2, 4),
        "alpha": (0.2, 0.9),
        "sigma_a": (0.3, 1),
        "eta": (0.02, 0.4),
    }
    default_tolerances: ClassVar = {
        # Shares of the target. Beyond interest and growth, they are near the paper's own misses.
        "interest_rate": 0.025,
        "productivity_growth": 0.025,
        "education_share": 1 / 6,
        "earnings_correlation": 1 / 17,
        "gini": 1 / 12,
        "log_90_10": 1 / 12,
        "log_90_50": 1 / 8,
        "log_50_10": 1 / 10,
    }
    default_weights: ClassVar = {
        **dict.fromkeys(default_tolerances, 1),
        **dict.fromkeys(COEFFICIENTS, 1),
        "wealth_correlation": 0,  # out of the model's reach; any weight distorts the rest
        "skilled_labor": 0,
        "unskilled_labor": 0,
        "credentialing_share": 0,
    }

    free: tuple[str, ...] = tuple(_INTERNAL)
    weighting: Weighting = "inverse_variance"
    """Two of the targets are nearly zero, so relative errors would make no sense."""
    compared_weightings: tuple[Weighting, ...] = ("inverse_variance", "optimal")
    starts: int = Field(default=2, ge=1, le=1000)


class TournamentSettings(StudySettings):
    tiny: ClassVar = {
        "model": {
            "parameters": dict(zip(GRID, (7, 14, 12, 8, 20), strict=True)),
        },
        "calibration": {"starts": 1, "free": ["beta", "Gamma", "rho"], "profile_solves": 3},
        "experiments": {"policy_precision": 0.05, "nu_points": 3},
    }

    sample: SampleSettings = SampleSettings()
    hold_size_fixed: bool = True
    """Measure the two targets for quality among surnames of like size, free of a bias from rare ones."""
    people: dict[Name, PeopleList] = {}
    """Your own lists of people, by a name of your choice."""
    ancestors: dict[Name, Ancestors] = {}
    """Your own historical files, by a name of your choice."""
    external_targets: ExternalTargets = ExternalTargets()
    model: TournamentModel = Field(default_factory=TournamentModel)
    calibration: TournamentCalibration = Field(default_factory=TournamentCalibration)
    experiments: ExperimentSettings = ExperimentSettings()

    @model_validator(mode="after")
    def _check_ancestors(self) -> Self:
        if CENSUS in self.ancestors:
            raise ValueError(f"`{CENSUS}` is the study's own census. Give your file another name.")
        for people in self.people.values():
            require_known("file of ancestors", people.ancestors, [*self.ancestors, CENSUS])
        return self

"""The `search` section of the settings."""

import re
from collections.abc import Mapping
from typing import Any, ClassVar, Literal, Self

from pydantic import Field, PositiveFloat, field_validator, model_validator

from inventorlab.calibration.settings import Bounds, CalibrationSettings
from inventorlab.core.models import ModelSettings
from inventorlab.core.study import StudySettings
from inventorlab.core.validation import Record
from inventorlab.studies.search.model.parameters import PRESETS

Screen = Literal["renamings", "subsidiaries", "returns"]


class SampleSettings(Record):
    assignee_types: tuple[int, ...] = Field(default=(2, 3, 12, 13), min_length=1)
    """The PatentsView assignee types that count as employers: US and foreign firms."""
    countries: tuple[str, ...] = Field(default=("US",), min_length=1)
    """Where an inventor must live, by the address on the patent."""
    first_filing_year: int = 1900
    """Patents filed earlier are left out. The default leaves out only typing errors."""
    last_filing_year: int | None = None
    """Patents filed later are left out."""
    longest_wait: int = Field(default=50, ge=1)
    """A filing date more than this many years before the grant is taken for a typing error."""
    technology_classes: tuple[str, ...] = ()
    """CPC sections or classes, such as [G06, H], by a patent's first class. Empty keeps all."""
    screen_moves: tuple[Screen, ...] = ()
    """Changes of employer that are no moves: any of renamings, subsidiaries and returns."""

    @property
    def count_returns(self) -> bool:
        return "returns" not in self.screen_moves

    @field_validator("countries", "technology_classes", "screen_moves", mode="before")
    @classmethod
    def _listed(cls, value: Any) -> Any:
        return value.replace(",", " ").split() if isinstance(value, str) else value

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.last_filing_year is not None and self.last_filing_year < self.first_filing_year:
            raise ValueError(
                f"last_filing_year ({self.last_filing_year}) comes before first_filing_year "
                f"({self.first_filing_year}). Swap them."
            )
        for code in self.technology_classes:
            if not re.fullmatch(r"[A-HY](\d\d)?", code.upper()):
                raise ValueError(
                    f"'{code}' in technology_classes is no CPC section or class. Write a letter "
                    "from A to H, alone or with two digits, as in H or H04."
                )
        return self


class EstimateSettings(Record):
    resamples: int = Field(default=200, ge=10)
    """Bootstrap draws of inventors."""
    window: int = Field(default=5, ge=1, le=20)
    """Years before and after a move in the matched pairs."""
    shuffles: int = Field(default=20, ge=2)
    """How often moves are dealt at random, to see what gain each design finds where there is none."""
    young_firms_from: int = 1990
    """Firms count as young if they first patent in this year or later."""


class ExternalTargets(Record):
    """Targets that patent data cannot give. The defaults are the statistics that the paper cites."""

    growth: PositiveFloat = 0.02
    """Yearly growth of GDP."""
    creative_destruction: PositiveFloat = 0.14
    """The yearly exit rate of entrants (Peters and Walsh 2022)."""
    startup_share: PositiveFloat = 0.014
    """The share of employment in firms under a year old (Hong and Werner 2020)."""
    patenting_share: PositiveFloat = 0.0014
    """The share of the labour force with a patent in a year (Babalievsky 2022)."""
    inventor_pay_share: PositiveFloat = 0.6
    """Inventors' pay in the cost of research (Koh, Santaeulàlia-Llopis and Zheng 2020)."""
    subsidy_share: PositiveFloat = 0.0025
    """Research subsidies over GDP (Tyson and Linden 2012)."""


class SearchModel(ModelSettings):
    presets = PRESETS

    preset: str | None = "refit"
    """Fixed parameters and the first start. solve("search") has another default: steady_state."""
    slots: int = Field(default=30_000, ge=100, le=1_000_000)
    """Inventors alive at a time, over all simulated panels. Larger data get one of their size."""
    years: int | None = Field(default=None, ge=12, le=200)
    """The length of the model's panel. Unset, it is that of the data, or else the paper's 40."""

    def panel_years(self, sizes: Mapping[str, float]) -> int:
        return self.years or max(int(sizes.get("years", 40)), 2)


_TABLE_2: dict[str, Bounds] = {
    "q_mid": (0.05, 10),  # (q_low + q_high) / 2
    "q_ratio": (1, 6),  # q_high / q_low
    "lambda": (0.1, 1.5),
    "nu": (0.0005, 0.03),
    "delta_m": (0.002, 3),
    "delta_i": (0.02, 0.5),
    "alpha": (0.0001, 20),
    "chi": (0.05, 0.9),
    "iota": (0.002, 0.3),
    "M": (2, 150),
    "s_r": (0.001, 0.6),
}


class SearchCalibration(CalibrationSettings):
    default_bounds: ClassVar = _TABLE_2 | {
        "theta": (0.1, 0.9),
        "eta": (0.1, 0.9),
        "gamma": (0.1, 0.8),
        "kappa": (0.05, 1),
        "psi": (0.05, 1),
        "sigma": (2, 10),
        "rho": (0.01, 0.15),
    }
    default_weights: ClassVar = {
        # The six external targets are to be met almost exactly, as they are in the paper.
        "growth": 10,
        "creative_destruction": 10,
        "startup_share": 10,
        "inventor_pay_share": 10,
        "subsidy_share": 10,
        "patenting_share": 10,
        "career_years": 1,
        "patents_per_inventor": 1,
        "patents_per_year": 1,
        "assignees_per_inventor": 1,
        "tenure_years": 1,
        "share_new": 1,
        "share_poached": 1,
        "pair_gain_not_yet_moved": 1,
        # These two are large even when moves are dealt at random.
        "pair_gain_any_employer": 0,
        "persistence_gap": 0,
        "matched_share": 0,
        "mean_quality": 0,
        "innovation_spending_share": 0,
    }

    free: tuple[str, ...] = tuple(_TABLE_2)


class SearchSettings(StudySettings):
    tiny: ClassVar = {
        "estimates": {"resamples": 50, "shuffles": 5},
        "model": {"slots": 3_000},
        "calibration": {"starts": 2, "simulation_draws": 5, "profile_solves": 3},
    }

    sample: SampleSettings = SampleSettings()
    estimates: EstimateSettings = EstimateSettings()
    external_targets: ExternalTargets = ExternalTargets()
    model: SearchModel = Field(default_factory=SearchModel)
    calibration: SearchCalibration = Field(default_factory=SearchCalibration)

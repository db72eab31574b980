"""The `diffusion` section of the settings."""

from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, NonNegativeInt, PositiveFloat, StringConstraints, model_validator

from inventorlab.calibration.settings import Bounds, CalibrationSettings
from inventorlab.core.models import ModelSettings
from inventorlab.core.study import Needs, StudySettings
from inventorlab.core.validation import Record
from inventorlab.studies.diffusion.data.names import rank_names
from inventorlab.studies.diffusion.model.parameters import PRESETS

Window = Literal[3, 4, 5]
Measure = Literal["citations", "size", "wage"]


class SampleSettings(Record):
    first_year: int = Field(default=1980, ge=1900)
    last_year: int = Field(default=2019, le=2100)
    reference_month: int = Field(default=6, ge=1, le=12)
    """A person's job in a year is the best paid one on this month's last day."""
    max_gap_days: NonNegativeInt = 31
    """A move is job-to-job if no longer gap, and no benefit spell, lies between two such days."""
    benefit_sources: tuple[int, ...] = (2, 3)
    """The codes of `quelle` that mean unemployment."""
    excluded_statuses: tuple[int, ...] = (102, 109, 121, 122, 141, 209)
    """The codes of `erwstat` that count as no job: training and marginal employment."""
    inventor_occupations: tuple[int, ...] = Field(
        default=(251, 261, 262, 263, 271, 411, 412, 413, 414), min_length=1
    )
    """The occupations taken for inventors in SIAB, as three-digit codes of KldB 2010."""
    consumer_prices: dict[int, PositiveFloat] = {}
    """Changes and additions to the German consumer price index (2015 = 100), by year."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.last_year <= self.first_year:
            raise ValueError("last_year must come after first_year.")
        return self


class PatentSettings(Record):
    """How careers are read from PatentsView."""

    assignee_types: tuple[int, ...] = Field(default=(2, 3, 12, 13), min_length=1)
    """The assignee types that count as employers: US and foreign firms."""
    countries: tuple[Annotated[str, StringConstraints(to_upper=True)], ...] = ()
    """Where an inventor must live, by the address on the patent. Empty for anywhere."""
    first_year: int = Field(default=1976, ge=1900)
    """The first filing year."""
    last_year: int | None = Field(default=None, le=2100)
    """Unset, it is 4 years before the last grant, or 9 where citations need time to arrive."""
    max_gap_years: NonNegativeInt = 5
    """An inventor stays with an employer through at most this many years without a patent."""
    renaming_movers: int = Field(default=3, ge=2)
    """The flow between two firms is a renaming or merger if it has at least this many movers..."""
    renaming_share: float = Field(default=0.3, ge=0, le=1)
    """...who are at least this share of the one's leavers, or of the other's hires."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.last_year is not None and self.last_year <= self.first_year:
            raise ValueError("last_year must come after first_year.")
        return self


class KnowledgeSettings(Record):
    window: Window = 3
    """The years of forward citations behind the ranks and the summary statistics."""
    zero_citations: Literal["drop", "log1p"] = "drop"
    """Leave establishments without citations out of the growth regressions, or use log(1 + z)."""


class EstimateSettings(Record):
    resamples: int = Field(default=200, ge=10)
    """Bootstrap draws of establishments, for the covariance of the moments."""
    hires_ranked_by: Measure = "size"
    """The ranking behind the calibration's hiring shares. The paper's Figure 2 uses size."""
    dispersion_years: tuple[int, int] = (1998, 2014)
    """The years that Table 8 compares."""
    frontier_share: float = Field(default=0.1, gt=0, le=1)
    """The best-cited share of establishments, whose growth gives lambda_h and lambda_l."""


class Disclosure(Record):
    """Results that rest on fewer people or establishments than this are withheld. 0 shows all."""

    min_people: NonNegativeInt = 0
    min_establishments: NonNegativeInt = 0

    @property
    def threshold(self) -> int:
        return max(self.min_people, self.min_establishments)

    def allows(self, people: int, establishments: int) -> bool:
        return people >= self.min_people and establishments >= self.min_establishments


class ExperimentSettings(Record):
    subsidy: float = Field(default=0.1, gt=0, le=1)
    """The rate paid on the output of frontier firms."""
    matching_multiples: tuple[PositiveFloat, ...] = Field(
        default=(0.25, 0.5, 0.75, 1.25, 1.5), min_length=1
    )
    """The multiples of A in the comparative statics."""
    time_steps: int = Field(default=50, ge=8, le=400)
    """Of a transition."""
    grid_halvings: int = Field(default=2, ge=1, le=2)
    """How often the grid's spacing is halved before results are extrapolated."""


class DiffusionModel(ModelSettings):
    presets = PRESETS

    @property
    def nodes(self) -> dict[str, int]:
        p = self.resolve()
        return {"z_nodes": p.z_nodes, "n_nodes": p.n_nodes}


# Footnote 14's ranges, but wider for A: A ≤ 0.3 cannot give the job-to-job rate.
_TABLE_6: dict[str, Bounds] = {
    "beta": (0.1, 0.7),
    "alpha_bar": (0.001, 0.003),
    "gamma_h": (0.0001, 0.001),
    "eta": (0.00005, 0.0003),
    "delta": (0.2, 0.5),
    "A": (0.05, 3),
}


class DiffusionCalibration(CalibrationSettings):
    default_bounds: ClassVar = _TABLE_6 | {
        "lambda_h": (0.001, 0.1),
        "lambda_l": (0.001, 0.1),
        "phi": (1, 6),
    }
    default_weights: ClassVar = {
        "growth": 5,
        "ee_rate": 5,
        # As in the paper, the five squared errors of a distribution share a weight of one.
        **dict.fromkeys([*rank_names("inventors"), *rank_names("hires")], 0.2**0.5),
        "top_half_firms": 0,
        "downward_share": 0,
        "h_share_coefficient": 0,
    }

    free: tuple[str, ...] = tuple(_TABLE_6)
    matched: tuple[str, ...] = ("N", "lambda_h", "lambda_l")


class DiffusionSettings(StudySettings):
    tiny: ClassVar = {
        "estimates": {"resamples": 50},
        "model": {"parameters": {"z_nodes": 13, "n_nodes": 12}},
        "calibration": {"starts": 1},
        "experiments": {"time_steps": 16, "grid_halvings": 1},
    }

    source: Literal["auto", "invbio", "patentsview", "siab"] = "auto"
    """The data to run on. `auto` takes the first of the three that you have."""
    sample: SampleSettings = SampleSettings()
    patents: PatentSettings = PatentSettings()
    knowledge: KnowledgeSettings = KnowledgeSettings()
    estimates: EstimateSettings = EstimateSettings()
    no_inflow_dummy: bool = False
    """Control for having hired no inventor, which the paper counts as an H-Share of 0."""
    shuffles: int = Field(default=19, ge=1, le=1000)
    """How often the origins of moves are dealt at random, in the robustness table on real data."""
    disclosure: Disclosure = Disclosure()
    yearly_growth: PositiveFloat = 0.02
    """The calibration's growth target, which the registers cannot give."""
    model: DiffusionModel = Field(default_factory=DiffusionModel)
    calibration: DiffusionCalibration = Field(default_factory=DiffusionCalibration)
    experiments: ExperimentSettings = ExperimentSettings()

    def needs(self, declared: Needs) -> Needs:
        if self.source == "auto":
            return declared
        # SIAB comes along with INV-BIO, but has no bearing on patents.
        beside = ("siab",) if self.source == "invbio" else ()
        only = (self.source,)
        return replace(
            declared, required=(only,), synthetic=only + beside, optional=beside, borrowed=()
        )

    def fewest_units(self) -> dict[str, int]:
        rule = self.disclosure
        return (
            {"person": rule.min_people, "establishment": rule.min_establishments}
            if rule.threshold
            else {}
        )

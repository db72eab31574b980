"""The parameters of the search model. Rates are yearly and the wage is 1."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from inventorlab.core.models import ModelParameters, Presets

Interior = Annotated[float, Field(gt=0, lt=1)]

FINER_RUNGS = 50
"""The ladder on which results are checked. The paper's has 10 rungs."""


class Parameters(ModelParameters):
    q_low: PositiveFloat
    """The lowest match quality."""
    q_high: PositiveFloat
    """The highest match quality."""
    rungs: int = Field(ge=2, le=500)
    """Evenly spaced qualities, each drawn with the same probability."""
    alpha: PositiveFloat
    """The efficiency of search."""
    theta: Interior
    """The elasticity of meetings to search effort."""
    eta: Interior
    """The elasticity of search effort to headhunters."""
    delta_m: NonNegativeFloat
    """The rate at which a match breaks."""
    delta_i: PositiveFloat
    """The rate at which an inventor stops inventing."""
    nu: Interior
    """The share of workers who are inventors."""
    M: PositiveFloat
    """Workers per product line."""
    lambda_: PositiveFloat = Field(alias="lambda")
    """The step in relative productivity that an innovation makes."""
    gamma: Interior
    """The elasticity of innovation to research labour."""
    chi: float = Field(ge=0, lt=1)
    """The inventor's share of an innovation's value."""
    kappa: float = Field(gt=0, le=1)
    """The share of innovations that are patented."""
    iota: PositiveFloat
    """The efficiency of entry."""
    psi: PositiveFloat
    """Congestion in entry."""
    sigma: float = Field(gt=1)
    """The elasticity of substitution between products."""
    rho: PositiveFloat
    """The discount rate."""
    s_r: float = Field(ge=0, lt=1)
    """The subsidy to research labour and inventors' pay."""
    tau: float = Field(lt=1)
    """The subsidy to headhunters: the paper's search wedge."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.q_high < self.q_low:
            raise ValueError(f"q_high ({self.q_high}) must be at least q_low ({self.q_low}).")
        return self

    @property
    def inventors(self) -> float:
        return self.nu * self.M

    @property
    def qualities(self) -> list[float]:
        step = (self.q_high - self.q_low) / (self.rungs - 1)
        return [self.q_low + step * k for k in range(self.rungs)]


def ladder_shape(q_low: float, q_high: float) -> dict[str, float]:
    """The ladder as it is calibrated: growth settles its level whatever its range."""
    return {"q_mid": (q_low + q_high) / 2, "q_ratio": q_high / q_low}


PRESETS = Presets(Parameters, Path(__file__).with_name("presets.yaml"))

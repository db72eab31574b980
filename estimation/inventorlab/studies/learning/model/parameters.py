"""The parameters of the learning model. Rates are yearly."""

from pathlib import Path
from typing import Self

from pydantic import Field, model_validator

from inventorlab.core.models import ModelParameters, Presets
from inventorlab.core.validation import Record

MOST_POINTS = 100_001
WIDEST = 50


class Parameters(ModelParameters):
    theta: float = Field(ge=0.01, le=0.99)
    """Productivity is cost^−θ, so its Pareto tail has the index 1/θ."""
    eta: float = Field(ge=0.01, le=0.99)
    """The elasticity of meetings to search time: α(s) = k·s^η."""
    rho: float = Field(gt=0, le=10)
    """The discount rate."""
    k: float = Field(ge=1e-4, le=10)
    """Meetings a year of someone who searches full time."""
    lambda_: float = Field(alias="lambda", ge=1e-6, le=1e6)
    """The density of costs at zero, φ(0). It only sets the units of cost and output."""
    beta: float = Field(ge=0, le=1)
    """The chance that the person who is sought out can learn from the meeting too."""
    kappa: float = Field(ge=0, le=1e6)
    """Limits to learning: an idea passes between costs x and y with chance exp(−κ|x − y|)."""
    x_max: float | None = Field(ge=1e-6, le=1e9)
    """The highest cost relative to trend; those who reach it stay until they learn. κ > 0 needs it."""
    planner: bool
    """Whether a planner allocates time, counting what each person's knowledge teaches others."""
    points: int = Field(ge=101, le=MOST_POINTS)
    """Nodes of the grid."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.x_max and self.kappa * self.x_max > WIDEST:
            raise ValueError(
                f"kappa × x_max is {self.kappa * self.x_max:.3g} and may be at most {WIDEST}; growth "
                "all but vanishes well before that. Lower either."
            )
        return self


class TransitionGrid(Record):
    horizon: float = Field(default=300, ge=10, le=3000)
    """Years that are solved for. Later ones keep the last policy and growth rate."""
    steps: int = Field(default=300, ge=10, le=1500)
    """Equal steps of time up to the horizon."""
    points: int = Field(default=301, ge=101, le=1001)
    """Ranks in the distribution."""

    def refined(self) -> Self:
        """Half the step and spacing, and half as long again. It may pass the limits above."""
        finer = {"horizon": 1.5 * self.horizon, "steps": 3 * self.steps, "points": 2 * self.points}
        return self.model_copy(update=finer)


PRESETS = Presets(Parameters, Path(__file__).with_name("presets.yaml"))

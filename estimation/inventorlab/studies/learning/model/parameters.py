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
    """How unequal productivity is: its Pareto tail has the index 1/θ."""
    eta: float = Field(ge=0.01, le=0.99)
    """The elasticity of meetings to the time spent searching."""
    rho: float = Field(gt=0, le=10)
    """The discount rate."""
    k: float = Field(ge=1e-4, le=10)
    """Meetings a year of someone who searches full time."""
    lambda_: float = Field(alias="lambda", ge=1e-6, le=1e6)
    """The density of the very best ideas, which only sets the units of output."""
    beta: float = Field(ge=0, le=1)
    """The chance that the person who is sought out can learn from the meeting too."""
    kappa: float = Field(ge=0, le=1e6)
    """How fast an idea gets harder to copy as it lies further from one's own."""
    x_max: float | None = Field(ge=1e-6, le=1e9)
    """The highest cost that anyone can have, relative to trend. A positive κ needs one."""
    planner: bool
    """Whether a planner allocates time, counting what each person's knowledge teaches others."""
    points: int = Field(ge=101, le=MOST_POINTS)
    """The number of points on the grid of people."""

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
        """Half the step and spacing, and half as long again, within the limits above."""
        finer = {
            "horizon": min(1.5 * self.horizon, 3000),
            "steps": min(3 * self.steps, 1500),
            "points": min(2 * self.points, 1001),
        }
        return self.model_copy(update=finer)

    def coarsened(self) -> Self:
        """Enough to tell how a gain changes with the parameters."""
        return self.model_copy(update={"steps": min(self.steps, 100), "points": 101})


PRESETS = Presets(Parameters, Path(__file__).with_name("presets.yaml"))

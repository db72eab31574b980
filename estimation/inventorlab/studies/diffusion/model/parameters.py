"""The parameters of the poaching model. Rates are monthly; firms have mass 1 and the frontier is 1."""

from pathlib import Path
from typing import Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from inventorlab.core.models import ModelParameters, Presets

GRID_ENDS = ("log_z_min", "log_z_max", "n_min", "n_max")
GRID = ("z_nodes", "n_nodes", *GRID_ENDS)
MOST_NODES = {"z_nodes": 257, "n_nodes": 201}


class Parameters(ModelParameters):
    rho: PositiveFloat
    """The monthly discount rate."""
    c_bar: PositiveFloat
    """The scale of the cost of posting vacancies."""
    phi: PositiveFloat
    """How fast the cost of one more vacancy rises."""
    N: PositiveFloat
    """Inventors per firm."""
    lambda_h: PositiveFloat
    """The rate at which a firm loses its high research ability."""
    lambda_l: PositiveFloat
    """The rate at which a firm regains high research ability."""
    gamma_h: PositiveFloat
    """The efficiency of research at high ability."""
    gamma_l: NonNegativeFloat
    """The efficiency of research at low ability."""
    delta: float = Field(gt=0, lt=1)
    """The elasticity of research to inventors."""
    alpha_bar: NonNegativeFloat
    """The knowledge that a hire from an equally productive firm brings, relative to output."""
    beta: float = Field(ge=0, lt=1)
    """The elasticity of that knowledge to the old employer's relative productivity."""
    eta: PositiveFloat
    """The rate at which a firm leaps to the frontier."""
    A: PositiveFloat
    """Matching efficiency: the rate at which a vacancy meets an inventor."""
    subsidy: float = Field(ge=0, le=1)
    """A subsidy to the output of the firms with the top half of inventors, paid by the others."""
    phase_in: PositiveFloat
    """The span of log productivity over which the tax gives way to the subsidy."""

    z_nodes: int = Field(ge=9, le=MOST_NODES["z_nodes"])
    """Points of the grid in productivity, up to the frontier."""
    n_nodes: int = Field(ge=8, le=MOST_NODES["n_nodes"])
    """Points of the grid in the number of inventors."""
    log_z_min: float = Field(ge=-40, le=-1)
    """The lowest productivity on the grid, in logs relative to the frontier."""
    log_z_max: float = Field(gt=0, le=10)
    """The highest: a single firm may plan to outgrow the frontier, so values extend above it."""
    n_min: PositiveFloat
    """The fewest inventors that a firm has on the grid."""
    n_max: float = Field(gt=0, le=1e6)
    """The most inventors that a firm has on the grid."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.gamma_l >= self.gamma_h:
            raise ValueError(f"gamma_l ({self.gamma_l}) must be below gamma_h ({self.gamma_h}).")
        if not self.n_min < self.N < self.n_max:
            raise ValueError(f"N ({self.N}) must lie between n_min and n_max.")
        return self


PRESETS = Presets(Parameters, Path(__file__).with_name("presets.yaml"))

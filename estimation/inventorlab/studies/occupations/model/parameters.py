"""The parameters of the Roy model, and the choices made in estimating it."""

import math
from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

from inventorlab.core.models import ModelParameters, Presets

_EULER = 0.5772156649015329
PAPER_ANCHOR = 22
"""Secretaries, in the paper's classification."""


class Parameters(ModelParameters):
    theta: float = Field(gt=0, le=20)
    """The Fréchet shape of talent. The larger it is, the more alike people are."""
    eta: float = Field(ge=0.01, lt=1)
    """The elasticity of human capital to spending on it."""
    beta: float = Field(ge=0.01, le=10)
    """The weight of each period's consumption in utility, against time and taste."""
    sigma: float = Field(ge=1.01, le=100)  # market GDP has no limit at 1
    """The elasticity of substitution between occupations."""
    delta: float = Field(ge=0, le=1)
    """The share of people who sort on taste and not on talent."""
    kappa: float | None = Field(ge=0.05, le=20)
    """A factor on workers' quality, 1 in theory. If not set, it is fitted to mean earnings."""

    alpha: float = Field(ge=0, le=1)
    """The part of the log composite friction that lies in the labour market in the first year."""
    constant_split: bool
    """Split by `alpha` in every year, and not by the growth of earnings."""
    tau_h_floor: float | None = Field(gt=-1, le=0)
    """The lowest that the human-capital friction τʰ may be, if there is a limit."""
    home_anchor: int | str | None = Field(union_mode="left_to_right")
    """The occupation whose pay values the work at home of the reference group's young."""

    geometric_means: Literal["measured", "converted"]
    """From the cells' mean log earnings, or from their arithmetic means by equation (D5)."""
    selection: Literal["late_entrants", "participation", "none"]
    """Corrects earnings growth for those who join an occupation late, or by equation (D2)."""
    transitions: Literal["both", "young"]
    """Whose earnings growth reveals the labour-market friction: both cohorts', or the younger's."""
    growth_against: Literal["white_men", "prices"]
    """Compares that growth with the reference group's, or with what prices predict (D1)."""
    experience: Literal["by_cohort", "common"]
    """An earnings-weighted profile for each cohort, or one plain average for all."""
    experience_floor: bool
    """Never let experience lower earnings within an occupation."""
    uneven_steps: Literal["as_decades", "rescaled"] = "as_decades"
    """Take every step between censuses as a decade, or scale its return to experience to one."""

    wage_gaps: float = Field(ge=0, le=1)
    """The share of each cell's earnings gap to the reference group that is kept."""
    experience_return: float = Field(ge=0, le=2)
    """The other groups' return to experience, relative to the reference group's."""

    tau_h_scale: float = Field(ge=0, le=2)
    """For scenarios: scales ln(1 + τʰ) in all years after estimation. 0 removes the friction."""
    tau_w_scale: float = Field(ge=0, le=2)
    """For scenarios: scales ln(1 − τʷ) in all years after estimation. 0 removes the friction."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.mu >= 1:
            raise ValueError(
                f"theta·(1 − eta) is {1 / self.mu:.4g} and must exceed 1, or mean earnings are "
                "infinite. Raise theta or lower eta."
            )
        return self

    @property
    def b(self) -> float:
        """The weight of consumption over a life of three periods."""
        return 3 * self.beta

    @property
    def mu(self) -> float:
        """The elasticity of mean quality to the inverse of an occupation's share."""
        return 1 / (self.theta * (1 - self.eta))

    @property
    def mean_factor(self) -> float:
        """Γ: the arithmetic mean of the talent term in earnings."""
        return math.gamma(1 - self.mu)

    @property
    def geometric_factor(self) -> float:
        """Γ̄: its geometric mean, over those who sort on taste and on talent."""
        return float(self.mean_factor**self.delta * math.exp(_EULER * self.mu * (1 - self.delta)))


PRESETS = Presets(Parameters, Path(__file__).with_name("presets.yaml"))

"""The parameters of the tournament model. A period is a generation of 25 years."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, PositiveFloat, model_validator

from inventorlab.core.models import ModelParameters, Presets

YEARS = 25
GRID = ("ability_points", "wealth_points", "education_points", "bequest_points", "histogram_points")

Interior = Annotated[float, Field(gt=0, lt=1)]
Convexity = Annotated[float, Field(gt=1, le=10)]


class Parameters(ModelParameters):
    omega: float = Field(gt=1, le=10)
    """Relative risk aversion."""
    alpha: Interior
    """The weight of a child's utility."""
    beta: Interior
    """The discount factor."""
    kappa: Interior
    """Capital's share of output."""
    lambda_: Interior = Field(alias="lambda")
    """Production labour's share of output."""
    delta: float = Field(gt=0, le=1)
    """Depreciation."""
    Gamma: float = Field(gt=0, le=100)
    """The productivity of research."""
    xi: Interior
    """The elasticity of growth to inventors' labour."""
    rho: float = Field(ge=0, le=0.95)
    """The persistence of innate ability."""
    sigma_a: float = Field(gt=0, le=2)
    """The standard deviation of the shock to log ability."""
    psi: Interior
    """Education's share in productivity."""
    epsilon: float = Field(ge=0.1, le=100)
    """The elasticity of substitution between education and ability."""
    kappa_h: PositiveFloat
    """The scale of the cost of education."""
    xi_h: Convexity
    """The convexity of the cost of education."""
    kappa_n: PositiveFloat
    """The scale of the cost of credentials."""
    xi_n: Convexity
    """The convexity of the cost of credentials."""
    nu: float = Field(ge=0, le=1)
    """The weight of credentials in the score."""
    sigma_j: PositiveFloat
    """The standard deviation of luck in the score."""
    eta: Interior
    """The share of people who are trained as inventors."""
    cutoff: float | None = None
    """A fixed passing score in place of `eta`: free entry to training (Appendix C.1)."""

    pay: Literal["funded", "multiple", "unfunded", "market"]
    """How inventors are paid. `market` is the paper's equation 49. `funded` pays them `premium`
    times the production wage and `multiple` pays `wage_multiple` times equation 49, both out of a
    flat tax on wages. `unfunded` pays the premium out of nothing."""
    premium: float = Field(gt=0, le=100)
    """Inventors' wage over the production wage. The paper has no such parameter."""
    wage_multiple: PositiveFloat = 1.0
    """Inventors' wage over what firms would pay them, when `pay` is `multiple`."""
    ancestor_income: Literal["wage", "wealth"] = "wage"
    """What stands for a family's income in the model's surname regressions: the ancestor's own
    wage, or the wealth of the ancestor's parents in old age."""
    assets: Literal["capital_and_shares", "capital"]
    """What households' savings buy."""

    tau_s: float = Field(ge=0, lt=1)
    """The scale of the bequest tax."""
    tau_p: float = Field(ge=0, lt=1)
    """The progressivity of the bequest tax."""
    s_h: float = Field(ge=-10, lt=1)
    """The subsidy to education; a tax when negative."""

    ability_points: int = Field(ge=5, le=61)
    """Levels of innate ability on the grid."""
    wealth_points: int = Field(ge=12, le=300)
    """Levels of wealth at which households' choices are found."""
    education_points: int = Field(ge=8, le=150)
    """Levels of education among which parents choose."""
    bequest_points: int = Field(ge=8, le=150)
    """Sizes of bequest at which credentials are chosen."""
    histogram_points: int = Field(ge=20, le=800)
    """Levels of wealth in the stationary distribution."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.kappa + self.lambda_ >= 1:
            raise ValueError("kappa + lambda must be below 1, to leave a share for productivity.")
        return self

    @property
    def zeta(self) -> float:
        return 1 - self.kappa - self.lambda_

    @property
    def has_government(self) -> bool:
        return bool(self.tau_s or self.tau_p or self.s_h)

    def regridded(self, factor: float) -> Self:
        """With every grid `factor` times as fine, as far as its limits allow."""
        sizes = {}
        for name in GRID:
            least, most = type(self).model_fields[name].metadata
            sizes[name] = min(max(round(factor * getattr(self, name)), least.ge), most.le)
        return self.replace(**sizes)


PRESETS = Presets(Parameters, Path(__file__).with_name("presets.yaml"))

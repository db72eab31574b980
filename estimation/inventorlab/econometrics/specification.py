"""A regression as a study, or a user's settings, states it."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from inventorlab.core.validation import Record


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


Names = Annotated[list[str], BeforeValidator(_listed)]


class Specification(Record):
    """Variables are columns, or SQL expressions of them such as `ln(wage)`."""

    outcome: str
    regressors: Names = []
    controls: Names = []
    """Regressors that tables mention but do not list."""
    effects: Names = []
    """Fixed effects. `year^industry` is one effect for each pair."""
    endogenous: Names = []
    instruments: Names = []
    """The excluded instruments."""
    clusters: Names = Field(default=[], max_length=2)
    """With none, standard errors are robust to heteroskedasticity."""
    weights: str | None = None
    sample: str | None = None
    """An SQL condition, such as `year >= 1990 AND sex = 'F'`."""
    standardise: bool = False
    """Measure regressors, and a linear model's outcome, in their sample's standard deviations."""
    model: Literal["linear", "probit", "poisson"] = "linear"
    exposure: str | None = None
    """What a Poisson mean is proportional to, such as years at risk. It is not logged first."""

    @property
    def explanatory(self) -> list[str]:
        return [*self.endogenous, *self.regressors, *self.controls]

    @property
    def variables(self) -> list[str]:
        return [self.outcome, *self.explanatory, *self.instruments]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.explanatory and not (self.model == "poisson" and self.effects):
            raise ValueError("name at least one variable under `regressors` or `endogenous`.")
        for names in (self.variables, self.effects, self.clusters):
            for name in names:
                if names.count(name) > 1:
                    raise ValueError(f"'{name}' is named twice; give it one role.")
        if len(self.instruments) < len(self.endogenous):
            raise ValueError("give at least as many `instruments` as `endogenous` variables.")
        if self.instruments and not self.endogenous:
            raise ValueError("name the instrumented variable under `endogenous`.")
        if self.model != "linear" and self.endogenous:
            raise ValueError(f"a {self.model} takes no instruments; use `model: linear`.")
        if self.exposure and self.model != "poisson":
            raise ValueError("`exposure` goes with `model: poisson`.")
        return self

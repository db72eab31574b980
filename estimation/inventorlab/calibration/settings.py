"""What a user can choose about a calibration."""

from collections.abc import Collection
from typing import ClassVar, Literal, Self

from pydantic import Field, NonNegativeFloat, model_validator

from inventorlab.core.validation import Record, require_known

Targets = Literal["data", "published"]
Bounds = tuple[float, float]


class CalibrationPlan(Record):
    """A calibration as the engine sees it, with nothing left to a study's defaults."""

    bounds: dict[str, Bounds]
    """The free parameters."""
    weights: dict[str, float]
    """The targeted moments."""
    matched: tuple[str, ...] = ()
    weighting: Literal["relative", "inverse_variance"] = "relative"
    starts: int = 1
    max_steps: int = 100
    simulation_draws: int = 20


class CalibrationSettings(Record):
    """A study's subclass sets the two class variables and the default of `free`."""

    default_bounds: ClassVar[dict[str, Bounds]]
    """Every parameter that may be free."""
    default_weights: ClassVar[dict[str, float]]
    """Every moment that may be targeted; 0 for those that are not by default."""

    targets: str | None = None
    """`data`, `published` or the path of your moment file. Unset, the general `targets` holds."""
    free: tuple[str, ...] = ()
    """The parameters to calibrate. The others keep their value in `model`."""
    matched: tuple[str, ...] = ()
    """Parameters that are set to the moment of the same name, where the moment file has it."""
    bounds: dict[str, Bounds] = {}
    """Changes to the default bounds, as `name: [lower, upper]`."""
    weights: dict[str, NonNegativeFloat] = {}
    """Changes to the multipliers of the moments' errors. 0 drops a moment."""
    weighting: Literal["relative", "inverse_variance"] = "relative"
    """Divide each error by its target, or by its standard error where it has one."""
    starts: int = Field(default=4, ge=1, le=1000)
    """Separate searches: one from `model`, the rest quasi-random."""
    max_steps: int = Field(default=100, ge=1)
    """Trial steps allowed to one search."""
    simulation_draws: int = Field(default=20, ge=2)
    """Fresh simulations that measure simulation noise, for models that have any."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_known("parameter", [*self.free, *self.bounds], self.default_bounds)
        require_known("moment", self.weights, self.default_weights)
        if not self.free:
            raise ValueError("`free` is empty. Name at least one parameter.")
        for name, (lower, upper) in self.bounds.items():
            if lower >= upper:
                raise ValueError(f"the bounds of {name} must rise, not be [{lower}, {upper}].")
        return self

    def plan(self, given: Collection[str] = ()) -> CalibrationPlan:
        """`given` names the parameters that the user set, which no moment replaces."""
        bounds = self.default_bounds | self.bounds
        weights = self.default_weights | self.weights
        return CalibrationPlan(
            bounds={name: bounds[name] for name in self.free},
            weights={name: weight for name, weight in weights.items() if weight > 0},
            matched=tuple(name for name in self.matched if name not in (*self.free, *given)),
            weighting=self.weighting,
            starts=self.starts,
            max_steps=self.max_steps,
            simulation_draws=self.simulation_draws,
        )

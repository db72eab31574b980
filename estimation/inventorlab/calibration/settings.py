"""What a user can choose about a calibration."""

from collections.abc import Collection
from typing import ClassVar, Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from inventorlab.core.validation import Record, require_known

Targets = Literal["data", "published"]
Bounds = tuple[float, float]
Weighting = Literal["relative", "inverse_variance", "optimal"]
WEIGHTINGS: tuple[Weighting, ...] = ("relative", "inverse_variance", "optimal")
TOLERANCE = 0.05


class CalibrationPlan(Record):
    """A calibration as the engine sees it, with nothing left to a study's defaults."""

    bounds: dict[str, Bounds]
    """The free parameters."""
    weights: dict[str, float]
    """The targeted moments."""
    published_weights: dict[str, float] = {}
    """Changes to `weights` against the paper's targets."""
    matched: tuple[str, ...] = ()
    weighting: Weighting = "relative"
    compared_weightings: tuple[Weighting, ...] = WEIGHTINGS
    tolerance: float = TOLERANCE
    tolerances: dict[str, float] = {}
    starts: int = 1
    max_steps: int = 100
    simulation_draws: int = 20
    jacobian_draws: int = 3
    profile_solves: int = 25
    section: str | None = None
    """What precedes these settings' names in a message. By default, `<study>.calibration.`."""

    def setting(self, study: str, name: str) -> str:
        return f"{study}.calibration.{name}" if self.section is None else f"`{self.section}{name}`"

    def weights_against(self, provenance: str) -> dict[str, float]:
        weights = self.weights | (self.published_weights if provenance == "published" else {})
        return {name: weight for name, weight in weights.items() if weight > 0}


class CalibrationSettings(Record):
    """A study's subclass sets the class variables and the default of `free`."""

    default_bounds: ClassVar[dict[str, Bounds]]
    """Every parameter that may be free."""
    default_weights: ClassVar[dict[str, float]]
    """Every moment that may be targeted; 0 for those that are not by default."""
    published_weights: ClassVar[dict[str, float]] = {}
    """Changes to the default weights that hold only against the paper's targets."""
    default_tolerances: ClassVar[dict[str, float]] = {}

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
    weighting: Weighting = "relative"
    """Divide each miss by its target, or by its standard error; `optimal` also uses correlations."""
    compared_weightings: tuple[Weighting, ...] = WEIGHTINGS
    """The weightings whose results a headline's range must cover."""
    tolerance: PositiveFloat = TOLERANCE
    """How closely a target without a standard error is known, as a share of its value."""
    tolerances: dict[str, PositiveFloat] = {}
    """The same for single targets, by name."""
    starts: int = Field(default=4, ge=1, le=1000)
    """Separate searches: one from `model`, the rest quasi-random."""
    max_steps: int = Field(default=100, ge=1)
    """Trial steps allowed to one search."""
    simulation_draws: int = Field(default=20, ge=2)
    """Fresh simulations that measure simulation noise, for models that have any."""
    jacobian_draws: int = Field(default=3, ge=1)
    """Simulations over which the slopes of the moments are averaged."""
    profile_solves: int = Field(default=25, ge=1)
    """Solves allowed in the search for each end of a headline's interval."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_known("parameter", [*self.free, *self.bounds], self.default_bounds)
        require_known("moment", [*self.weights, *self.tolerances], self.default_weights)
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
            published_weights={
                name: weight
                for name, weight in self.published_weights.items()
                if name not in self.weights
            },
            matched=tuple(name for name in self.matched if name not in (*self.free, *given)),
            weighting=self.weighting,
            compared_weightings=self.compared_weightings,
            tolerance=self.tolerance,
            tolerances=self.default_tolerances | self.tolerances,
            starts=self.starts,
            max_steps=self.max_steps,
            simulation_draws=self.simulation_draws,
            jacobian_draws=self.jacobian_draws,
            profile_solves=self.profile_solves,
        )

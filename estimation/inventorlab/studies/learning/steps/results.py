"""What the study's rules pass to one another."""

from typing import Any

from inventorlab.core.validation import Record
from inventorlab.errors import SettingError


class YearDispersion(Record):
    earners: int
    values: dict[str, float]
    errors: dict[str, float]
    states: int = 0
    """How many the earners live in; 0 if the census does not say."""


class Dispersion(Record):
    years: dict[int, YearDispersion]
    limits: list[str] = []
    """Whom the census leaves out, as in "only white and black people"."""

    def year(self, wanted: int | None) -> int:
        """The year that was asked for, or else the latest."""
        if wanted is not None and wanted not in self.years:
            raise SettingError(
                f"learning.dispersion.year: the census has no earners in {wanted}. Choose among "
                f"{', '.join(map(str, self.years))}."
            )
        return wanted or max(self.years)


class Profile(Record):
    """One balanced path, sampled for plotting."""

    parameters: dict[str, Any]
    moments: dict[str, float]
    """With `value_gini`, of the chooser's value, and `own_value_gini`, of a person's own earnings."""
    productivity: list[float]
    search: list[float]
    density: list[float]
    """Of productivity."""
    poorest: list[float]
    """The shares of people at which the two Lorenz curves are given."""
    earnings_lorenz: list[float]
    value_lorenz: list[float]

    @property
    def median(self) -> float:
        return float(self.moments["median_cost"] ** -self.parameters["theta"])


class Implementation(Record):
    """The Pigovian taxes, and a fresh equilibrium under them."""

    subsidy: list[float]
    """At the productivities of the planner's profile."""
    median_subsidy: float
    flat_tax: float
    subsidy_share: float
    growth: float
    policy_gap: float
    """The largest difference from the planner's search time."""


class Career(Record):
    productivity: list[float]
    relative_productivity: list[float]
    search: list[float]
    earnings: list[float]


class Simulated(Record):
    people: int
    years: list[float]
    careers: list[Career]
    growth: float
    distance: float


class Adoption(Record):
    """The path after an economy in equilibrium adopts the optimal policy."""

    gains: dict[str, float]
    years: list[float]
    output: list[float]
    """Over output had the equilibrium gone on."""
    balanced_output: list[float]
    """The same for the planner's balanced path."""
    growth: list[float]
    break_even: float | None
    """The year in which output overtakes the equilibrium's."""
    beyond_horizon: float
    """The share of the present value that is extrapolated."""
    drift: float
    """The largest relative error in output on a transition that starts on its balanced path."""


class Variant(Record):
    """Another value of one parameter, with k refitted to the same growth."""

    parameter: str
    value: float
    k: float | None = None
    gains: dict[str, float] = {}
    refusal: str = ""


class Analysis(Record):
    """The paper's exercises and the transition at one set of parameters."""

    cases: dict[str, Profile]
    refusals: dict[str, str]
    """Why a case, `taxes` or `adoption` has no result."""
    adoption: Adoption | None
    bounds: list[dict[str, float]] = []
    """`kappa`, `x_max` and, where a path was found, `growth` and `share_at_bound`."""
    taxes: Implementation | None = None
    simulated: Simulated | None = None
    variants: list[Variant] = []
    finer: dict[str, dict[str, float]] = {}
    """The moments of some cases on a finer grid."""

    @property
    def is_whole(self) -> bool:
        return self.simulated is not None


class Uncertainty(Record):
    by_measure: dict[str, dict[str, float]] = {}
    """θ and the gains when each measure of dispersion is the target. Only for a real census."""

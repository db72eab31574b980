"""What the study's steps store for its page."""

from inventorlab.core.validation import Record
from inventorlab.econometrics.results import Regression
from inventorlab.studies.occupations.model.parameters import Parameters

Paths = dict[str, list[float]]
"""A value for each census year, by name."""

Shares = dict[str, float]
"""The share of growth in market GDP per person due to `both` frictions, `tau_h` and `tau_w`."""


class Interval(Record):
    bias: float
    """The median resample less the estimate."""
    low: float
    high: float


class Intervals(Record):
    """For the headline shares, by friction. There are none without microdata."""

    shares: dict[str, Interval]


class StateFriction(Record):
    statefip: int
    tau: float
    black_men: int
    occupations: int
    index: float | None = None


class States(Record):
    rows: list[StateFriction]
    too_small: int
    regressions: dict[str, Regression]
    """By outcome: `tau` on the index, and `index` on τ as in Figure H2."""


class Replication(Record):
    """The numbers of the paper's appendix, always at the preset `benchmark`."""

    table_g3: dict[str, Shares]
    revenue: Paths
    elasticities: Paths
    """Of the young, by group."""
    choices: dict[str, Shares]
    """With one of the appendix's choices in place of the programs', by parameter; and `appendix`."""


class Sweep(Record):
    values: list[float]
    shares: list[Shares]
    chosen: float
    unsolved: list[float]


class Analysis(Record):
    parameters: Parameters
    kappa: float
    measured_geometric_means: bool
    filled_cells: int
    cells_at_floor: int
    experience: list[list[float]]
    """γ of white men, by cohort and age."""
    prices: dict[str, list[list[float]]]
    """`w`, `phi` and `z` of white men, by year and occupation."""
    observed: Paths
    model: Paths
    held: Paths
    """With both frictions as in 1960."""
    shares: dict[str, dict[str, float]]
    """Of growth, by experiment and outcome."""
    gains_left: dict[str, dict[str, float]]
    """In 2010, by experiment and outcome."""
    occupation_shares: dict[str, list[list[float]]]
    """In 2010, by group and occupation, for `observed` and `model`."""
    sweeps: dict[str, Sweep]
    replication: Replication

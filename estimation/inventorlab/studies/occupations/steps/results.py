"""What the study's steps store for its page."""

from inventorlab.core.validation import Record
from inventorlab.econometrics.results import Regression
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.model.accounting import Account
from inventorlab.studies.occupations.model.parameters import Parameters
from inventorlab.studies.occupations.settings import Experiment

Paths = dict[str, list[float]]
"""A value for each census year, by name."""

Shares = dict[str, float]
"""The share of growth in market GDP per person due to `both` frictions, `tau_h` and `tau_w`."""


Decomposition = dict[str, dict[str, float | None]]
"""Shares of growth, by what is held and by outcome. An outcome that does not grow has none."""


class Extract(Record):
    periods: dict[int, list[int]]
    samples: list[str]
    """In words; none if the extract lacks SAMPLE."""
    groups: dict[str, dict[str, str]]
    sizes: dict[int, int]
    doubts: list[str]


class Interval(Record):
    bias: float
    """The median resample less the estimate."""
    low: float
    high: float


class Intervals(Record):
    """There are none without microdata."""

    shares: dict[str, Interval]
    """By friction."""
    gains: dict[str, Interval] = {}
    """For the headline's `growth` and `welfare`."""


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


class Case(Record):
    """The whole span of years under one set of assumptions."""

    shares: Shares
    both: Account


class Implications(Record):
    revenue: Paths
    elasticities: Paths
    """Of the young, by group."""
    mean_tau: dict[str, Paths]
    """By kind of mean and by group."""


class Replication(Record):
    """The paper's numbers: on its years alone, and always at the preset `benchmark`."""

    cases: dict[str, Case]
    """The rows of Table G3, other parameters, and the appendix's choices in place of the programs'."""
    shares: Decomposition
    gain_left: float
    """In GDP with the home sector."""
    implications: Implications


class Sweep(Record):
    values: list[float]
    shares: list[Shares]
    chosen: float
    unsolved: list[float]


class Window(Record):
    first: int
    last: int
    accounts: dict[str, Account]
    """By friction."""
    other_rule: Account | None
    """For both frictions, under the other rule for uneven steps."""


class OccupationGains(Record):
    held: Account
    left: dict[str, float]
    """By outcome, from removing its frictions."""
    left_by_group: dict[str, float]
    """In market GDP, from removing one group's."""


class OwnExperiment(Record):
    groups: list[str]
    occupations: list[str]
    settings: Experiment
    held: Account
    left: dict[str, float]


class Analysis(Record):
    design: Design
    parameters: Parameters
    doubts: list[str]
    home_anchor: str
    kappa: float
    measured_geometric_means: bool
    filled_cells: int
    cells_at_floor: int
    residual: float
    experience: list[list[float]]
    """γ of the reference group, by cohort and age."""
    prices: dict[str, list[list[float]]]
    """`w`, `phi` and `z` of the reference group, by year and occupation."""
    observed: Paths
    model: Paths
    held: Paths
    """With both frictions as in the first year."""
    shares: Decomposition
    windows: list[Window]
    gains_left: dict[str, dict[str, float]]
    """In the last year, by what is removed and by outcome."""
    by_occupation: dict[str, OccupationGains]
    experiments: dict[str, OwnExperiment]
    occupation_shares: dict[str, list[list[float]]]
    """In the last year, by group and occupation, for `observed` and `model`."""
    cases: dict[str, Case | None]
    """The parameters in use as `benchmark`, then changes to them. None has no solution."""
    sweeps: dict[str, Sweep]
    implications: Implications
    replication: Replication | None
    """Only if the cells have the paper's years, groups and occupations."""

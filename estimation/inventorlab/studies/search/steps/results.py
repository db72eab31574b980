"""What the study's rules pass to one another."""

from typing import Any

from inventorlab.calibration.moments import Covariance
from inventorlab.core.validation import Record


class SizeDistribution(Record):
    """Patents per firm, among firms with any."""

    firms: int
    largest: int
    shares: list[float]
    """Of firms with 1, 2 to 3, 4 to 7, ... patents."""


class Mobility(Record):
    """The estimates from patent data, apart from the event study."""

    counts: dict[str, int]
    balance: dict[str, dict[str, int]]
    """By design."""
    values: dict[str, float]
    covariance: Covariance
    young_firms: SizeDistribution
    notes: list[str]


class Estimate(Record):
    value: float
    se: float


class PreTrends(Record):
    """The joint test that movers and placebos patent alike before the move."""

    statistic: float
    degrees: int
    p_value: float


class EventStudy(Record):
    """What a sample leaves undefined is None or absent."""

    matched_moves: int
    gain: Estimate | None
    """The paper's statistic."""
    effect: Estimate | None
    """The pooled Poisson coefficient, in logs."""
    lags: dict[int, Estimate]
    pre_trends: PreTrends | None


class MoveCase(Record):
    """The not-yet-moved design under one definition of a move or of a match."""

    moves: int
    share_poached: float
    study: EventStudy


class Checks(Record):
    shuffled: dict[str, list[float]]
    """By statistic: its value in each shuffle that defines it."""
    cases: dict[str, MoveCase]
    named_firms: int


class Experiments(Record):
    """All that needs no simulation, at one set of parameters."""

    parameters: dict[str, Any]
    moments: dict[str, float]
    ladder: list[float]
    """The share of matches on each rung."""
    frictionless: dict[str, float]
    sweeps: dict[str, list[dict[str, float]]]
    """By parameter: its `value`, the moments and `welfare` at each point."""
    equal_growth: list[dict[str, float]]
    """Subsidies to search, each beside the subsidy to research that adds as much growth."""


class Analysis(Experiments):
    """With simulated inventors and firms."""

    flat_ladder: dict[str, float]
    """The same moments when every match has the mean quality."""
    flat_frictionless: dict[str, float]
    firms: SizeDistribution
    firms_without_search: SizeDistribution
    by_range: list[dict[str, float]] = []
    """A calibration refitted at other ranges of match quality."""


class Uncertainty(Record):
    """The calibrated headlines with their overall ranges, which synthetic targets lack."""

    values: dict[str, float]
    low: dict[str, float | None]
    high: dict[str, float | None]
    finer_ladder: dict[str, float]
    finer_rungs: int


class PresetResults(Record):
    moments: dict[str, dict[str, float]]
    steady_state: Analysis
    finer: Experiments
    """The same parameters on a ladder with more rungs."""

"""What a regression found, as records that can be stored."""

from inventorlab.core.validation import Record
from inventorlab.econometrics.specification import Specification

CONSTANT = "constant"
LEVEL = 0.95


class Coefficient(Record):
    value: float
    se: float
    p_value: float
    low: float
    high: float
    """With `low`, the 95% interval."""


class FirstStage(Record):
    coefficients: dict[str, Coefficient]
    """Of the excluded instruments."""
    f: float
    """Their joint test, with the regression's own clustering."""
    partial_r_squared: float


class Identification(Record):
    first_stages: dict[str, FirstStage]
    cragg_donald: float
    """Valid for independent, homoskedastic errors only."""
    kleibergen_paap: float
    """Its robust or clustered counterpart: with one endogenous variable, the first-stage F."""
    anderson_rubin: list[tuple[float | None, float | None]] | None
    """The 95% set for a single endogenous variable, as intervals. None is an infinite end."""


class Regression(Record):
    specification: Specification
    coefficients: dict[str, Coefficient]
    covariance: list[list[float]]
    """In the order of `coefficients`."""
    covariance_repaired: bool
    """Two-way clustering gave negative eigenvalues, which were set to zero."""
    degrees_of_freedom: int
    """Of the t distribution behind the p-values and intervals."""
    rows: int
    dropped: dict[str, int]
    r_squared: float
    """McFadden's for a probit. It counts what the fixed effects explain."""
    adjusted_r_squared: float
    within_r_squared: float | None = None
    clusters: dict[str, int] = {}
    effects: dict[str, int] = {}
    """The number of levels of each."""
    identification: Identification | None = None
    marginal_effects: dict[str, Coefficient] = {}
    """A probit's average derivatives."""
    support: dict[str, int] = {}
    """For disclosure control: the fewest distinct units in the sample or on one side of a dummy."""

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


class JointTest(Record):
    statistic: float | None
    degrees: int
    """The number of restrictions."""
    p_value: float | None
    """With `statistic`, None where a singular covariance allows no test."""


class FirstStage(Record):
    coefficients: dict[str, Coefficient]
    """Of the excluded instruments."""
    f: float | None
    """Their joint test, with the regression's own clustering. None if that is singular."""
    partial_r_squared: float


class Identification(Record):
    first_stages: dict[str, FirstStage]
    cragg_donald: float
    """Valid for independent, homoskedastic errors only."""
    kleibergen_paap: float | None
    """Its robust or clustered counterpart: with one endogenous variable, the first-stage F."""
    anderson_rubin: list[tuple[float | None, float | None]] | None
    """The 95% set for a single endogenous variable, as intervals. None is an infinite end."""
    hansen: JointTest | None = None
    """The χ² test of the overidentifying restrictions, where there are some."""


class Regression(Record):
    specification: Specification
    coefficients: dict[str, Coefficient]
    covariance: list[list[float]]
    """In the order of `coefficients`."""
    covariance_repaired: bool
    """Two-way clustering gave negative eigenvalues, which were set to zero."""
    covariance_singular: bool = False
    """Some combination of the coefficients has no variance, as with too few clusters."""
    degrees_of_freedom: int
    """Of the t distribution behind the p-values and intervals."""
    rows: int
    dropped: dict[str, int]
    omitted: dict[str, str] = {}
    """Regressors that have no coefficient, and why."""
    terms: dict[str, list[str]] = {}
    """The columns behind each of the specification's keys, such as `regressors`."""
    tests: dict[str, JointTest] = {}
    """Wald tests, as F statistics."""
    notes: list[str] = []
    """What a reader must know to read the estimates rightly."""
    doubts: list[str] = []
    """Those of the notes that say that an entry may not mean what was intended."""
    bases: dict[str, str] = {}
    """The base level of each factor."""
    r_squared: float
    """McFadden's for a probit or Poisson. It counts what the fixed effects explain."""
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

    def named(self, *roles: str) -> list[str]:
        """The variables listed under these keys, with each factor's levels spelled out."""
        return [n for r in roles for n in self.terms.get(r, getattr(self.specification, r))]

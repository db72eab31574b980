"""What each study finds, in units that are comparable across studies."""

from typing import Any, Literal, Self

from pydantic import model_validator

from inventorlab.core.storage import FORMAT_VERSION, FormatVersion
from inventorlab.core.validation import Record

Trust = Literal["high", "moderate", "low", "quoted"]
"""In falling order."""

TRUST: dict[Trust, str] = {
    "high": "it is computed from real data, and stable under the checks made",
    "moderate": "the model's answer is stable, but rests on the paper's numbers or on our reading",
    "low": "its size or sign depends on choices that the evidence does not settle",
    "quoted": "it is the paper's own figure, not computed here",
}


class Gain(Record):
    """A fraction, with the range that covers every defensible way of computing it."""

    value: float
    low: float
    high: float

    @classmethod
    def spanning(cls, value: float, *others: float) -> Self:
        return cls(value=value, low=min((value, *others)), high=max((value, *others)))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.low <= self.value <= self.high:
            raise ValueError("a gain must lie within its range")
        return self


class Headline(Record):
    change: str
    """The experiment, as in "No frictions in the market for inventors"."""
    basis: Literal["real", "published", "user"]
    """Real data, the paper's targets or parameters, or a user's moments. Never synthetic data."""
    rests_on: str
    """The same in words that follow "rests on", as in "the paper's published targets"."""
    trust: Trust
    growth: Gain | None
    """The change in the yearly growth rate."""
    welfare: Gain | None
    """The equivalent lasting change in consumption."""
    paper_growth_gain: float | None = None
    paper_welfare_gain: float | None = None
    range_covers: str = ""
    """Words that follow "The range covers"."""
    own_terms: str = ""
    """A sentence that gives the result as the paper states it, where that is in other units."""
    caveats: list[str] = []


class HeadlineRow(Record):
    study: str
    change: str
    basis: str
    trust: Trust
    growth_gain: float | None
    growth_low: float | None
    growth_high: float | None
    welfare_gain: float | None
    welfare_low: float | None
    welfare_high: float | None
    paper_growth_gain: float | None
    paper_welfare_gain: float | None
    caveats: list[str]

    @classmethod
    def of(cls, study: str, headline: Headline) -> Self:
        gains: dict[str, Any] = {
            f"{name}_{key}": getattr(gain, field, None)
            for name, gain in (("growth", headline.growth), ("welfare", headline.welfare))
            for key, field in (("gain", "value"), ("low", "low"), ("high", "high"))
        }
        return cls(study=study, **headline.model_dump(include=set(cls.model_fields)), **gains)


class HeadlineFile(Record):
    format_version: FormatVersion = FORMAT_VERSION
    rows: list[HeadlineRow]

"""Headlines in words: for the front page, a study's opening and the terminal."""

import math
from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.core.wording import signed
from inventorlab.report.headlines import Gain, Headline, HeadlineFile


def signed_percent(value: float, like: float | None = None) -> str:
    """A fraction in percent, to the decimals that suit the size of `like`."""
    size = 100 * abs(value if like is None else like)
    digits = min(max(1 - math.floor(math.log10(size)), 0 if size >= 10 else 1), 3) if size else 2
    return signed(100 * value, f".{2 if 1 <= size < 3 else digits}f")


def span(gain: Gain) -> str:
    size = _size(gain)
    low, high = signed_percent(gain.low, size), signed_percent(gain.high, size)
    return "" if low == high else f"{low} to {high}"


def central(gain: Gain) -> str:
    return signed_percent(gain.value, _size(gain))


def _size(gain: Gain) -> float:
    return max(abs(gain.value), (gain.high - gain.low) / 10)


def _effect(gain: Gain, paper: float | None, unit: str) -> str:
    asides = [
        span(gain) and f"range {span(gain)}",
        "" if paper is None else f"the paper has {signed_percent(paper)}",
    ]
    aside = "; ".join(filter(None, asides))
    return f"{central(gain)}{unit}" + (f" ({aside})" if aside else "")


def in_words(headline: Headline) -> str:
    """One or two sentences that say what the change does."""
    effects = [
        f"{name} changes by {_effect(gain, paper, unit)}"
        if gain
        else f"the paper finds that {name} changes by {signed_percent(paper or 0)}{unit}"
        for name, gain, paper, unit in (
            ("growth", headline.growth, headline.paper_growth_gain, " points a year"),
            ("welfare", headline.welfare, headline.paper_welfare_gain, "%"),
        )
        if gain or (paper is not None and headline.trust == "quoted")
    ]
    said = ", and ".join(effects) or "not computed"
    return f"{headline.change}: {said}. {headline.own_terms}".strip()


def headline_lines(path: Path) -> list[str]:
    """`reports/headlines.json` for a terminal: two lines for each experiment."""
    lines = []
    for row in load(HeadlineFile, path).rows:
        effects = []
        for name, unit in (("growth", " points"), ("welfare", "%")):
            value, low, high = (getattr(row, f"{name}_{key}") for key in ("gain", "low", "high"))
            if value is not None:
                gain = Gain(value=value, low=low, high=high)
                effects.append(f"{name} {_effect(gain, None, unit)}")
            elif row.trust == "quoted" and (paper := getattr(row, f"paper_{name}_gain")):
                effects.append(f"{name} {signed_percent(paper)}{unit}")
        basis = {"real": "real data", "user": "your moments"}.get(row.basis, "the paper's numbers")
        origin = "the paper's figure, not computed" if row.trust == "quoted" else f"from {basis}"
        lines += [f"{row.study}: {row.change}", f"  {', '.join(effects)}; {origin}"]
    return lines

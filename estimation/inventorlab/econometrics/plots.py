"""Coefficient plots."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import pairwise

from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.tables import variable_label
from inventorlab.report.exhibits import Figure, Panel, Series

_LEVEL = re.compile(r"(?:^|(?<=#))([^#=]+)=(-?\d+(?:\.\d+)?)(?=#|$)")
_Curve = tuple[str, str, str]
"""The factor along the axis, and what precedes and follows it in the coefficients' names."""


def coefficient_plot(fits: Mapping[str, Regression], labels: Mapping[str, str]) -> Figure | None:
    """A factor with numbers for levels is drawn along them, as an event study is."""
    names = [n for fit in fits.values() for n in _shown(fit)]
    places = {
        name: [
            ((m[1], name[: m.start()], name[m.end() :]), float(m[2])) for m in _LEVEL.finditer(name)
        ]
        for name in dict.fromkeys(names)
    }
    sizes = Counter(curve for options in places.values() for curve, _ in options)
    curves: dict[_Curve, dict[str, float]] = {}
    for name, options in places.items():
        if options := [option for option in options if sizes[option[0]] >= 3]:
            curve, level = max(options, key=lambda option: sizes[option[0]])
            curves.setdefault(curve, {})[name] = level
    panels = [_along(curve, levels, fits, labels) for curve, levels in curves.items()]
    if others := [name for name in places if not any(name in c for c in curves.values())]:
        series = [
            _series(title, fit, {n: variable_label(n, labels) for n in others if n in _shown(fit)})
            for title, fit in fits.items()
        ]
        panels.append(_panel("Variable", series, sideways=True))
    return Figure(panels=panels) if panels else None


def _shown(fit: Regression) -> list[str]:
    return [name for name in fit.named("endogenous", "regressors") if name in fit.coefficients]


def _series(title: str, fit: Regression, x: Mapping[str, float] | Mapping[str, str]) -> Series:
    """A name without a coefficient is a base level, which is zero."""
    found = [fit.coefficients.get(name) for name in x]
    return Series(
        label=title,
        x=list(x.values()),  # type: ignore[arg-type]
        y=[c.value if c else 0 for c in found],
        low=[c.low if c else 0 for c in found],
        high=[c.high if c else 0 for c in found],
        style="points",
    )


def _along(
    curve: _Curve,
    levels: Mapping[str, float],
    fits: Mapping[str, Regression],
    labels: Mapping[str, str],
) -> Panel:
    factor, before, after = curve
    gap = min((b - a for a, b in pairwise(sorted(levels.values()))), default=1)
    series = []
    for position, (title, fit) in enumerate(fits.items()):
        own = {name: level for name, level in levels.items() if name in _shown(fit)}
        base = f"{before}{factor}={fit.bases.get(factor)}{after}"
        if own and base not in fit.omitted and re.fullmatch(r"-?[\d.]+", fit.bases.get(factor, "")):
            own[base] = float(fit.bases[factor])
        apart = 0.4 * gap * (position - (len(fits) - 1) / 2) / len(fits)
        series.append(
            _series(title, fit, {n: own[n] + apart for n in sorted(own, key=own.__getitem__)})
        )
    rest = "#".join(filter(None, [before.strip("#"), after.strip("#")]))
    return _panel(variable_label(factor, labels), series, title=variable_label(rest, labels))


def _panel(x_label: str, series: list[Series], title: str = "", sideways: bool = False) -> Panel:
    return Panel(
        title=title,
        x_label=x_label,
        y_label="Coefficient, with 95% interval",
        series=[one for one in series if one.y],
        horizontal_lines=[0],
        sideways=sideways,
    )

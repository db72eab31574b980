"""Draws a figure with Matplotlib, as SVG for the web pages and PDF for LaTeX."""

import io
import math
from pathlib import Path
from textwrap import fill
from typing import Any

import matplotlib
import matplotlib.figure
import numpy as np
from matplotlib.axes import Axes
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from inventorlab.report.exhibits import Exhibit, Figure, Panel, Series, Surface
from inventorlab.report.layout import SUBSCRIPT

# Okabe and Ito's colour-blind-safe palette, its faint yellow replaced by grey.
PALETTE = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"]
_LOWERED = str.maketrans("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")
MARKERS = "os^Dv<>P"
GUIDE: dict[str, Any] = {"color": "#777777", "linewidth": 0.7, "linestyle": ":", "zorder": 0}
STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # a fixed place saves measuring every label again
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    "lines.markersize": 3.5,
    "text.parse_math": False,
    "svg.hashsalt": "inventorlab",
    "pdf.fonttype": 42,
}


def draw(exhibit: Exhibit, figure: Figure, stem: Path) -> None:
    """The files may travel without their caption, so their metadata state their basis."""
    with matplotlib.rc_context(STYLE):
        canvas = compose(figure)
        # Laid out once here; with an engine attached, each file would be drawn twice.
        ConstrainedLayoutEngine().execute(canvas)
        canvas.set_layout_engine(None)
        canvas.savefig(
            stem.with_suffix(".svg"),
            metadata={"Date": None, "Creator": None, "Description": exhibit.basis_line},
        )
        canvas.savefig(
            stem.with_suffix(".pdf"), metadata={"CreationDate": None, "Subject": exhibit.basis_line}
        )


class _Shown(matplotlib.figure.Figure):
    """Jupyter shows it although pyplot never saw it."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=120)
        return image.getvalue()


def for_notebook(figure: Figure) -> matplotlib.figure.Figure:
    return compose(figure, _Shown)


def compose(
    figure: Figure, new: type[matplotlib.figure.Figure] = matplotlib.figure.Figure
) -> matplotlib.figure.Figure:
    columns = min(figure.columns, len(figure.panels))
    rows = math.ceil(len(figure.panels) / columns)
    height = 3.0 if columns == rows == 1 else 0.4 + 2.1 * rows
    if sideways := [panel for panel in figure.panels if panel.sideways]:
        height = rows * (1.1 + 0.36 * max(len(_categories(panel)) for panel in sideways))
    labels = list(
        dict.fromkeys(s.label for panel in figure.panels for s in panel.series if s.label)
    )
    with matplotlib.rc_context(STYLE):
        canvas = new(figsize=(6.5, height), layout="constrained")
        handles: dict[str, Any] = {}
        for position, panel in enumerate(figure.panels):
            axes = canvas.add_subplot(rows, columns, position + 1)
            _draw_panel(axes, panel, labels)
            beside = figure.panels[position - 1]
            if panel.sideways and position % columns and _categories(panel) == _categories(beside):
                axes.tick_params(labelleft=False)
            for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
                handles.setdefault(_lowered(label), handle)
        if len(handles) > 1:
            across = max(1, min(len(handles), 110 // (8 + max(map(len, handles)))))
            canvas.legend(handles.values(), handles, loc="outside upper center", ncols=across)
    return canvas


def _lowered(text: str) -> str:
    """Subscripts as Unicode, where it has them: mathtext is slow, and would read users' text."""
    return SUBSCRIPT.sub(
        lambda m: m[1].translate(_LOWERED) if set(map(ord, m[1])) <= set(_LOWERED) else m[0], text
    )


def _categories(panel: Panel) -> list[str]:
    named = (x for series in panel.series for x in series.x if isinstance(x, str))
    return list(dict.fromkeys([*panel.categories, *named]))


def _draw_panel(axes: Axes, panel: Panel, labels: list[str]) -> None:
    categories = _categories(panel)
    if panel.surface:
        _draw_surface(axes, panel.surface)
    # Bars share their place, and so do named points.
    shifted = [s for s in panel.series if s.style == "bars" or (panel.sideways and categories)]
    for series in panel.series:
        x = np.array([categories.index(v) if isinstance(v, str) else v for v in series.x], float)
        index = labels.index(series.label) if series.label else 0
        index = (index if series.colour is None else series.colour) % len(PALETTE)
        width = 0.0
        if series in shifted:
            gap = np.diff(np.sort(x)).min() if len(x) > 1 and not categories else 1
            width = (0.8 if series.style == "bars" else 0.5) * gap / len(shifted)
            x += width * (shifted.index(series) - (len(shifted) - 1) / 2)
        _draw_series(axes, series, x, index, width, panel.sideways)
    title, x_label, y_label = map(_lowered, (panel.title, panel.x_label, panel.y_label))
    across, upright = (
        (axes.axvline, axes.axhline) if panel.sideways else (axes.axhline, axes.axvline)
    )
    for level in panel.horizontal_lines:
        across(level, **GUIDE)
    for level in panel.vertical_lines:
        upright(level, **GUIDE)
    if panel.diagonal:
        ends = [min(*axes.dataLim.min), max(*axes.dataLim.max)]
        axes.plot(ends, ends, **GUIDE)
    names = [_lowered(name) for name in categories]
    if panel.sideways:
        axes.set(title=title, xlabel=y_label, ylabel="" if names else x_label)
        if names:
            axes.set_yticks(range(len(names)), [fill(name, 36) for name in names])
            axes.set_ylim(len(names) - 0.5, -0.5)
        axes.set(xscale="log" if panel.y_log else "linear", xlim=panel.y_limits)
        if not panel.y_log:
            axes.locator_params("x", nbins=5)
        return
    axes.set(title=title, xlabel=x_label, ylabel=y_label)
    if names:
        turn: dict[str, Any] = {"rotation": 35, "ha": "right"} if sum(map(len, names)) > 40 else {}
        axes.set_xticks(range(len(names)), names, **turn)
    elif not (panel.x_log or panel.surface) and all(
        float(x).is_integer() for s in panel.series for x in s.x
    ):
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    _scale(axes, panel)


def _draw_surface(axes: Axes, surface: Surface) -> None:
    """Points without a value stay blank."""
    heights = np.ma.masked_invalid(np.array(surface.z, dtype=float))
    filled = axes.contourf(surface.x, surface.y, heights, levels=10, cmap="viridis", alpha=0.85)
    axes.figure.colorbar(filled, ax=axes, label=_lowered(surface.label))


def _scale(axes: Axes, panel: Panel) -> None:
    for name, log, limits in (
        ("x", panel.x_log, panel.x_limits),
        ("y", panel.y_log, panel.y_limits),
    ):
        if log:
            axes.set(**{f"{name}scale": "log"})
        if limits:
            axes.set(**{f"{name}lim": limits})
        if log:  # plain numbers, as the default labels are set in mathtext
            axis = getattr(axes, f"{name}axis")
            low, high = axis.get_view_interval()
            if high < 50 * low:
                axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
            axis.set_minor_formatter(NullFormatter())


def _draw_series(
    axes: Axes, series: Series, x: np.ndarray, index: int, width: float, sideways: bool
) -> None:
    colour = PALETTE[index]
    if series.style == "bars":
        (axes.barh if sideways else axes.bar)(x, series.y, width, color=colour, label=series.label)
    else:
        line = {"dashed": "--", "points": ""}.get(series.style, "-")
        marker = MARKERS[index] if series.style in ("points", "marked") else ""
        points: Any = (series.y, x) if sideways else (x, series.y)
        axes.plot(*points, linestyle=line, marker=marker, color=colour, label=series.label)
    if series.low is None or series.high is None:
        return
    if series.style in ("points", "bars"):
        whisker = "black" if series.style == "bars" else colour
        whiskers: Any = axes.hlines if sideways else axes.vlines
        whiskers(x, series.low, series.high, color=whisker, linewidth=1.4 if sideways else 0.8)
    else:
        axes.fill_between(x, series.low, series.high, color=colour, alpha=0.15, linewidth=0)

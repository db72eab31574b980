"""Draws a figure with Matplotlib, as SVG for the web pages and PDF for LaTeX."""

import math
from pathlib import Path
from typing import Any

import matplotlib
import matplotlib.figure
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from inventorlab.report.exhibits import Exhibit, Figure, Panel, Series

# Okabe and Ito's colour-blind-safe palette, its faint yellow replaced by grey.
PALETTE = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"]
MARKERS = "os^Dv<>P"
GUIDE: dict[str, Any] = {"color": "#777777", "linewidth": 0.7, "linestyle": ":", "zorder": 0}
STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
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
    columns = min(figure.columns, len(figure.panels))
    rows = math.ceil(len(figure.panels) / columns)
    height = 3.3 if columns == rows == 1 else 0.6 + 2.3 * rows
    labels = list(
        dict.fromkeys(s.label for panel in figure.panels for s in panel.series if s.label)
    )
    with matplotlib.rc_context(STYLE):
        canvas = matplotlib.figure.Figure(figsize=(6.5, height), layout="constrained")
        handles: dict[str, Any] = {}
        for position, panel in enumerate(figure.panels):
            axes = canvas.add_subplot(rows, columns, position + 1)
            _draw_panel(axes, panel, labels)
            for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
                handles.setdefault(label, handle)
        if len(handles) > 1:
            across = max(1, min(len(handles), 110 // (8 + max(map(len, handles)))))
            canvas.legend(handles.values(), handles, loc="outside upper center", ncols=across)
        # The file may travel without its caption, so it carries its own basis.
        canvas.supxlabel(exhibit.basis_line, x=0.99, ha="right", fontsize=6.5, color="#555555")
        canvas.savefig(stem.with_suffix(".svg"), metadata={"Date": None, "Creator": None})
        canvas.set_layout_engine("none")  # laid out once is enough
        canvas.savefig(stem.with_suffix(".pdf"), metadata={"CreationDate": None})


def _draw_panel(axes: Axes, panel: Panel, labels: list[str]) -> None:
    categories = list(dict.fromkeys(x for s in panel.series for x in s.x if isinstance(x, str)))
    bars = [series for series in panel.series if series.style == "bars"]
    for series in panel.series:
        x = np.array([categories.index(v) if isinstance(v, str) else v for v in series.x], float)
        index = labels.index(series.label) if series.label else 0
        index = (index if series.colour is None else series.colour) % len(PALETTE)
        width = 0.0
        if series.style == "bars":
            width = 0.8 * (np.diff(np.sort(x)).min() if len(x) > 1 else 1) / len(bars)
            x += width * (bars.index(series) - (len(bars) - 1) / 2)
        _draw_series(axes, series, x, index, width)
    axes.set(title=panel.title, xlabel=panel.x_label, ylabel=panel.y_label)
    for level in panel.horizontal_lines:
        axes.axhline(level, **GUIDE)
    for level in panel.vertical_lines:
        axes.axvline(level, **GUIDE)
    if panel.diagonal:
        ends = [min(*axes.dataLim.min), max(*axes.dataLim.max)]
        axes.plot(ends, ends, **GUIDE)
    if categories:
        crowded = sum(map(len, categories)) > 40
        turn: dict[str, Any] = {"rotation": 35, "ha": "right"} if crowded else {}
        axes.set_xticks(range(len(categories)), categories, **turn)
    elif not panel.x_log and all(float(x).is_integer() for s in panel.series for x in s.x):
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    _scale(axes, panel)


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


def _draw_series(axes: Axes, series: Series, x: np.ndarray, index: int, width: float) -> None:
    colour = PALETTE[index]
    if series.style == "bars":
        axes.bar(x, series.y, width, color=colour, label=series.label)
    else:
        line = {"dashed": "--", "points": ""}.get(series.style, "-")
        marker = MARKERS[index] if series.style in ("points", "marked") else ""
        axes.plot(x, series.y, linestyle=line, marker=marker, color=colour, label=series.label)
    if series.low is None or series.high is None:
        return
    if series.style in ("points", "bars"):
        whisker = "black" if series.style == "bars" else colour
        axes.vlines(x, series.low, series.high, color=whisker, linewidth=0.8)
    else:
        axes.fill_between(x, series.low, series.high, color=colour, alpha=0.15, linewidth=0)

"""What `inventorlab.calibrate` returns."""

import logging
from collections.abc import Callable, Mapping
from html import escape
from inspect import Parameter
from textwrap import fill
from typing import Any

import numpy as np
import polars as pl

from inventorlab.calibration.exhibits import caution, wald_error
from inventorlab.calibration.functions import arguments_of, as_number, guarded
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Distance, Problem
from inventorlab.calibration.profile import Profiler, restore
from inventorlab.calibration.prose import FITTED_TO, describe_test
from inventorlab.calibration.results import Calibration, Estimate, Misfit
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.calibration.surface import Surface
from inventorlab.core.validation import require_known
from inventorlab.errors import NoSolutionError, SettingError
from inventorlab.report.exhibits import Figure, Panel, Series

logger = logging.getLogger("inventorlab")

SOLVES_PER_PARAMETER = 60
"""The budget of each end of an interval."""


class CalibratedModel:
    """A model's estimates, its fit, and intervals for anything that it implies."""

    def __init__(
        self,
        record: Calibration,
        problem: Problem,
        plan: CalibrationPlan,
        targets: MomentFile,
        seed: int,
    ) -> None:
        self._record = record
        self._distance = Distance(problem, plan, targets, seed)

    @property
    def parameters(self) -> dict[str, Any]:
        """All of the model's parameters, free and fixed."""
        return dict(self._record.parameters)

    @property
    def estimates(self) -> dict[str, Estimate]:
        """The free parameters, each with `value` and `se`.

        `se` is None at a bound, where the targets hardly pin the parameter down, and when they
        have no errors. `interval` still applies.
        """
        return dict(self._record.estimates)

    @property
    def misfit(self) -> Misfit | None:
        """The test of the overidentifying restrictions: `statistic`, `degrees` and `p_value`.

        None when the targets have no errors, or there are no more of them than the parameters meet.
        """
        return self._record.misfit

    def interval(self, outcome: Callable[..., float]) -> tuple[float, float]:
        """The 95% profile interval of `outcome(**parameters)`, which holds at bounds and on ridges.

        Where the targets have no errors, it is the range over fits about as good as the best.
        """
        if not callable(outcome):
            raise SettingError("Give the outcome as a function, as in `lambda **p: p['beta']`.")
        call, record, distance = guarded(outcome, "The outcome"), self._record, self._distance

        def outcomes(parameters: Mapping[str, Any]) -> dict[str, float]:
            return {"outcome": as_number(call(parameters), "The outcome")}

        required = [n for n, default in arguments_of(outcome).items() if default is Parameter.empty]
        unknown = (name for name in required if name.removesuffix("_") not in record.parameters)
        require_known("parameter", unknown, record.parameters)
        if not np.isfinite(outcomes(record.parameters)["outcome"]):
            raise NoSolutionError("The outcome has no value at the calibrated parameters.")
        profiler = Profiler(
            distance,
            Surface(distance, outcomes, ["outcome"]),
            *restore(distance, record),
            kind="confidence" if record.has_errors else "no_errors",
            precision=min(0.02, max(1e-5, 10 * distance.problem.tolerance)),
        )
        ended = (search for search in record.searches if search.objective is not None)
        profiler.visited += [distance.box.point(search.values) for search in ended]
        found = profiler.profile(0, SOLVES_PER_PARAMETER * len(record.estimates))
        if not record.has_errors:
            logger.warning(
                "The targets have no standard errors, so this is no confidence interval: it is the "
                "range over fits that are about as good as the best."
            )
        if record.rejected:
            logger.warning("The interval takes the model as true, and its targets reject it.")
        if not found.settled:
            logger.warning("The search for the interval's ends was cut short: it may be wider.")
        return found.low, found.high

    def frames(self) -> dict[str, pl.DataFrame]:
        """Polars frames: `estimates`, the `fit` of each moment, and `sensitivity` to each target."""
        record = self._record
        estimates = [
            (name, e.value, wald_error(record, e), e.lower, e.upper, caution(e))
            for name, e in record.estimates.items()
        ]
        fit = [(n, f.target, f.se, f.model, f.miss_in_errors) for n, f in record.fit.items()]
        sensitivity = [
            (name, moment, slope)
            for name, estimate in record.estimates.items()
            for moment, slope in estimate.sensitivity.items()
        ]
        return {
            "estimates": _frame(estimates, "parameter", "value", "se", "lower", "upper", "caution"),
            "fit": _frame(fit, "moment", "target", "se", "model", "miss_in_errors"),
            "sensitivity": _frame(sensitivity, "parameter", "moment", "derivative"),
        }

    def plot(self) -> Any:
        """A matplotlib figure of each miss: in standard errors, or else in percent of the target."""
        from inventorlab.report.figures import for_notebook

        fit = self._record.fit.items()
        errors = {n: f.miss_in_errors for n, f in fit if f.miss_in_errors is not None}
        shares = {n: 100 * f.miss for n, f in fit if f.miss is not None and n not in errors}
        levels = {n: f.model - f.target for n, f in fit if n not in errors | shares}
        kinds: list[tuple[dict[str, float], str, list[float]]] = [
            (errors, ", in standard errors", [-1.96, 0, 1.96]),
            (shares, ", in percent", [0]),
            (levels, "", [0]),
        ]
        panels = [
            Panel(
                x_label="Moment",
                y_label=f"Model less target{unit}",
                series=[Series(x=list(misses), y=list(misses.values()), style="points")],
                horizontal_lines=lines,
                sideways=True,
            )
            for misses, unit, lines in kinds
            if misses
        ]
        return for_notebook(Figure(panels=panels, columns=1))

    def _shown(self) -> tuple[str, list[list[list[str]]], str]:
        """A title, tables of text with their headers, and a verdict."""
        tables = []
        frames = self.frames()
        fit = frames["fit"].with_columns(pl.col("miss_in_errors").round(2))
        for frame in (frames["estimates"], fit):
            columns = [[c.name.replace("_", " "), *map(_text, c)] for c in frame.iter_columns()]
            filled = [column for column in columns if any(column[1:])]
            tables.append([list(row) for row in zip(*filled, strict=True)])
        record = self._record
        weighting = self._distance.weighting.replace("_", " ")
        title = f"The {record.study} model, calibrated to {FITTED_TO[record.provenance]}"
        verdict = describe_test(record)
        if record.left_out and record.provenance == "user":
            verdict += f" Not among the targets given: {', '.join(record.left_out)}."
        return f"{title} ({weighting} weights)", tables, verdict

    def __repr__(self) -> str:
        title, tables, verdict = self._shown()
        return "\n\n".join([title, *map(_aligned, tables), fill(verdict, 88)])

    def _repr_html_(self) -> str:
        title, tables, verdict = self._shown()
        body = "".join(map(_html, tables))
        return f"<p><b>{escape(title)}</b></p>{body}<p>{escape(verdict)}</p>"


def _frame(rows: list[Any], *columns: str) -> pl.DataFrame:
    words = ("parameter", "moment", "caution")
    schema = {name: pl.String if name in words else pl.Float64 for name in columns}
    return pl.DataFrame(rows, schema=schema, orient="row")


def _text(value: str | float | None) -> str:
    return f"{value:z.4g}" if isinstance(value, float) else value or ""


def _aligned(rows: list[list[str]]) -> str:
    first, *rest = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ("  ".join([row[0].ljust(first), *map(str.rjust, row[1:], rest)]) for row in rows)
    return "\n".join(line.rstrip() for line in lines)


def _html(rows: list[list[str]]) -> str:
    def line(row: list[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"

    return f"<table>{line(rows[0], 'th')}{''.join(line(row, 'td') for row in rows[1:])}</table>"

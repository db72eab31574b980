"""Regressions in a terminal and in a notebook."""

import math
from collections.abc import Mapping, Sequence
from html import escape
from textwrap import fill
from typing import Any

import polars as pl

from inventorlab.econometrics.plots import coefficient_plot
from inventorlab.econometrics.results import Coefficient, JointTest, Regression
from inventorlab.econometrics.tables import variable_label
from inventorlab.errors import InputError
from inventorlab.report.exhibits import Cell, Number, Table
from inventorlab.report.layout import lay_out

MOST_ROWS = 30


def coefficient_table(fit: Regression, labels: Mapping[str, str]) -> Table:
    def row(name: str, c: Coefficient) -> list[Cell]:
        p_value = Number(value=c.p_value, digits=3)
        decimals = max(2 - math.floor(math.log10(c.se)), 0)
        value, se, low, high = (
            Number(value=number, digits=decimals if decimals <= 8 else None)
            for number in (c.value, c.se, c.low, c.high)
        )
        return [variable_label(name, labels), value, se, p_value, low, high]

    names = list(fit.coefficients)
    if len(names) > MOST_ROWS:
        names = [name for name in names if name not in fit.named("controls")][:MOST_ROWS]
    rows = [row(name, fit.coefficients[name]) for name in names]
    if margins := [name for name in names if name in fit.marginal_effects]:
        rows += [["Average marginal effects"], *(row(n, fit.marginal_effects[n]) for n in margins)]
    if hidden := len(fit.coefficients) - len(names):
        rows.append([f"{hidden} more are in .coefficients"])
    return Table(columns=["", "Coefficient", "Std. error", "p-value", "95% from", "to"], rows=rows)


def as_text(title: str, table: Table, sentences: Sequence[str]) -> str:
    grid = lay_out(table)
    rows = [grid.columns]
    for line in grid.lines:
        rows.append([" " * len(c.lead) + c.text + " " * len(c.padding) for c in line.cells])
    widths = [max(len(row[i]) for row in rows if row[1:]) for i in range(len(grid.columns))]
    lines = [
        "  ".join([row[0].ljust(widths[0]), *map(str.center, row[1:], widths[1:])]).rstrip()
        for row in rows
    ]
    return "\n".join([title, *lines, fill(" ".join(sentences), 88, break_on_hyphens=False)]).strip(
        "\n"
    )


def as_html(title: str, table: Table, sentences: Sequence[str]) -> str:
    grid = lay_out(table)
    head = "".join(f"<th>{escape(column)}</th>" for column in grid.columns)
    body = "".join(
        f'<tr><td style="text-align:left">{escape(line.cells[0].text)}</td>'
        + "".join(f"<td>{escape(cell.text)}</td>" for cell in line.cells[1:])
        + "</tr>"
        for line in grid.lines
    )
    note = escape(" ".join(sentences))
    return f"<p><b>{escape(title)}</b></p><table><tr>{head}</tr>{body}</table><p>{note}</p>"


def frames(fits: Mapping[str, Regression], titled: bool) -> dict[str, pl.DataFrame]:
    estimate = {"name": pl.String, **dict.fromkeys(Coefficient.model_fields, pl.Float64)}
    schemas: dict[str, Any] = {
        "coefficients": estimate,
        "marginal_effects": estimate,
        "first_stages": {"endogenous": pl.String} | estimate,
        "tests": dict(
            zip(["name", *JointTest.model_fields], [str, float, int, float], strict=True)
        ),
        "statistics": {"name": pl.String, "value": pl.Float64},
        "dropped": {"reason": pl.String, "rows": pl.Int64},
    }
    found: dict[str, list[tuple[Any, ...]]] = {kind: [] for kind in schemas}
    for title, fit in fits.items():
        for kind, rows in _rows(fit).items():
            found[kind] += [(title, *row) if titled else row for row in rows]
    first = {"regression": pl.String} if titled else {}
    return {
        kind: pl.DataFrame(rows, schema=first | schemas[kind], orient="row")
        for kind, rows in found.items()
        if rows or kind in ("coefficients", "dropped")
    }


def _rows(fit: Regression) -> dict[str, list[tuple[Any, ...]]]:
    def listed(records: Mapping[str, Any]) -> list[tuple[Any, ...]]:
        return [(name, *record.model_dump().values()) for name, record in records.items()]

    figures = fit.model_dump(
        include={
            "rows",
            "degrees_of_freedom",
            "r_squared",
            "adjusted_r_squared",
            "within_r_squared",
        }
    )
    tests, stages = dict(fit.tests), []
    if strength := fit.identification:
        figures |= strength.model_dump(include={"cragg_donald", "kleibergen_paap"})
        tests |= {"Hansen's J": strength.hansen} if strength.hansen else {}
        for name, stage in strength.first_stages.items():
            stages += [(name, *row) for row in listed(stage.coefficients)]
    return {
        "coefficients": listed(fit.coefficients),
        "marginal_effects": listed(fit.marginal_effects),
        "first_stages": stages,
        "tests": listed(tests),
        "statistics": [(name, value) for name, value in figures.items() if value is not None],
        "dropped": list(fit.dropped.items()),
    }


def plot(fits: Mapping[str, Regression], labels: Mapping[str, str]) -> Any:
    from inventorlab.report.figures import for_notebook

    figure = coefficient_plot(fits, labels)
    if figure is None:
        raise InputError("There is no coefficient to plot. Name a variable under `regressors`.")
    return for_notebook(figure)

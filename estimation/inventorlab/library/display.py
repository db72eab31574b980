"""A solution as a short table, as tidy frames and as a figure."""

from collections.abc import Mapping
from functools import partial
from html import escape
from textwrap import shorten
from typing import Any

from inventorlab.core.models import meanings
from inventorlab.core.references import resolve
from inventorlab.library.origin import brief, stated_origin, study_of
from inventorlab.report.exhibits import Figure, Panel, Series
from inventorlab.workbench.own_model import OwnSolution

Rows = list[tuple[str, Any, str]]
"""Name, value and meaning."""
MOMENTS_SHOWN = 16


def title(solution: Any) -> str:
    study = study_of(solution)
    return f"The {study.name if study else solution.model.path.stem} model at {stated_origin(solution)}"


def tables(solution: Any) -> dict[str, Rows]:
    if isinstance(solution, OwnSolution):
        values, said, labels = solution.parameters, solution.model.meanings, solution.model.meanings
    else:
        values, said = solution.parameters.model_dump(), meanings(type(solution.parameters))
        labels = _of_study(solution, "labels")(solution)
    return {
        "parameters": [(n, v, said.get(n, "").removesuffix(".")) for n, v in values.items()],
        "moments": [(n, v, labels.get(n, "")) for n, v in solution.moments.items()],
    }


def as_lines(rows: Rows, width: int = 100) -> list[str]:
    names = max(len(name) for name, _, _ in rows)
    fitted = partial(shorten, width=max(width - names - 15, 30), placeholder="…")
    return [f"  {n:<{names}} {brief(v):>10}  {fitted(meaning)}".rstrip() for n, v, meaning in rows]


def _short(solution: Any) -> tuple[Rows, str]:
    rows = tables(solution)["moments"]
    more = len(rows) - MOMENTS_SHOWN
    rest = f"{more} more are in .moments. " if more > 0 else ""
    return rows[:MOMENTS_SHOWN], f"{rest}See also .parameters, .frames() and .plot()."


def as_text(solution: Any) -> str:
    rows, rest = _short(solution)
    return "\n".join([title(solution), *as_lines(rows), rest])


def as_html(solution: Any) -> str:
    rows, rest = _short(solution)
    left = '<td style="text-align:left">'
    body = "".join(
        f"<tr>{left}{escape(name)}</td><td>{brief(value)}</td>{left}{escape(meaning)}</td></tr>"
        for name, value, meaning in rows
    )
    return f"<p><b>{escape(title(solution))}</b></p><table>{body}</table><p>{rest}</p>"


def frames(solution: Any) -> Mapping[str, Any]:
    import polars as pl

    found = {
        kind: pl.DataFrame(
            [
                (
                    name,
                    *((float(v), None) if isinstance(v, int | float) else (None, str(v))),
                    meaning,
                )
                for name, v, meaning in rows
            ],
            schema={"name": str, "value": float, "text": str, "meaning": str},
            orient="row",
        )
        for kind, rows in tables(solution).items()
    }
    found["moments"] = found["moments"].drop("text")
    if not isinstance(solution, OwnSolution):
        found |= _of_study(solution, "frames")(solution)
    return found


def plot(solution: Any) -> Any:
    from inventorlab.report.figures import for_notebook

    if isinstance(solution, OwnSolution):
        moments = Series(
            x=list(solution.moments), y=list(solution.moments.values()), style="points"
        )
        panels = [Panel(x_label="Moment", y_label="Value", series=[moments], sideways=True)]
    else:
        panels = _of_study(solution, "panels")(solution)
    return for_notebook(Figure(panels=panels))


def _of_study(solution: Any, name: str) -> Any:
    package = ".".join(type(solution).__module__.split(".")[:3])
    return resolve(f"{package}.exhibits.solution:{name}")

"""From a lazy frame and a specification to the arrays of the estimation sample."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from inventorlab.core.validation import require_known
from inventorlab.econometrics.design import Column, Design, empty, unusable
from inventorlab.econometrics.groups import crossed, renumber
from inventorlab.econometrics.specification import Specification
from inventorlab.errors import SettingError


def build(frame: pl.LazyFrame, spec: Specification, units: Sequence[str] = ()) -> Design:
    data, dropped = _usable_rows(frame, spec, units)
    if data.is_empty():
        raise empty(spec, dropped)
    groups = {}
    for name in dict.fromkeys([*spec.effects, *spec.clusters]):
        first, *others = (renumber(data[f"group {part}"]) for part in _parts(name))
        for other in others:
            first = crossed(first, other)
        groups[name] = first
    roles = ("endogenous", "regressors", "controls", "instruments")
    columns = [Column(name, role) for role in roles for name in getattr(spec, role)]
    return Design(
        spec,
        outcome=data[spec.outcome].to_numpy(),
        columns=columns,
        values=data.select(spec.variables).to_numpy(order="fortran", writable=True)[:, 1:],
        weights=data[" weight"].to_numpy() / data[" weight"].to_numpy().mean(),
        offset=np.log(data[" exposure"].to_numpy()),
        effects={name: groups[name] for name in spec.effects},
        clusters={name: groups[name] for name in spec.clusters},
        units={unit: data[f"group {unit}"] for unit in units},
        dropped=dropped,
        terms={role: getattr(spec, role) for role in roles},
    )


def _parts(group: str) -> list[str]:
    return [part.strip() for part in group.split("^")]


def _expression(text: str, columns: Sequence[str]) -> pl.Expr:
    if text in columns:
        return pl.col(text)
    try:
        expression = pl.sql_expr(text)
    except pl.exceptions.PolarsError as error:
        raise SettingError(
            f"'{text}' is neither a column nor an SQL expression ({_first_line(error)}). "
            f"The columns are: {', '.join(columns)}."
        ) from None
    require_known("column", expression.meta.root_names(), columns)
    return expression


def _first_line(error: Exception) -> str:
    return str(error).partition("\n")[0]


def _usable_rows(
    frame: pl.LazyFrame, spec: Specification, units: Sequence[str]
) -> tuple[pl.DataFrame, dict[str, int]]:
    columns = frame.collect_schema().names()
    groups = [part for name in [*spec.effects, *spec.clusters] for part in _parts(name)]
    wanted = {name: _expression(name, columns).cast(pl.Float64) for name in spec.variables}
    wanted |= {f"group {name}": _expression(name, columns) for name in [*groups, *units]}
    wanted[" weight"] = _expression(spec.weights or "1", columns).cast(pl.Float64)
    wanted[" exposure"] = _expression(spec.exposure or "1", columns).cast(pl.Float64)
    wanted[" sample"] = _expression(spec.sample or "TRUE", columns)

    valid = {"outside the sample": pl.col(" sample")}
    valid |= {f"no value for {name}": pl.col(name).is_finite() for name in spec.variables}
    valid |= {
        f"no value for {name}": pl.col(f"group {name}").is_not_null()
        for name in groups
        if name not in spec.variables
    }
    valid["no positive weight"] = pl.col(" weight").is_finite() & (pl.col(" weight") > 0)
    valid["no positive exposure"] = pl.col(" exposure").is_finite() & (pl.col(" exposure") > 0)
    fault = pl.coalesce(
        pl.when(test.fill_null(False).not_()).then(i) for i, test in enumerate(valid.values())
    )
    marked = frame.with_columns(**wanted).select(*wanted).with_columns(fault.alias(" fault"))
    try:
        if marked.collect_schema()[" sample"] != pl.Boolean:
            raise unusable(spec, f"`sample` must be a condition, such as {spec.sample} > 0.")
        data, tally = pl.collect_all(
            [marked.filter(pl.col(" fault").is_null()), marked.group_by(" fault").len()],
            engine="streaming",
        )
    except pl.exceptions.PolarsError as error:
        raise unusable(
            spec,
            f"{_first_line(error)}. Variables must be numbers; put categories under `effects`.",
        ) from None
    return data, {list(valid)[i]: count for i, count in sorted(tally.drop_nulls().iter_rows())}

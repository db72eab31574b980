"""From a lazy frame and a specification to the arrays of the estimation sample."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.core.validation import require_known
from inventorlab.econometrics.specification import Specification
from inventorlab.errors import InputError, SettingError

Matrix = NDArray[np.float64]
Codes = NDArray[np.intp]
"""Each row's group, numbered from zero without gaps."""

COLLINEAR = 1e-7
"""A column is collinear when less than this share of its length is its own."""


@dataclass(frozen=True)
class Design:
    specification: Specification
    values: Matrix
    """One column for each of `specification.variables`."""
    weights: Matrix
    """With mean one."""
    effects: dict[str, Codes]
    clusters: dict[str, Codes]
    dropped: dict[str, int]
    support: dict[str, int]

    @property
    def rows(self) -> int:
        return len(self.weights)


def unusable(spec: Specification, fault: str) -> InputError:
    return InputError(f"The regression of '{spec.outcome}' cannot be run: {fault}")


def levels(codes: Codes) -> int:
    return int(codes.max()) + 1


def renumber(values: pl.Series | Codes) -> Codes:
    return pl.Series(values).rank("dense").to_numpy().astype(np.intp) - 1


def crossed(first: Codes, second: Codes) -> Codes:
    return renumber(first * levels(second) + second)


def build(frame: pl.LazyFrame, spec: Specification, units: Sequence[str] = ()) -> Design:
    data, dropped = _usable_rows(frame, spec, units)
    if data.is_empty():
        raise _empty(spec, dropped)
    groups = {}
    for name in dict.fromkeys([*spec.effects, *spec.clusters]):
        first, *others = (renumber(data[f"group {part}"]) for part in _parts(name))
        for other in others:
            first = crossed(first, other)
        groups[name] = first

    outcome = data[spec.outcome].to_numpy() if spec.model == "probit" else None
    if outcome is not None and not np.isin(outcome, (0, 1)).all():
        raise unusable(spec, "a probit's outcome must be 0 or 1. Use `model: linear`.")
    keep = _informative([groups[name] for name in spec.effects], data.height, outcome)
    if not keep.all():
        reason = "singleton" if outcome is None else "outcome constant within a fixed effect"
        dropped[reason] = int((~keep).sum())
        if not keep.any():
            raise _empty(spec, dropped)
        data = data.filter(keep)
        groups = {name: renumber(codes[keep]) for name, codes in groups.items()}
    for name in spec.clusters:
        if levels(groups[name]) < 2:
            raise unusable(
                spec, f"'{name}' has one value in the sample. Remove it from `clusters`."
            )

    weights = data[" weight"].to_numpy() / data[" weight"].to_numpy().mean()
    values = data.select(spec.variables).to_numpy(order="fortran", writable=True)
    for name, column in zip(spec.variables, values.T, strict=True):
        if column.min() == column.max():
            raise unusable(
                spec, f"'{name}' does not vary in the sample. Remove it or widen `sample`."
            )
    support = {unit: _support(data[f"group {unit}"], values) for unit in units}
    if spec.standardise:
        for column in values.T[int(spec.model == "probit") :]:
            column -= np.average(column, weights=weights)
            column /= np.sqrt(weights @ column**2 / (len(column) - 1))
    return Design(
        spec,
        values,
        weights,
        effects={name: groups[name] for name in spec.effects},
        clusters={name: groups[name] for name in spec.clusters},
        dropped=dropped,
        support=support,
    )


def require_independent(
    spec: Specification, names: Sequence[str], columns: Matrix, lengths: Matrix
) -> None:
    """Refuse the first column that those before it explain. `lengths` precede any absorption."""
    own = np.abs(np.diag(np.linalg.qr(columns, mode="r")))
    for position in np.flatnonzero(own < COLLINEAR * lengths).tolist():
        alone = np.linalg.norm(columns[:, position]) < COLLINEAR * lengths[position]
        others = [] if alone else [f"'{name}'" for name in names[:position]]
        others.append("the fixed effects" if spec.effects else "the constant")
        raise unusable(
            spec, f"'{names[position]}' is collinear with {', '.join(others)}. Remove one of them."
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
    wanted[" sample"] = _expression(spec.sample or "TRUE", columns)

    valid = {"outside the sample": pl.col(" sample")}
    valid |= {f"no value for {name}": pl.col(name).is_finite() for name in spec.variables}
    valid |= {
        f"no value for {name}": pl.col(f"group {name}").is_not_null()
        for name in groups
        if name not in spec.variables
    }
    valid["no positive weight"] = pl.col(" weight").is_finite() & (pl.col(" weight") > 0)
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


def _empty(spec: Specification, dropped: dict[str, int]) -> InputError:
    losses = "; ".join(f"{reason}: {count:,}" for reason, count in dropped.items())
    return unusable(
        spec,
        f"its sample is empty ({losses or 'the table has no rows'}). Widen it, or check the data.",
    )


def _informative(effects: Sequence[Codes], rows: int, binary: Matrix | None) -> NDArray[np.bool_]:
    """Drop rows that their fixed effect fits exactly, until dropping them exposes no more."""
    keep = np.ones(rows, dtype=bool)
    while True:
        before = keep.sum()
        for codes in effects:
            size = np.bincount(codes, keep)
            if binary is None:
                keep &= (size > 1)[codes]
            else:
                ones = np.bincount(codes, keep * binary)
                keep &= ((ones > 0) & (ones < size))[codes]
        if keep.sum() == before:
            return keep


def _support(unit: pl.Series, values: Matrix) -> int:
    """A dummy's coefficient compares the means of its two sides, so each side counts alone."""
    sides = [unit]
    for column in values.T:
        low, high = column == column.min(), column == column.max()
        if (low | high).all():
            sides += [unit.filter(low), unit.filter(high)]
    return min(side.drop_nulls().n_unique() for side in sides)

"""Finding the columns that other columns, or the fixed effects, already explain."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from inventorlab.econometrics.absorption import Absorber
from inventorlab.econometrics.design import Design, unusable
from inventorlab.econometrics.groups import Matrix

COLLINEAR = 1e-7
"""A column is collinear when less than this share of its length is its own."""


@dataclass(frozen=True)
class Net:
    """Columns net of their means and the fixed effects, times the root of the weights."""

    values: Matrix
    means: Matrix
    lengths: Matrix
    """Before absorption. A column that does not vary has none."""

    @classmethod
    def of(cls, columns: Matrix, design: Design, absorb: Absorber | None = None) -> Self:
        means = design.weights @ columns / design.rows
        values = columns - means
        values[:, np.ptp(columns, axis=0) == 0] = 0
        lengths = np.sqrt(design.weights @ values**2)
        if design.effects:
            values = (absorb or Absorber(list(design.effects.values())))(values, design.weights)
        values *= np.sqrt(design.weights)[:, None]
        return cls(values, means, lengths)


def collinear(design: Design, net: Net) -> dict[str, list[str]]:
    """The columns to leave out, each with the other columns that help to explain it.

    A named variable is tested after the dummies of factors: if they span it, dropping one of them
    instead would leave it a coefficient that means nothing.
    """
    columns = design.columns
    if not columns:
        return {}
    root = np.linalg.qr(net.values, mode="r") / np.where(net.lengths > 0, net.lengths, 1)
    order = sorted(
        range(len(columns)),
        key=lambda i: (columns[i].bases, not columns[i].generated, columns[i].seniority),
    )
    found = _sweep(root, [i for i in order if columns[i].role != "instruments"])
    if design.names("instruments"):
        included = [i for i in order if columns[i].role in ("regressors", "controls")]
        excluded = [i for i in order if columns[i].role == "instruments"]
        found |= _sweep(root, [i for i in included if i not in found] + excluded)
    return {columns[i].name: [columns[j].name for j in found[i]] for i in sorted(found)}


def _sweep(root: Matrix, order: Iterable[int]) -> dict[int, list[int]]:
    basis, kept, found = np.zeros((len(root), 0)), [], {}
    for position in order:
        own = root[:, position]
        for _ in range(2):  # the second pass removes the first one's rounding
            own = own - basis @ (basis.T @ own)
        if np.linalg.norm(own) >= COLLINEAR:
            basis = np.column_stack([basis, own / np.linalg.norm(own)])
            kept.append(position)
            continue
        shares = np.linalg.solve(basis.T @ root[:, kept], basis.T @ root[:, position])
        shares = np.abs(shares) * np.linalg.norm(root[:, kept], axis=0)
        found[position] = [i for i, share in zip(kept, shares, strict=True) if share > COLLINEAR]
    return found


def independent(design: Design, net: Net) -> tuple[Design, Net]:
    """Omit the collinear columns that factors generated, and refuse any that was named."""
    found, reasons = collinear(design, net), {}
    for column, length in zip(design.columns, net.lengths, strict=True):
        if column.name not in found:
            continue
        others = [f"'{name}'" for name in found[column.name]]
        if len(others) > 4:
            others[3:] = [f"{len(others) - 3} other regressors"]
        others.append("the fixed effects" if design.effects else "the constant")
        reason = f"collinear with {', '.join(others)}" if length else "constant in the sample"
        if not column.generated:
            fault = f"is {reason}. Remove one of them."
            if not length:
                fault = "does not vary in the sample. Remove it or widen `sample`."
            raise unusable(design.specification, f"'{column.name}' {fault}")
        reasons[column.name] = reason
    if not reasons:
        return design, net
    kept = [column.name not in reasons for column in design.columns]
    return design.without(reasons), Net(net.values[:, kept], net.means[kept], net.lengths[kept])


def require_rows(design: Design, parameters: int) -> None:
    if design.rows <= parameters:
        fault = f"{design.rows} rows are too few for {parameters} parameters. Widen the sample."
        raise unusable(design.specification, fault)

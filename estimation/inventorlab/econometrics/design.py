"""The arrays of an estimation sample, with a record of what was left out of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
import polars as pl

from inventorlab.econometrics.groups import Codes, Mask, Matrix, levels, restricted
from inventorlab.econometrics.language.syntax import Node
from inventorlab.econometrics.specification import Specification
from inventorlab.errors import InputError


@dataclass(frozen=True)
class Column:
    name: str
    role: str
    """The key of the specification that asked for it."""
    generated: bool = False
    """Made by a factor or an interaction. It may be omitted, where a named variable is refused."""
    bases: int = 0
    """How many of its factors are at their base. Such a cell stays only if no other spans it."""
    stated_base: bool = False
    """One of those bases was chosen, and is not merely the first level."""
    seniority: tuple[int, ...] = ()
    """Of generated columns that are collinear, the one with the highest value goes."""
    factor: str | None = None
    """The factor of which it is one level's dummy."""
    entangled: bool = False
    """It cannot move alone, as age cannot when its square is a regressor too."""
    cell: tuple[tuple[Node, str | None], ...] = ()
    """The variables whose product it is, each with its level if it is a factor."""


@dataclass(frozen=True)
class Design:
    specification: Specification
    outcome: Matrix
    columns: list[Column]
    """Endogenous variables, regressors, controls and instruments, in that order."""
    values: Matrix
    """One column for each of `columns`."""
    weights: Matrix
    """With mean one."""
    offset: Matrix
    """The log of the exposure."""
    effects: dict[str, Codes]
    clusters: dict[str, Codes]
    units: dict[str, pl.Series]
    """Ids to count for disclosure control."""
    dropped: dict[str, int]
    terms: dict[str, list[str]]
    omitted: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    bases: dict[str, str] = field(default_factory=dict)

    @property
    def rows(self) -> int:
        return len(self.weights)

    def names(self, *roles: str) -> list[str]:
        return [column.name for column in self.columns if column.role in roles]

    @property
    def explanatory(self) -> list[str]:
        return self.names("endogenous", "regressors", "controls")

    def keeping(self, keep: Mask, reason: str) -> Self:
        """The rows in `keep`, with the others counted under `reason`."""
        if keep.all():
            return self
        dropped = self.dropped | {reason: self.dropped.get(reason, 0) + int((~keep).sum())}
        if not keep.any():
            raise empty(self.specification, dropped)
        return replace(
            self,
            outcome=self.outcome[keep],
            values=self.values.T.compress(keep, axis=1).T,
            weights=self.weights[keep] / self.weights[keep].mean(),
            offset=self.offset[keep],
            effects={name: restricted(codes, keep) for name, codes in self.effects.items()},
            clusters={name: restricted(codes, keep) for name, codes in self.clusters.items()},
            units={name: ids.filter(keep) for name, ids in self.units.items()},
            dropped=dropped,
        )

    def without(self, reasons: Mapping[str, str]) -> Self:
        """The other columns. A base cell goes without a word, since it is the reference."""
        if not reasons:
            return self
        kept = [i for i, column in enumerate(self.columns) if column.name not in reasons]
        gone = [column for column in self.columns if column.name in reasons]
        return replace(
            self,
            columns=[self.columns[i] for i in kept],
            values=self.values.T[kept].T,
            omitted=self.omitted | {c.name: reasons[c.name] for c in gone if not c.bases},
        )

    def prepared(self) -> Self:
        """Checked and, if asked, standardised. The rows must be final."""
        spec = self.specification
        for name, codes in self.clusters.items():
            if levels(codes) < 2:
                fault = f"'{name}' has one value in the sample. Remove it from `clusters`."
                raise unusable(spec, fault)
        if spec.model != "poisson" and self.outcome.min() == self.outcome.max():
            raise unusable(spec, f"'{spec.outcome}' does not vary in the sample. Widen `sample`.")
        if not spec.standardise:
            return self

        def standard(values: Matrix) -> Matrix:
            centred = values - self.weights @ values / self.rows
            spread = np.sqrt(self.weights @ centred**2 / (self.rows - 1))
            return centred / np.where(np.ptp(values, axis=0) > 0, spread, np.inf)

        outcome = standard(self.outcome) if spec.model == "linear" else self.outcome
        return replace(self, outcome=outcome, values=standard(self.values))

    def informative(self) -> Mask:
        """Leave out rows that their fixed effect fits exactly, until that exposes no more."""
        binary = self.specification.model == "probit"
        keep = np.ones(self.rows, dtype=bool)
        while True:
            before = keep.sum()
            for codes in self.effects.values():
                size = np.bincount(codes, keep)
                if binary:
                    ones = np.bincount(codes, keep * self.outcome)
                    keep &= ((ones > 0) & (ones < size))[codes]
                else:
                    keep &= (size > 1)[codes]
            if keep.sum() == before:
                return keep

    def support(self) -> dict[str, int]:
        """A dummy's coefficient compares the means of its two sides, so each side counts alone."""
        if not self.units:
            return {}
        sides = [np.ones(self.rows, dtype=bool)]
        factors: dict[str, Mask] = {}
        names = [None, *(column.factor for column in self.columns)]
        for factor, column in zip(names, [self.outcome, *self.values.T], strict=True):
            low, high = column == column.min(), column == column.max()
            if (low | high).all():
                sides += [low, high]
            elif (column == 0).any():  # a slope within one cell rests on that cell alone
                sides.append(column != 0)
            if factor:  # the base level is the other side of each of a factor's dummies
                factors[factor] = factors.get(factor, low) & low
        sides += [base for base in factors.values() if base.any()]
        return {
            unit: min(ids.filter(side).drop_nulls().n_unique() for side in sides)
            for unit, ids in self.units.items()
        }


def unusable(spec: Specification, fault: str) -> InputError:
    return InputError(f"The regression of '{spec.outcome}' cannot be run: {fault}")


def empty(spec: Specification, dropped: dict[str, int]) -> InputError:
    losses = "; ".join(f"{reason}: {count:,}" for reason, count in dropped.items())
    return unusable(
        spec,
        f"its sample is empty ({losses or 'the table has no rows'}). Widen it, or check the data.",
    )

"""Estimating every column of a request. One that fails costs no other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.request import Request
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.sample import subsamples
from inventorlab.econometrics.tables import variable_label
from inventorlab.errors import InventorlabError


@dataclass(frozen=True)
class Attempt:
    column: str
    subsample: str
    found: Regression | InventorlabError

    @property
    def title(self) -> str:
        return ", ".join(filter(None, [self.column, self.subsample]))


def attempts(frame: pl.LazyFrame, request: Request, units: Sequence[str] = ()) -> Iterator[Attempt]:
    for column, spec in request.specifications().items():
        try:
            parts = subsamples(frame, spec, request.split) if request.split else {"": None}
        except InventorlabError as error:
            yield Attempt(column, "", error)
            continue
        for name, condition in parts.items():
            subsample = _worded(name, request)
            try:
                yield Attempt(column, subsample, fit(frame, spec, units, condition))
            except InventorlabError as error:
                yield Attempt(column, subsample, error)


def _worded(level: str, request: Request) -> str:
    name = variable_label((request.split or "").replace("`", ""), request.labels)
    return level and f"{name}: {level}"

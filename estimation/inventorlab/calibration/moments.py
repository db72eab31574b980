"""The moment file: all that a calibration sees of the data."""

from collections.abc import Mapping, Sequence
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, PositiveInt, model_validator

from inventorlab.core.storage import FORMAT_VERSION, FormatVersion
from inventorlab.core.validation import Record

Provenance = Literal["real", "synthetic", "published", "user"]


class Moment(Record):
    value: float
    se: float | None = Field(default=None, ge=0)
    """Without one, or a row in the covariance, the moment is treated as fixed."""
    origin: str = "user"
    """`real`, `synthetic`, `published`, `external` (a statistic from elsewhere) or your words."""


class Covariance(Record):
    names: list[str]
    matrix: list[list[float]]

    @classmethod
    def of(cls, names: Sequence[str], matrix: ArrayLike) -> Self:
        square = np.asarray(matrix, dtype=float).reshape(len(names), len(names))
        return cls(names=list(names), matrix=((square + square.T) / 2).tolist())

    @model_validator(mode="after")
    def _check(self) -> Self:
        size = len(self.names)
        if len(set(self.names)) != size or [len(row) for row in self.matrix] != [size] * size:
            raise ValueError("give one row and one column for each name, and each name once.")
        matrix = self.array
        scale = np.sqrt(np.abs(np.diag(matrix)))
        correlation = matrix / np.outer(*[np.where(scale > 0, scale, 1)] * 2)
        if not np.allclose(correlation, correlation.T, atol=1e-6):
            raise ValueError("the matrix is not symmetric. Correct its entries.")
        if size and np.linalg.eigvalsh(correlation).min() < -1e-6:
            raise ValueError("the matrix is not positive semi-definite. Give more digits.")
        return self

    @property
    def array(self) -> NDArray[np.float64]:
        return np.array(self.matrix, dtype=float).reshape(len(self.names), len(self.names))

    @property
    def errors(self) -> dict[str, float]:
        return dict(zip(self.names, np.sqrt(np.diag(self.array)).tolist(), strict=True))


class MomentFile(Record):
    format_version: FormatVersion = FORMAT_VERSION
    study: str
    provenance: Provenance = "user"
    moments: dict[str, Moment]
    covariance: Covariance | None = None
    notes: list[str] = []
    sizes: dict[str, PositiveInt] = {}
    """Counts in the sample, for models whose simulated moments depend on its size."""

    @classmethod
    def estimated(
        cls,
        study: str,
        provenance: Provenance,
        values: Mapping[str, float],
        covariance: Covariance | None,
        external: Mapping[str, float] | None = None,
        notes: Sequence[str] = (),
        sizes: Mapping[str, int] | None = None,
    ) -> Self:
        """Moments measured on data, followed by statistics from elsewhere, which are fixed."""
        errors = covariance.errors if covariance else {}
        moments = {
            n: Moment(value=v, se=errors.get(n), origin=provenance) for n, v in values.items()
        }
        moments |= {n: Moment(value=v, origin="external") for n, v in (external or {}).items()}
        return cls(
            study=study,
            provenance=provenance,
            moments=moments,
            covariance=covariance,
            notes=list(notes),
            sizes=dict(sizes or {}),
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name, error in (self.covariance.errors if self.covariance else {}).items():
            if name not in self.moments:
                raise ValueError(f"the covariance names '{name}', which is no moment. Add it.")
            stated = self.moments[name].se
            if stated is not None and not np.isclose(stated, error, rtol=0.01, atol=0):
                raise ValueError(
                    f"'{name}' has se {stated:.4g}, but its variance in the covariance gives "
                    f"{error:.4g}. Make them agree, or remove one."
                )
        return self

    @property
    def values(self) -> dict[str, float]:
        return {name: moment.value for name, moment in self.moments.items()}

    def covariance_of(self, names: Sequence[str]) -> NDArray[np.float64]:
        """Moments outside the stored covariance are uncorrelated; those without `se` are fixed."""
        matrix = np.diag([(self.moments[name].se or 0.0) ** 2 for name in names])
        if self.covariance:
            here = [i for i, name in enumerate(names) if name in self.covariance.names]
            there = [self.covariance.names.index(names[i]) for i in here]
            matrix[np.ix_(here, here)] = self.covariance.array[np.ix_(there, there)]
        return matrix

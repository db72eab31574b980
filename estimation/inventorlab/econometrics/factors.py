"""The columns that a term stands for, once the sample's levels are known."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from inventorlab.econometrics.design import Column
from inventorlab.econometrics.groups import Codes, Matrix, crossed, renumber
from inventorlab.econometrics.language.terms import Part, Term
from inventorlab.errors import InputError

MOST_COLUMNS = 2000
MOST_NUMBERS = 300_000_000


@dataclass(frozen=True)
class Factor:
    codes: Codes
    labels: list[str]
    kept: list[int]
    base: int | None


def level_label(level: Any) -> str:
    if isinstance(level, bool) or (isinstance(level, float) and level.is_integer()):
        return str(int(level))
    return f"{level:.12g}" if isinstance(level, float) else str(level)


def factor(part: Part, values: pl.Series) -> Factor:
    if part.coding == "whole" and values.dtype.is_float() and (values % 1 != 0).any():
        raise InputError(
            f"'{part.name}' has fractions, and a bare name beside # is a factor, as in Stata. "
            f"Write c.{part.name} for the number."
        )
    distinct = values.unique().sort()
    if len(distinct) > MOST_COLUMNS:
        raise _too_many(part.name, len(distinct))
    codes = renumber(values)
    shortest = distinct.cast(pl.String).cast(pl.Float64) if values.dtype == pl.Float32 else distinct
    labels = [level_label(level) for level in shortest]

    def place(level: Any) -> int:
        if level_label(level) not in labels:
            shown = ", ".join(labels[:12]) + ", …" * (len(labels) > 12)
            raise InputError(f"'{part.name}' is never {level} in the sample. Choose from {shown}.")
        return labels.index(level_label(level))

    if part.only:
        kept = [i for i, label in enumerate(labels) if label in map(level_label, part.only)]
        return Factor(codes, labels, kept or [place(part.only[0])], None)
    commonest = int(np.bincount(codes).argmax())
    ranks = {f"#{i + 1}": i for i in range(len(labels))}
    words = {None: 0, "first": 0, "last": len(labels) - 1, "freq": commonest, "none": None} | ranks
    if isinstance(part.base, tuple):  # a level that was given as a value, not in Stata's words
        base: int | None = place(part.base[0])
    else:
        base = words[part.base] if part.base in words else place(part.base)
    kept = [i for i in range(len(labels)) if not (part.strict and i == base)]
    return Factor(codes, labels, kept, base)


def columns_of(
    term: Term, role: str, parts: Sequence[Matrix | Factor], entangled: bool
) -> Iterator[tuple[Column, Matrix]]:
    """Every cell that occurs. Which base cells to keep is settled with the other collinearities."""
    factors = [part for part in parts if isinstance(part, Factor)]
    numbers = [part for part in parts if not isinstance(part, Factor)]
    slope = np.prod(numbers, axis=0) if len(numbers) != 1 else numbers[0]
    if not factors:
        cell = tuple((part.value, None) for part in term.parts)
        rank = (len(parts), 0)
        yield (
            Column(term.name, role, term.generated, seniority=rank, entangled=entangled, cell=cell),
            slope,
        )
        return

    cells = factors[0].codes
    for other in factors[1:]:
        cells = crossed(cells, other.codes)
    examples = np.unique(cells, return_index=True)[1]
    if len(examples) > MOST_COLUMNS or len(examples) * len(cells) > MOST_NUMBERS:
        raise _too_many(term.name, len(examples))
    for number, row in enumerate(examples):
        if any(f.codes[row] not in f.kept for f in factors):
            continue
        bases = sum(int(f.codes[row] == f.base) for f in factors)
        if bases == len(parts) and len(examples) > 1:  # the constant stands for it
            continue
        labels = [p.labels[p.codes[row]] if isinstance(p, Factor) else None for p in parts]
        pairs = list(zip(term.parts, labels, strict=True))
        name = "#".join(p.name if label is None else f"{p.name}={label}" for p, label in pairs)
        column = Column(
            name,
            role,
            generated=True,
            bases=bases if len(examples) > 1 else 0,
            stated_base=any(
                part.base and isinstance(f, Factor) and f.codes[row] == f.base
                for part, f in zip(term.parts, parts, strict=True)
            ),
            seniority=(len(parts), -len(examples)),
            factor=term.name if len(parts) == 1 else None,
            entangled=entangled,
            cell=tuple((part.value, label) for part, label in pairs),
        )
        yield column, (cells == number) * slope


def _too_many(name: str, count: int) -> InputError:
    return InputError(
        f"'{name}' would make {count:,} dummies, which is too many. Absorb it under `effects`, "
        "or write c. before a name that is a number."
    )

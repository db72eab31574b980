"""From a lazy frame and a specification to the arrays of the estimation sample."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import reduce

import numpy as np
import polars as pl

from inventorlab.econometrics.design import Column, Design, empty, unusable
from inventorlab.econometrics.factors import Factor, columns_of, factor, level_label
from inventorlab.econometrics.groups import Matrix, crossed, renumber
from inventorlab.econometrics.language.doubts import product_doubt
from inventorlab.econometrics.language.evaluation import EXAMPLE, Evaluator, first_line
from inventorlab.econometrics.language.keys import groups, single
from inventorlab.econometrics.language.syntax import Node
from inventorlab.econometrics.language.terms import Part, Term, terms
from inventorlab.econometrics.specification import ROLES, Specification

MOST_SUBSAMPLES = 12


class _Selection:
    """The values that a regression needs, and the tests that a row must pass, in order."""

    def __init__(self, frame: pl.LazyFrame, spec: Specification, within: Node | None) -> None:
        self.within = within
        self.spec, self.names = spec, frame.collect_schema().names()
        unit = [value for _, values in groups(spec.unit, self.names) for value in values]
        self.evaluator = Evaluator(frame, unit, self.stated("time"))
        self.wanted: dict[tuple[Node, bool], pl.Expr] = {}
        self.tests: dict[str, pl.Expr] = {}

    def stated(self, key: str) -> Node | None:
        text = getattr(self.spec, key)
        return single(text, key, self.names) if text else None

    def sample(self) -> pl.Expr | None:
        conditions = [node for node in (self.stated("sample"), self.within) if node]
        return pl.all_horizontal(map(self.evaluator.condition, conditions)) if conditions else None

    def want(self, node: Node, name: str | None, number: bool, positive: bool = False) -> str:
        """The column that will hold `node`. With a `name`, rows that lack it are dropped."""
        if (node, number) not in self.wanted:
            read = self.evaluator.number if number else self.evaluator.value
            self.wanted[node, number] = read(node)
        place = str(list(self.wanted).index((node, number)))
        if name:
            known = pl.col(place).is_finite() if number else pl.col(place).is_not_null()
            reason = f"no positive {name}" if positive else f"no value for {name}"
            self.tests.setdefault(reason, known & (pl.col(place) > 0) if positive else known)
        return place

    def is_factor(self, part: Part) -> bool:
        if part.coding == "by type":
            kind = self.evaluator.dtype(self.evaluator.value(part.value))
            return kind in (pl.String, pl.Enum)
        return part.coding != "number"

    def collect(self) -> tuple[pl.DataFrame, dict[str, int], list[str]]:
        """The rows that pass, the others' counts by reason, and the warnings."""
        wanted = {str(i): value for i, value in enumerate(self.wanted.values())}
        tests = self.tests
        if (sample := self.sample()) is not None:
            wanted["sample"] = sample
            inside = {"outside the sample": pl.col("sample").fill_null(True)}
            tests = inside | {"no value for the sample's condition": pl.col("sample")} | tests
        checks = self.evaluator.checks
        found = {f"check {i}": check.found for i, check in enumerate(checks)}
        fault = pl.coalesce(
            pl.when(test.fill_null(False).not_()).then(i) for i, test in enumerate(tests.values())
        )
        computed = {f" {name}": value for name, value in (wanted | found).items()}
        marked = (
            self.evaluator.frame.with_columns(**computed)
            .select(pl.col(name).alias(name[1:]) for name in computed)
            .with_columns(fault=fault)
        )
        data, tally = pl.collect_all(
            [
                marked.filter(pl.col("fault").is_null()).select(*wanted),
                marked.group_by("fault").agg(pl.len(), *(pl.col(name).max() for name in found)),
            ],
            engine="streaming",
        )
        met = []
        for check, name in zip(checks, found, strict=True):
            if bool(example := tally[name].max()) != check.wanted and tally.height:
                if check.fatal:
                    raise unusable(self.spec, check.message.replace(EXAMPLE, f"{example!s:.40}"))
                met.append(check)
        counts = sorted(tally.select("fault", "len").drop_nulls().iter_rows())
        dropped = {list(tests)[i]: count for i, count in counts}
        return data, dropped, [*self.evaluator.doubts, *(check.message for check in met)]


def build(
    frame: pl.LazyFrame, spec: Specification, units: Sequence[str] = (), within: Node | None = None
) -> Design:
    with _explained(spec):
        return _build(_Selection(frame, spec, within), units)


def subsamples(frame: pl.LazyFrame, spec: Specification, split: str) -> dict[str, Node | None]:
    """Each value that `split` takes in the sample, with the condition that picks its rows."""
    selection = _Selection(frame, spec, None)
    node = single(split, "split", selection.names)
    with _explained(spec):
        value, sample = selection.evaluator.value(node), selection.sample()
        rows = selection.evaluator.frame.with_columns(value.alias(" split"))
        rows = rows if sample is None else rows.filter(sample)
        found = rows.select(pl.col(" split").drop_nulls().unique().sort()).collect().to_series()
    if not 0 < len(found) <= MOST_SUBSAMPLES:
        raise unusable(
            spec,
            f"`split: {split}` has {len(found):,} values in the sample, and a table holds from 1 to "
            f"{MOST_SUBSAMPLES}. Split by a condition, or change `sample`.",
        )
    return {
        ("yes" if level else "no") if isinstance(level, bool) else level_label(level): Node(
            "==", (node, Node("literal", value=level)), text=split
        )
        for level in found
    }


@contextmanager
def _explained(spec: Specification) -> Iterator[None]:
    try:
        yield
    except pl.exceptions.PolarsError as error:
        raise unusable(spec, f"{first_line(error)}. Check the types of its variables.") from None


def _build(selection: _Selection, units: Sequence[str]) -> Design:
    spec, names = selection.spec, selection.names
    listed = _distinct([(r, term) for r in ROLES for term in terms(getattr(spec, r), names)])
    effects, clusters = dict(groups(spec.effects, names)), dict(groups(spec.clusters, names))
    outcome = selection.want(single(spec.outcome, "outcome", names), spec.outcome, number=True)
    places = [
        [selection.want(p.value, p.name, number=not selection.is_factor(p)) for p in term.parts]
        for _, term in listed
    ]
    grouped = {
        name: [selection.want(value, value.text.strip("`"), number=False) for value in values]
        for name, values in (effects | clusters).items()
    }
    ids = {u: selection.want(Node("column", (), u, u), None, number=False) for u in units}
    scales = {
        key: selection.want(node, key.rstrip("s"), number=True, positive=True)
        for key in ("weights", "exposure")
        if (node := selection.stated(key))
    }
    data, dropped, notes = selection.collect()
    if data.is_empty():
        raise empty(spec, dropped)

    columns: dict[str, tuple[Column, Matrix]] = {}
    bases: dict[str, str] = {}
    entangled = _entangled([term for _, term in listed], selection.evaluator)
    for (role, term), wanted, tied in zip(listed, places, entangled, strict=True):
        parts = [
            factor(part, data[place]) if selection.is_factor(part) else data[place].to_numpy()
            for part, place in zip(term.parts, wanted, strict=True)
        ]
        for part, found in zip(term.parts, parts, strict=True):
            if role != "controls" and isinstance(found, Factor) and found.base is not None:
                bases.setdefault(part.name, found.labels[found.base])
        for column, values in columns_of(term, role, parts, tied):
            columns.setdefault(column.name, (column, values))
    codes = {
        name: reduce(crossed, (renumber(data[place]) for place in parts))
        for name, parts in grouped.items()
    }
    weights, exposure = (
        data[scales[key]].to_numpy() if key in scales else np.ones(data.height)
        for key in ("weights", "exposure")
    )
    present = {value for values in effects.values() for value in values}
    present |= {term.parts[0].value for _, term in listed if len(term.parts) == 1}
    for _, term in listed:
        notes += filter(None, [term.doubt, product_doubt(term.name, term.factors, present)])
    described = [column for column, _ in columns.values()]
    return Design(
        spec,
        outcome=data[outcome].to_numpy(),
        columns=described,
        values=np.reshape([values for _, values in columns.values()], (-1, data.height)).T,
        weights=weights / weights.mean(),
        offset=np.log(exposure),
        effects={name: codes[name] for name in effects},
        clusters={name: codes[name] for name in clusters},
        units={unit: data[place] for unit, place in ids.items()},
        dropped=dropped,
        terms={role: [c.name for c in described if c.role == role] for role in ROLES},
        bases=bases,
        notes=list(dict.fromkeys(notes)),
    )


def _distinct(listed: list[tuple[str, Term]]) -> list[tuple[str, Term]]:
    """An expansion may repeat a term. It keeps the role in which it was named, or else its first."""
    chosen: dict[frozenset[object], Term] = {}
    for _, term in sorted(listed, key=lambda pair: pair[1].generated):
        chosen.setdefault(term.key, term)
    return [(role, term) for role, term in listed if chosen[term.key] is term]


def _entangled(listed: Sequence[Term], evaluator: Evaluator) -> list[bool]:
    """Whether each term shares a column with another. Conditions on one column are its dummies."""

    def uses(term: Term) -> set[tuple[str, bool]]:
        value = term.parts[0].value
        alone = len(term.parts) == len(term.sources) == 1
        if alone and value.kind == "shift":
            return {(term.name, False)}
        dummy = (
            alone
            and value.kind != "column"
            and evaluator.dtype(evaluator.value(value)) == pl.Boolean
        )
        return {(source, dummy) for source in term.sources}

    used = [uses(term) for term in listed]
    counts = Counter(use for found in used for use in found)
    return [
        any(counts[name, not dummy] or (counts[name, False] > 1) for name, dummy in found)
        for found in used
    ]

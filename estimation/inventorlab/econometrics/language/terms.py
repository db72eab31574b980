"""What a list of regressors means: variables, factors and their interactions."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from inventorlab.econometrics.language.doubts import doubt, multiplied
from inventorlab.econometrics.language.prefixes import read_prefix
from inventorlab.econometrics.language.syntax import Node, name_of, parse, quoted, refusal
from inventorlab.econometrics.language.values import (
    FACTORS,
    TIME_CALLS,
    arguments,
    literal,
    meaning,
    periods,
    shifted,
)
from inventorlab.errors import SettingError


@dataclass(frozen=True)
class Part:
    """One variable of a term."""

    value: Node
    name: str = field(compare=False)
    coding: str = "number"
    """`number`, `factor`, `whole` (Stata's bare name beside #) or `by type` (R's beside :)."""
    base: Any = field(default=None, compare=False)
    only: tuple[Any, ...] = ()
    strict: bool = field(default=False, compare=False)
    """The base is left out even where the other terms do not span it."""
    bare: bool = field(default=False, compare=False)

    @property
    def key(self) -> tuple[Any, ...]:
        return self.value, self.coding in ("factor", "whole"), self.only


@dataclass(frozen=True)
class Term:
    """A product of variables. With a factor among them it stands for several columns."""

    parts: tuple[Part, ...]
    name: str
    generated: bool = False
    """It came of an expansion, and was not asked for by name."""
    doubt: str | None = None
    """A warning, where another dialect would read the same text differently."""
    factors: tuple[Node, ...] = ()
    """The a and b of a*b, which R would add as well."""

    @property
    def key(self) -> frozenset[Any]:
        keys = [part.key for part in self.parts]
        return frozenset((key, keys.count(key)) for key in keys)

    @property
    def sources(self) -> set[str]:
        nodes = (node for part in self.parts for node in part.value.walk())
        return {node.value for node in nodes if node.kind in ("column", "quoted")}


def terms(entries: Iterable[str], columns: Collection[str] | None = None) -> list[Term]:
    """Without `columns`, as when the settings load, a wildcard stands for itself."""
    found = []
    for entry in entries:
        refuse_formula(entry, columns)
        for item in parse(quoted(entry, columns or ()), wildcards=True):
            found += expand(item, columns)
    return found


def refuse_formula(text: str, columns: Collection[str] | None) -> None:
    formula = re.fullmatch(r"(?s)\s*(?:([^~'\"]*[\w)`])\s*~|~\s)\s*([^='\"~*].*)", text)
    if formula and text not in (columns or ()) and not re.search(r"(?i)\b(and|or|not)\s*~", text):
        regressors, _, effects = formula[2].partition("|")
        keys = {"outcome": formula[1] or "", "regressors": regressors, "effects": effects}
        spelled = [f"`{key}: {v.strip().replace(' + ', ', ')}`" for key, v in keys.items() if v]
        raise SettingError(f"'{text}' is a formula. Give its parts as {' and '.join(spelled)}.")


def expand(item: Node, columns: Collection[str] | None = None) -> list[Term]:
    """The terms of one item of a list."""
    if item.kind == "wildcard":
        stem = item.value[:-1]
        names = [name for name in columns or [item.value] if name.startswith(stem)]
        if not names or names == [stem]:
            raise refusal(item, "matches no longer name of a column. To multiply, write a * b.")
        meant = f"'{item.text}' stands for {', '.join(names)}."
        return [Term((Part(Node("column", (), n, n), n),), n, True, meant) for n in names]
    summands = item.operands("+")
    if summands[1:] and any(map(formula_only, summands)):
        return [term for summand in summands for term in expand(summand, columns)]
    if (item.kind, item.value) == ("call", "c") or (item.kind == "group" and item.parts[1:]):
        return [term for part in item.parts for term in expand(part, columns)]

    products = _products(item)
    for parts in products:
        if not all(Term((part,), "").sources or _has_sql(part) for part in parts):
            raise refusal(item, "names no column. The constant is always there; remove this.")
    if len(products) == 1 and all(part.coding in ("number", "by type") for part in products[0]):
        name = products[0][0].name if len(products[0]) == 1 else name_of(item)
        return [Term(products[0], name, doubt=doubt(item), factors=multiplied(item))]
    return [Term(parts, "#".join(part.name for part in parts), True) for parts in products]


def _has_sql(part: Part) -> bool:
    return any(node.kind == "sql" for node in part.value.walk())


def formula_only(node: Node) -> bool:
    """Whether it is a term of a formula that no sum could hold."""
    if node.kind == "call":
        return node.value in (*FACTORS, "I")
    if node.kind == "prefix":
        return read_prefix(node).factor
    if node.kind == "group":
        return any(formula_only(summand) for part in node.parts for summand in part.operands("+"))
    if node.kind == "binary" and node.value == "*":
        return any(formula_only(part) for part in node.parts)
    return node.kind == "binary" and node.value in ("#", "##", ":")


def _products(node: Node) -> list[tuple[Part, ...]]:
    if node.kind == "binary" and (node.value in ("#", "##", ":") or formula_only(node)):
        left, right = (_operand(part, node.value) for part in node.parts)
        both = [_joined(a, b) for a, b in product(left, right)]
        return [*left, *right, *both] if node.value in ("##", "*") else both
    if node.kind == "group" and (node.parts[1:] or formula_only(node)):
        return _operand(node, ":")
    if node.kind == "prefix":
        return [(part,) for part in _prefixed(node)]
    if node.kind == "call" and node.value in FACTORS:
        return [_factor(node)]
    if node.kind == "call" and node.value in TIME_CALLS and len(periods(node)[1]) > 1:
        (value, counts), operator = periods(node), TIME_CALLS[node.value]
        steps = [((operator, count),) for count in counts]
        return [(Part(shifted(value, s), _shift_name(s, node.parts[0])),) for s in steps]
    return [(Part(meaning(node), name_of(node), bare=node.kind in ("column", "quoted")),)]


def _joined(left: tuple[Part, ...], right: tuple[Part, ...]) -> tuple[Part, ...]:
    """A factor times itself is the factor; a number times itself is its square."""
    factors = {part.key for part in left if part.key[1]}
    return left + tuple(part for part in right if part.key not in factors)


def _operand(node: Node, sign: str) -> list[tuple[Part, ...]]:
    """One side of an interaction. Stata takes a bare name for a factor, and R goes by its type."""
    sides = [node]
    if node.kind == "group":  # in R, (a + b):c distributes
        distributes = "#" not in sign or formula_only(node)
        sides = [s for part in node.parts for s in (part.operands("+") if distributes else [part])]
        if len(sides) == 1 and not formula_only(node):
            return [(Part(meaning(node), name_of(node)),)]
    coding = "whole" if "#" in sign else "by type"
    return [
        tuple(replace(part, coding=coding, bare=False) if part.bare else part for part in parts)
        for side in sides
        for parts in _products(side)
    ]


def _shift_name(steps: Sequence[tuple[str, int]], node: Node) -> str:
    operators = "".join(f"{op}{'' if count == 1 else count}" for op, count in steps if count)
    return f"{operators}.{name_of(node)}" if operators else name_of(node)


def _prefixed(node: Node) -> list[Part]:
    prefix, inner = read_prefix(node), node.parts[0]
    found = []
    for item in inner.parts if inner.kind == "group" and inner.parts[1:] else [inner]:
        if item.kind == "prefix":
            parts = _prefixed(item)
        else:
            parts = [Part(meaning(item), name_of(item), bare=item.kind == "column")]
        for part, steps in product(parts, prefix.shifts):
            name = _shift_name(steps, Node("column", value=part.name))
            part = replace(part, value=shifted(part.value, [s for s in steps if s[1]]), name=name)
            if prefix.factor:
                part = replace(part, coding="factor", base=prefix.base, only=prefix.only)
            found.append(replace(part, bare=part.bare and not (prefix.factor or prefix.continuous)))
    if len(found) == 1 and not (prefix.factor or prefix.continuous or found[0].key[1]):
        return [replace(found[0], name=name_of(node))]
    return found


def _factor(call: Node) -> tuple[Part, ...]:
    """C(x, Treatment(2)), relevel(factor(x), ref = 2), and fixest's i(x, z, ref = 2)."""
    placed, named = arguments(call, "ref", "base", "reference")
    advice = "takes a variable and its base level, as in C(year, base=2000)."
    if not placed:
        raise refusal(call, advice)
    subject, *options = [*placed, *named.values()]
    slope: tuple[Part, ...] = ()
    if call.value == "i" and placed[1:] and literal(placed[1]) is None:
        slope = _operand(options.pop(0), ":")[0]
    if (
        options
        and options[0].kind == "call"
        and options[0].value in ("treatment", "contr.treatment")
    ):
        inner, keywords = arguments(options[0], "reference", "base")
        options[:1] = [*inner, *keywords.values()]
    if options[1:] or (options and literal(options[0]) is None):
        raise refusal(call, advice)
    while subject.kind == "call" and subject.value in FACTORS and len(subject.parts) == 1:
        subject = subject.parts[0]
    base = (literal(options[0]),) if options else None
    strict = call.value == "i" and bool(options)
    return Part(meaning(subject), name_of(subject), "factor", base, strict=strict), *slope

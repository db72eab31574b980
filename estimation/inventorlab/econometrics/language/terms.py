"""What a list of regressors means: variables, factors and their interactions."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, product
from typing import Any

from inventorlab.econometrics.language.prefixes import read_prefix
from inventorlab.econometrics.language.syntax import Node, parse, quoted, refusal
from inventorlab.econometrics.language.values import (
    FACTORS,
    TIME_CALLS,
    arguments,
    listed,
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

    @property
    def key(self) -> frozenset[Any]:
        keys = [part.key for part in self.parts]
        return frozenset((key, keys.count(key)) for key in keys)

    @property
    def sources(self) -> set[str]:
        nodes = (node for part in self.parts for node in part.value.walk())
        return {node.value for node in nodes if node.kind in ("column", "quoted")}


def name_of(node: Node) -> str:
    return str(node.value) if node.kind in ("column", "quoted") else node.text.replace("`", "")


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
        doubt = f"'{item.text}' stands for {', '.join(names)}."
        return [Term((Part(Node("column", (), n, n), n),), n, True, doubt) for n in names]
    summands = item.operands("+")
    if summands[1:] and any(map(_formula_only, summands)):
        return [term for summand in summands for term in expand(summand, columns)]
    if (item.kind, item.value) == ("call", "c") or (item.kind == "group" and item.parts[1:]):
        return [term for part in item.parts for term in expand(part, columns)]

    products = _products(item)
    for parts in products:
        if not all(Term((part,), "").sources or _has_sql(part) for part in parts):
            raise refusal(item, "names no column. The constant is always there; remove this.")
    if len(products) == 1 and all(part.coding in ("number", "by type") for part in products[0]):
        name = products[0][0].name if len(products[0]) == 1 else name_of(item)
        return [Term(products[0], name, doubt=_doubt(item))]
    return [Term(parts, "#".join(part.name for part in parts), True) for parts in products]


def _has_sql(part: Part) -> bool:
    return any(node.kind == "sql" for node in part.value.walk())


def _formula_only(node: Node) -> bool:
    """Whether it is a term of a formula that no sum could hold."""
    if node.kind == "call":
        return node.value in (*FACTORS, "I")
    if node.kind == "prefix":
        return read_prefix(node).factor
    if node.kind == "group":
        return any(_formula_only(summand) for part in node.parts for summand in part.operands("+"))
    if node.kind == "binary" and node.value == "*":
        return any(_formula_only(part) for part in node.parts)
    return node.kind == "binary" and node.value in ("#", "##", ":")


def _products(node: Node) -> list[tuple[Part, ...]]:
    if node.kind == "binary" and (node.value in ("#", "##", ":") or _formula_only(node)):
        left, right = (_operand(part, node.value) for part in node.parts)
        both = [_joined(a, b) for a, b in product(left, right)]
        return [*left, *right, *both] if node.value in ("##", "*") else both
    if node.kind == "group" and (node.parts[1:] or _formula_only(node)):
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
        distributes = "#" not in sign or _formula_only(node)
        sides = [s for part in node.parts for s in (part.operands("+") if distributes else [part])]
        if len(sides) == 1 and not _formula_only(node):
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


def _doubt(item: Node) -> str | None:
    """SQL's reading stands, with a warning where a formula or a varlist would mean another."""
    text, summands = name_of(item), item.operands("+", "-")
    if span := re.fullmatch(r"(\w+?)(\d+)-\1(\d+)", item.text):
        stem, first, last = span.groups()
        if int(first) < int(last):
            raise refusal(
                item,
                f"could be a range or a difference. Write `{stem}*` or list the columns for a "
                f"range, and `{stem}{first} - {stem}{last}` for a difference.",
            )
    if re.fullmatch(r"[^\W\d]\w*-[^\W\d]\w*", item.text):
        return f"'{text}' is one variable, a difference. For a range of columns, list them."
    if summands[1:] and {literal(summands[0]), literal(summands[-1])} & {0, 1, -1}:
        return (
            f"'{text}' is arithmetic, and the constant stays. Brackets round it say you mean that."
        )
    if len([s for s in item.operands("+") if literal(s) is None]) > 1:
        return (
            f"'{text}' is one variable, a sum. For separate regressors write "
            f"`{', '.join(map(name_of, item.operands('+')))}`; for the sum, put it in brackets."
        )
    if re.fullmatch(r"\(\s*\w+\s*=\s*[^\W\d]\w*\s*\)", item.text):
        return f"'{text}' is a condition. For instruments, use `endogenous` and `instruments`."
    return None


def product_doubts(found: Sequence[Term], absorbed: Collection[Node]) -> list[str]:
    """R's a*b brings a and b with it. Here it is the product, so say when one of them is absent."""
    present = {*absorbed, *(t.parts[0].value for t in found if len(t.parts) == 1)}
    doubts = []
    for term in found:
        value = term.parts[0].value
        if len(term.parts) > 1 or value.kind != "*" or not re.fullmatch(r"[\w .*]+", term.name):
            continue
        leaves = [node for node in value.walk() if node.kind != "*"]
        plain = all(leaf.kind == "column" for leaf in leaves)
        if plain and any(a != b for a, b in combinations(leaves, 2)) and set(leaves) - present:
            crossed = "##".join(f"c.{leaf.value}" for leaf in leaves)
            doubts.append(
                f"'{term.name}' is the product alone. To add each variable too, as R does, write "
                f"`{crossed}`; for the product, put it in brackets."
            )
    return doubts


def single(text: str, key: str, columns: Collection[str] | None = None) -> Node:
    """The one value that `outcome`, `weights`, `exposure` or `sample` states."""
    if text not in (columns or ()):
        if key == "sample":
            text = re.sub(r"^\s*if\s+(?!\(.*,)", "", text)
        elif key == "weights":
            if re.match(r"\W*(fw|iw|fweights?|iweights?)\s*=", text):
                raise SettingError(
                    f"'{text}' asks for frequency weights. `weights: name` gives the same "
                    "coefficients, with the errors of analytic or sampling weights."
                )
            text = re.sub(r"^\s*(~|\[?\s*[ap]?w(eights?)?\s*=(.*?)\]?\s*$)", r"\3", text)
    if key == "outcome":
        refuse_formula(text, columns)
    first, *others = parse(quoted(text, columns or ()))
    if others:
        remedy = "Join conditions with &" if key == "sample" else "Give one"
        raise SettingError(
            f"'{text}' is {len(others) + 1} things. {remedy}, and put `backticks` round a name "
            "that has spaces in it."
        )
    value = meaning(first)
    if key == "exposure" and (value.kind, value.value) == ("math", "log"):
        raise refusal(first, "would be logged twice. Give the exposure itself.")
    return value


def groups(
    entries: Iterable[str], columns: Collection[str] | None = None
) -> list[tuple[str, tuple[Node, ...]]]:
    """Effects or clusters: each one's name, and the variables whose combinations are its levels."""
    found = []
    for entry in entries:
        text = quoted(entry, columns or ()).strip().removeprefix("~")
        if re.search(r"\w\[", re.sub("`.*?`", "", text)):
            raise SettingError(f"'{entry}' asks for slopes. Put `i.group#c.x` under `controls`.")
        for item in (item for whole in parse(text) for item in _summands(whole)):
            factors = _crossed(item)
            values = tuple(meaning(factor) for factor in factors)
            if any(value.kind == "literal" for value in values):
                raise refusal(item, "names no column. Remove it.")
            found.append(("^".join(map(name_of, factors)), values))
    return found


def _summands(item: Node) -> list[Node]:
    """A sum is a list, unless it scales or shifts by a number, as the key 100*year + month does."""
    if (item.kind, item.value) == ("call", "c") or (item.kind == "group" and item.parts[1:]):
        return listed(item)
    summands = item.operands("+")
    numbers = (f for summand in summands for f in summand.operands("*") if f.kind == "literal")
    return [item] if any(numbers) else summands


def _crossed(node: Node) -> list[Node]:
    if node.kind == "binary" and node.value in ("^", "#", "##", ":"):
        return [factor for part in node.parts for factor in _crossed(part)]
    if node.kind == "call" and node.value in (*FACTORS, "interaction", "group", "paste"):
        placed = arguments(node, "ref", "base", "sep")[0]
        return [factor for part in placed for factor in _crossed(part)]
    if node.kind == "prefix":
        prefix = read_prefix(node)
        if prefix.continuous:
            raise refusal(node, "asks for slopes. Put `i.group#c.x` under `controls`.")
        if prefix.factor and not prefix.only and prefix.shifts == [()]:
            return [node.parts[0]]
    factors = node.operands("*")
    if factors[1:] and not any(factor.kind == "literal" for factor in factors):
        if any(map(_formula_only, factors)):
            return [inner for factor in factors for inner in _crossed(factor)]
        raise refusal(
            node,
            f"would multiply ids. For each combination write `{'^'.join(map(name_of, factors))}`; "
            "for the product, put it in brackets.",
        )
    return [node]

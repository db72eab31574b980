"""What a variable or a condition means: every dialect's spelling, reduced to a few operations."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from inventorlab.core.validation import suggest
from inventorlab.econometrics.language import vocabulary
from inventorlab.econometrics.language.prefixes import read_prefix
from inventorlab.econometrics.language.syntax import Node, refusal

FACTORS = ("C", "factor", "as.factor", "i", "relevel")
MISSING = Node("literal")
_SPELLINGS = {
    **dict.fromkeys(("&", "&&"), "and"),
    **dict.fromkeys(("|", "||"), "or"),
    **dict.fromkeys(("<>", "~="), "!="),
    "=": "==",
    "**": "^",
    "<=>": "is not distinct from",
}
_ORDER = {"<", "<=", ">", ">="}


def meaning(node: Node) -> Node:
    """The tree that `evaluation` computes. Whatever has no single meaning is refused."""
    reader = _READERS.get(node.kind)
    return replace(reader(node), text=node.text) if reader else node


def literal(node: Node) -> Any:
    """The number or word that `node` spells, or None."""
    if (
        node.kind == "unary"
        and node.value == "-"
        and isinstance(literal(node.parts[0]), int | float)
    ):
        return -literal(node.parts[0])
    return node.value if node.kind in ("literal", "quoted") else None


def listed(node: Node) -> list[Node]:
    """The items of (a, b), [a, b], c(a, b) or 1:3."""
    if node.kind == "group" or (node.kind, node.value) == ("call", "c"):
        return [item for part in node.parts for item in listed(part)]
    if (node.kind, node.value) == ("binary", ":"):
        ends = [literal(listed(part)[0]) for part in node.parts]
        if all(isinstance(end, int) for end in ends) and abs(ends[0] - ends[1]) < 10_000:
            return [Node("literal", (), n, str(n)) for n in range(min(ends), max(ends) + 1)]
    return [node]


def arguments(call: Node, *keywords: str) -> tuple[list[Node], dict[str, Node]]:
    """A call's arguments by position, and those given as `keyword = value`."""
    placed, named = [], {}
    for part in call.parts:
        if (part.kind, part.value) == ("chain", ("=",)) and part.parts[0].value in keywords:
            named[part.parts[0].value] = part.parts[1]
        else:
            placed.append(part)
    return placed, named


def _op(kind: str, *parts: Node, value: Any = None) -> Node:
    return Node(kind, parts, value)


def _number(value: float) -> Node:
    return Node("literal", (), value, str(value))


def _doubted(node: Node, doubt: str) -> Node:
    return _op("doubt", node, value=doubt)


def _not(node: Node, wanted: bool = True) -> Node:
    return _op("not", node) if wanted else node


def _sql(template: str, *parts: Node) -> Node:
    return _op("sql", *parts, value=tuple(template.split("\0")))


def _group(node: Node) -> Node:
    if len(node.parts) > 1:
        raise refusal(node, "is a list where one value belongs. To test for one of them, use `in`.")
    return meaning(node.parts[0])


def _binary(node: Node) -> Node:
    sign, (left, right) = _SPELLINGS.get(node.value, node.value), node.parts
    if sign in ("#", "##", ":"):
        raise refusal(
            node,
            "is an interaction, which must be an item of its own among the regressors. "
            "Inside an expression multiply with *, and write a range as `a <= x <= b`.",
        )
    if sign == "^" and right.operands("^", "**")[1:]:
        raise refusal(node, "is read differently by Stata and R. Add brackets.")
    if node.value == "&" and left.kind == "column" and (bits := _bit_test(left, right)):
        return bits
    bare = any(p.kind == "literal" and not isinstance(p.value, bool | None) for p in node.parts)
    words = right.kind == "quoted" and left.kind == "chain" and left.parts[-1].kind == "quoted"
    if sign in ("and", "or", "xor") and (bare or words):
        raise refusal(
            node, "joins a value, not a condition. Write `x == 1 | x == 2` or `x in (1, 2)`."
        )
    return _op(sign, meaning(left), meaning(right))


def _bit_test(flags: Node, right: Node) -> Node | None:
    """SQL's `flags & 4` and `flags & 4 = 4`, which as conditions would mean nothing."""
    numbers = right.parts if right.kind == "chain" else (right,)
    if not all(number.kind == "literal" and type(number.value) is int for number in numbers):
        return None
    bits = _sql("bit_and(\0, \0)", flags, numbers[0])
    return _chain(replace(right, parts=(bits, *numbers[1:]))) if numbers[1:] else bits


def _unary(node: Node) -> Node:
    inner = meaning(node.parts[0])
    if node.value in ("+", "-"):
        if literal(node) is not None:
            return _number(literal(node))
        return _op("*", _number(1 if node.value == "+" else -1), inner)
    return _not(inner)


def _lifting(test: Callable[[Node], Node]) -> Callable[[Node], Node]:
    """In R, !x > 3 denies the whole comparison. Stata's reading of it is never what is meant."""

    def read(node: Node) -> Node:
        first = node.parts[0]
        if first.kind != "unary" or first.value not in ("!", "~"):
            return test(node)
        if first.value == "~":
            raise refusal(node, "starts with ~. Leave it out, or write !(...) to deny a condition.")
        return _not(read(replace(node, parts=(first.parts[0], *node.parts[1:]))))

    return read


def _compare(sign: str, left: Node, right: Node) -> Node:
    """Stata's missing value is above every number, so x < . asks whether x is known."""
    if sign.startswith("is"):
        known = _op("case", _op("==", left, right), _number(True), _number(False))
        neither = _op("and", _op("missing", left), _op("missing", right))
        return _not(_op("or", known, neither), "not" not in sign)
    if right == MISSING or (right.kind in ("literal", "quoted") and right.value == ""):
        if sign == ">" and right.value == "":
            sign = "!="
        if sign not in ("<=", ">"):
            return _not(_op("missing", left), sign in ("!=", "<"))
    return _op(sign, left, right)


def _chain(node: Node) -> Node:
    signs = [_SPELLINGS.get(sign, sign) for sign in node.value]
    last = node.parts[-1]
    if signs == ["=="] and (last.kind, last.value) == ("call", "any") and last.parts:
        return _among(meaning(node.parts[0]), listed(last.parts[0]))
    parts = [meaning(part) for part in node.parts]
    if len(signs) == 2 and isinstance(last.value, bool):
        return _compare(signs[1], _compare(signs[0], parts[0], parts[1]), parts[2])
    if len({sign in _ORDER for sign in signs}) > 1:
        raise refusal(node, "mixes comparisons. Add brackets, or join them with &.")
    tests = [_compare(sign, *pair) for sign, pair in zip(signs, pairwise(parts), strict=True)]
    return _op("and", *tests) if tests[1:] else tests[0]


def _among(value: Node, items: Sequence[Node]) -> Node:
    return _op("or", *(_compare("==", value, meaning(item)) for item in items))


def _in(node: Node) -> Node:
    items = listed(node.parts[1])
    if items == [node.parts[1]] and literal(items[0]) is None:
        meaning(items[0])
        raise refusal(node, "needs a list of values, as in `year in (1990, 2000)`.")
    return _not(_among(meaning(node.parts[0]), items), "not" in node.value)


def _within(value: Node, low: Node, high: Node) -> Node:
    """Stata's inrange takes a missing end for no limit."""
    ends = [(">=", low), ("<=", high)]
    return _op("and", *(_op(sign, value, end) for sign, end in ends if end != MISSING))


def _is(node: Node) -> Node:
    value, word = meaning(node.parts[0]), node.value.split()[-1]
    test = _op("missing", value)
    if word in ("true", "false"):
        test = _op("case", _not(value, word == "false"), _number(True), _number(False))
    return _not(test, "not" in node.value)


def _case(node: Node) -> Node:
    *parts, otherwise = node.parts
    values = [meaning(part) for part in parts]
    if len(values) % 2:
        subject, *values = values
        values[::2] = [_op("==", subject, value) for value in values[::2]]
    return _op("case", *values, meaning(otherwise.parts[0]) if otherwise.parts else MISSING)


def _cast(node: Node) -> Node:
    kind, strict = node.value
    return _sql(f"{'' if strict else 'TRY_'}CAST(\0 AS {kind})", meaning(node.parts[0]))


def shifted(value: Node, steps: Sequence[tuple[str, int]]) -> Node:
    """Stata's operators: lag, forward, repeated difference and seasonal difference."""
    for operator, count in steps:
        text = f"{operator}{count if count != 1 else ''}.{value.text}"
        if operator in "LF":
            value = Node("shift", (value,), count if operator == "L" else -count, text)
        else:
            for gap in [1] * count if operator == "D" else [count]:
                value = Node("-", (value, Node("shift", (value,), gap, text)), text=text)
    return value


def _prefix(node: Node) -> Node:
    prefix = read_prefix(node)
    if len(prefix.shifts) > 1 or (prefix.factor and len(prefix.only) != 1):
        raise refusal(node, "is several variables, so it must be an item of its own in a list.")
    value = shifted(meaning(node.parts[0]), prefix.shifts[0])
    return _op("==", value, _number(prefix.only[0])) if prefix.factor else value


def _window(node: Node) -> Node:
    call = node.parts[0]
    inner = _sql_call(call, vocabulary.SQL_SYNONYMS.get(call.value, call.value))
    value = replace(inner, value=(*inner.value[:-1], f"{inner.value[-1]} {node.value}"))
    if call.value not in ("lag", "lead"):
        return value
    return _doubted(
        value, f"'{node.text}' goes by rows, across gaps in time. L.x and F.x go by time."
    )


def _sql_call(call: Node, name: str) -> Node:
    if name not in vocabulary.SQL_ARITHMETIC | vocabulary.SQL_OTHERS:
        if name in vocabulary.ADVICE:
            raise refusal(call, f"is not offered: {vocabulary.ADVICE[name]}.")
        known = sorted({*vocabulary.MATH, *_FUNCTIONS, *vocabulary.SQL_SPELLED})
        nearest = suggest(name, known).partition(" (")[0].rstrip(".")
        raise refusal(
            call, f"calls an unknown function. {nearest}; docs/regressions.md lists them."
        )
    placed, named = arguments(call, "na.rm")
    if named and literal(named["na.rm"]) is False:
        raise refusal(call, "always skips missing values. Leave out na.rm.")
    parts = [meaning(part) for part in placed]
    if name in vocabulary.SQL_ARITHMETIC:
        parts = [_op("widened", part) for part in parts]
    return _sql(f"{name}({', '.join(chr(0) * len(parts))})", *parts)


def _call(node: Node) -> Node:
    name = node.value
    if name in FACTORS:
        raise refusal(node, "is a factor, so it must be an item of its own among the regressors.")
    if name == "c":
        return _group(node)
    if name in vocabulary.MATH:
        return _op("math", *_exactly(node, 1), value=vocabulary.MATH[name])
    if name in _FUNCTIONS:
        return _FUNCTIONS[name](node)
    return _sql_call(node, vocabulary.SQL_SYNONYMS.get(name, name))


def _exactly(call: Node, count: int) -> list[Node]:
    if len(call.parts) != count:
        raise refusal(call, f"takes {count} argument{'s' * (count > 1)}, separated by commas.")
    return [meaning(part) for part in call.parts]


def _with_option(call: Node, *keywords: str) -> tuple[Node, Node | None]:
    """The value and the one option of calls such as log(x, base = 2)."""
    placed, named = arguments(call, *keywords)
    options = [*placed[1:], *named.values()]
    if not placed or options[1:]:
        raise refusal(call, f"takes a value and, if needed, its {keywords[0]}.")
    return meaning(placed[0]), options[0] if options else None


def _log(call: Node) -> Node:
    value, base = _with_option(call, "base")
    natural = _op("math", value, value="log")
    return _op("/", natural, _op("math", meaning(base), value="log")) if base else natural


def _round(call: Node) -> Node:
    """SQL and R give a number of decimals, and Stata a step."""
    value, option = _with_option(call, "digits", "decimals")
    size = literal(option) if option else 0
    if not isinstance(size, int | float):
        raise refusal(call, "needs a number of decimals.")
    step = size if isinstance(size, float) else 10.0**-size if size < 0 else None
    if step:
        steps = _op("+", _op("/", value, _number(step)), _number(0.5))
        return _op("*", _op("math", steps, value="floor"), _number(step))
    rounded = _sql(f"round(\0, {size})", _op("widened", value))
    doubt = f"'{call.text}' keeps {size} decimals. For multiples, as in Stata, write {size}.0."
    return _doubted(rounded, doubt) if size == 1 or size >= 5 else rounded


TIME_CALLS = {"l": "L", "lag": "L", "shift": "L", "f": "F", "lead": "F", "d": "S", "diff": "S"}


def periods(call: Node) -> tuple[Node, list[int]]:
    """The value and the numbers of periods of lag(x, 2) or l(x, 1:3)."""
    value, option = _with_option(call, "periods", "n", "k", "lag")
    counts = [literal(item) for item in listed(option)] if option else [1]
    if not all(isinstance(count, int) for count in counts):
        raise refusal(call, "needs a whole number of periods.")
    return value, counts


def _in_time(call: Node) -> Node:
    value, counts = periods(call)
    if counts[1:]:
        raise refusal(call, "is several variables, so it must be an item of its own in a list.")
    return shifted(value, [(TIME_CALLS[call.value], counts[0])])


def _any_missing(call: Node) -> Node:
    if not call.parts:
        raise refusal(call, "needs a variable.")
    return _op("or", *(_op("missing", meaning(part)) for part in call.parts))


def _choice(call: Node) -> Node:
    """Unlike SQL's IF, it is missing where its condition is."""
    condition, yes, no = _exactly(call, 3)
    return _op("case", condition, yes, _not(condition), no, MISSING)


def _extreme(call: Node) -> Node:
    """Stata's max(a, b) skips what is missing; R's pmax and numpy's maximum do not."""
    if len(arguments(call, "na.rm")[0]) == 1 and call.value in ("max", "min"):
        return _sql_call(call, call.value)
    value = _sql_call(call, "greatest" if "max" in call.value else "least")
    if call.value in ("max", "min") or arguments(call, "na.rm")[1]:
        return value
    return _op("case", _any_missing(call), MISSING, value)


def _substring(call: Node) -> Node:
    value = _sql_call(call, call.value)
    start, count = [*map(literal, call.parts[1:]), None, None][:2]
    if isinstance(start, int) and isinstance(count, int) and 1 < start <= count:
        return _doubted(
            value, f"'{call.text}' takes {count} letters, where R stops at letter {count}."
        )
    return value


def _scale(call: Node) -> Node:
    centred = _op("-", *_exactly(call, 1), _sql_call(call, "avg"))
    return _op("/", centred, _sql_call(call, "stddev"))


def _member(call: Node) -> Node:
    if len(call.parts) < 2:
        raise refusal(call, "needs a variable and the values to look for.")
    return _among(meaning(call.parts[0]), listed(Node("group", call.parts[1:])))


def _astype(call: Node) -> Node:
    value, kind = _exactly(call, 2)
    if not re.fullmatch(r"(int|float)\d*", str(kind.value)):
        raise refusal(call, "converts to int or float only. For categories write C(x).")
    number = _op("*", _number(1), value)
    return _sql("trunc(\0)", number) if kind.value.startswith("int") else number


def _named(names: str, reader: Callable[[Node], Node]) -> dict[str, Callable[[Node], Node]]:
    return dict.fromkeys(names.split(), reader)


_FUNCTIONS = {
    **_named("I", lambda call: _exactly(call, 1)[0]),
    **_named("log", _log),
    **_named("round", _round),
    **_named("substr substring", _substring),
    **_named("scale", _scale),
    **_named("astype", _astype),
    **_named(" ".join(TIME_CALLS), _in_time),
    **_named("pow power", lambda call: _op("^", *_exactly(call, 2))),
    **_named("square", lambda call: _op("^", *_exactly(call, 1), _number(2))),
    **_named("mod", lambda call: _op("%", *_exactly(call, 2))),
    **_named("expm1", lambda c: _op("-", _op("math", *_exactly(c, 1), value="exp"), _number(1))),
    **_named("real as.numeric", lambda call: _op("parsed", *_exactly(call, 1))),
    **_named("int as.integer", lambda call: _sql("trunc(\0)", _op("parsed", *_exactly(call, 1)))),
    **_named("missing mi is.na is.nan isna isnan isnull", _any_missing),
    **_named("notna notnull", lambda call: _not(_any_missing(call))),
    **_named("inlist isin", _member),
    **_named("inrange between", lambda call: _within(*_exactly(call, 3))),
    **_named("if", lambda call: _op("case", *_exactly(call, 3))),
    **_named("cond ifelse if_else where", _choice),
    **_named("max min pmax pmin maximum minimum", _extreme),
}


def _misplaced_wildcard(node: Node) -> Node:
    raise refusal(
        node, "is a wildcard, which must be an item of its own. To multiply, write a * b."
    )


_READERS: dict[str, Callable[[Node], Node]] = {
    "group": _group,
    "binary": _binary,
    "unary": _unary,
    "chain": _lifting(_chain),
    "in": _lifting(_in),
    "is": _is,
    "between": lambda node: _not(_within(*map(meaning, node.parts)), "not" in node.value),
    "like": lambda node: _sql(f"\0 {node.value} \0", *map(meaning, node.parts)),
    "concat": lambda node: _op("concat", *map(meaning, node.parts)),
    "case": _case,
    "cast": _cast,
    "prefix": _prefix,
    "window": _window,
    "call": _call,
    "wildcard": _misplaced_wildcard,
}

"""What the keys other than the lists of regressors mean: single values, effects and clusters."""

import re
from collections.abc import Collection, Iterable

from inventorlab.econometrics.language.doubts import is_sum
from inventorlab.econometrics.language.prefixes import read_prefix
from inventorlab.econometrics.language.syntax import Node, name_of, parse, quoted, refusal
from inventorlab.econometrics.language.terms import formula_only, refuse_formula
from inventorlab.econometrics.language.values import FACTORS, arguments, listed, literal, meaning
from inventorlab.errors import SettingError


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
    """A sum is a list, unless it scales by a number, as the key 100*year + month does."""
    if (item.kind, item.value) == ("call", "c") or (item.kind == "group" and item.parts[1:]):
        return listed(item)
    summands = item.operands("+", "-")
    if any(f.kind == "literal" for s in summands if s.kind != "literal" for f in s.operands("*")):
        return [item]
    if not is_sum(item):
        return [item]
    if summands != item.operands("+") or any(literal(s) is not None for s in summands):
        raise refusal(item, "could be a list or a sum. List the names alone, or bracket the sum.")
    return summands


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
    if node.value == "/" and all(part.kind == "column" for part in node.parts):
        factors = list(node.parts)  # R nests one in the other
    if factors[1:] and not any(factor.kind == "literal" for factor in factors):
        if any(map(formula_only, factors)):
            return [inner for factor in factors for inner in _crossed(factor)]
        raise refusal(
            node,
            f"would do arithmetic on ids. For each combination write `{'^'.join(map(name_of, factors))}`; "
            "for the arithmetic, put it in brackets.",
        )
    return [node]

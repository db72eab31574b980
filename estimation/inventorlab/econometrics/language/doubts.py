"""Entries that are valid arithmetic, but that Stata or R would read as several regressors."""

import re
from collections.abc import Collection, Sequence

from inventorlab.econometrics.language.syntax import Node, name_of, refusal
from inventorlab.econometrics.language.values import literal, meaning


def is_sum(node: Node) -> bool:
    """Whether a plus sign at its top joins two variables."""
    if node.kind != "binary" or node.value not in ("+", "-"):
        return False
    left, right = node.parts
    variable = any(literal(summand) is None for summand in left.operands("+", "-"))
    return (node.value == "+" and variable and literal(right) is None) or is_sum(left)


def doubt(item: Node) -> str | None:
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
    if is_sum(item):
        return (
            f"'{text}' is one variable, a sum. For separate regressors write "
            f"`{', '.join(map(name_of, summands))}`; for the sum, put it in brackets."
        )
    bracketed = [part.parts[0] for part in item.operands("*", "^", "**") if part.kind == "group"]
    if item.kind == "binary" and any(map(is_sum, bracketed)):
        return f"'{text}' is one variable. For R's crossing write ##; for this, put it in brackets."
    if re.fullmatch(r"\(\s*\w+\s*=\s*[^\W\d]\w*\s*\)", item.text):
        return f"'{text}' is a condition. For instruments, use `endogenous` and `instruments`."
    return None


def multiplied(item: Node) -> tuple[Node, ...]:
    """The factors of a product that a formula could hold."""
    factors = item.operands("*")
    if len(set(factors)) < 2 or any(f.kind not in ("column", "call", "prefix") for f in factors):
        return ()
    return tuple(map(meaning, factors))


def product_doubt(name: str, factors: Sequence[Node], present: Collection[Node]) -> str | None:
    """R's a*b brings a and b with it. Here it is the product, so say when one of them is absent."""
    if all(factor in present for factor in factors):
        return None
    crossed = "##".join(f"c.{factor.text}" for factor in factors)
    return (
        f"'{name}' is the product alone. To add each variable too, as R does, write `{crossed}`; "
        "for the product, put it in brackets."
    )

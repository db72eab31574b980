"""Stata's operators before a name: i., c., ib2000., 1., L2., D. and L(1/3)."""

import re
from dataclasses import dataclass
from itertools import product

from inventorlab.econometrics.language.syntax import Node, refusal

_CODING = re.compile(r"^(c|i?bn|i?b\d+|i?\d+|(i|i?b)\([^()]*\)|i)|[ic]$")
_SHIFT = re.compile(r"([LFDS])(\d+|\(.*?\))?")


@dataclass(frozen=True)
class Prefix:
    factor: bool
    continuous: bool
    base: str | None
    """A level, `first`, `last`, `freq`, `#2` for the second, or `none`."""
    only: tuple[int, ...]
    """The levels to keep, if not all."""
    shifts: list[tuple[tuple[str, int], ...]]
    """For each variable that it stands for, the operators with their numbers of periods."""


def read_prefix(node: Node) -> Prefix:
    match = _CODING.search(node.value)
    coding = match[0] if match else ""
    operators = node.value.replace(coding, "", 1).upper()
    choices = [
        [(operator, count) for count in _numbers(node, counts or "1")]
        for operator, counts in _SHIFT.findall(operators)
    ]
    detail = coding.removeprefix("i")
    base, only = None, []
    if detail.startswith("b"):
        base = "none" if detail == "bn" else detail[1:].strip("() '\"")
    elif detail not in ("", "c"):
        only = _numbers(node, detail)
    factor = coding not in ("", "c")
    return Prefix(factor, coding == "c", base, tuple(only), list(product(*choices)))


def _numbers(node: Node, text: str) -> list[int]:
    """Stata's lists of numbers, such as (1 3) and (1/3)."""
    found: list[int] = []
    for item in re.sub(r"\s*/\s*", "/", text.strip("()")).replace(",", " ").split() or [""]:
        if not re.fullmatch(r"-?\d{1,9}(/-?\d{1,9})?", item):
            raise refusal(node, "needs whole numbers in its brackets, as in (1 2) or (1/3).")
        ends = [int(end) for end in item.split("/")]
        if max(ends) - min(ends) > 10_000:
            raise refusal(node, "asks for too long a range. Shorten it.")
        found += range(min(ends), max(ends) + 1)
    return found

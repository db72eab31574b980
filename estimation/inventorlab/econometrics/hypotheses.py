"""The tests that a specification states, as restrictions on its coefficients."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np

from inventorlab.core.validation import suggest
from inventorlab.econometrics.design import Column
from inventorlab.econometrics.groups import Matrix
from inventorlab.econometrics.language.syntax import Node, name_of, parse, quoted, refusal
from inventorlab.econometrics.language.terms import Term, expand
from inventorlab.econometrics.language.values import literal
from inventorlab.econometrics.results import CONSTANT, JointTest, Regression
from inventorlab.econometrics.wald import restriction_test
from inventorlab.errors import SettingError


def stated_tests(
    regression: Regression, columns: Sequence[Column], names: Collection[str]
) -> dict[str, JointTest]:
    """`names` are the columns of the data."""
    reader = _Reader(list(regression.coefficients), columns, names)
    found = {}
    for label, entries in regression.specification.tests.items():
        texts = [
            quoted(re.sub(r"\b_b\[(.*?)\]", r"(\1)", entry), [*names, *reader.order])
            for entry in entries
        ]
        items = [item for text in texts for item in parse(text, wildcards=True)]
        rows = np.array([row for item in items for row in reader.restrictions(item)])
        if not len(rows):
            raise SettingError(f"The test '{label}' is empty. Name the terms to test.")
        rows = _independent(rows, label)
        found[label] = restriction_test(regression, rows[:, :-1], -rows[:, -1])
    return found


def _independent(rows: Matrix, label: str) -> Matrix:
    kept: list[Matrix] = []
    for row in rows:
        if np.linalg.matrix_rank(np.array([*kept, row])) > len(kept):
            kept.append(row)
    if not kept or np.linalg.matrix_rank(np.array(kept)[:, :-1]) < len(kept):
        raise SettingError(f"The test '{label}' always holds, or never can. Restate it.")
    return np.array(kept)


class _Reader:
    """A restriction is a row of weights on the coefficients and on 1, whose total is zero."""

    def __init__(self, order: list[str], columns: Sequence[Column], names: Collection[str]) -> None:
        self.order, self.names = order, names
        self.columns = [column for column in columns if column.name in order]
        self.identity = np.eye(len(order) + 1)

    def restrictions(self, item: Node) -> list[Matrix]:
        if rows := self.named(item):
            return rows
        if item.kind == "group":
            return [row for part in item.parts for row in self.restrictions(part)]
        if item.kind == "chain" and set(item.value) <= {"=", "=="}:
            return [a - b for a, b in pairwise(map(self.combination, item.parts))]
        return [self.combination(item)]

    def named(self, node: Node) -> list[Matrix]:
        """The coefficients that `node` names: one as the table prints it, or all of a term's."""
        text = name_of(node)
        found = [CONSTANT if text == "_cons" and text not in self.order else text]
        if found[0] not in self.order:
            try:
                asked = expand(node, self.names)
            except SettingError:
                return []
            found = [name for term in asked for name in self.matching(term)]
        return [self.identity[self.order.index(name)] for name in found]

    def matching(self, term: Term) -> list[str]:
        values = Counter(part.value for part in term.parts)
        levels = {part.value: set(map(str, part.only)) for part in term.parts if part.only}
        factors = {part.value for part in term.parts if part.key[1]}
        similar = [
            column
            for column in self.columns
            if Counter(value for value, _ in column.cell) == values
            and all(v not in levels or level in levels[v] for v, level in column.cell)
        ]
        same = [c for c in similar if {v for v, level in c.cell if level is not None} == factors]
        return [column.name for column in same or similar]

    def combination(self, node: Node) -> Matrix:
        if isinstance(number := literal(node), int | float):
            return self.identity[-1] * number
        if rows := self.named(node):
            if rows[1:]:
                raise refusal(
                    node, "is several coefficients. In an equation name one, as in 2.year."
                )
            return rows[0]
        if node.kind in ("group", "unary") and len(node.parts) == 1 and node.value in (None, "-"):
            return self.combination(node.parts[0]) * (-1 if node.value else 1)
        if node.kind == "binary" and node.value in ("+", "-", "*", "/"):
            a, b = map(self.combination, node.parts)
            if node.value in "+-":
                return a + b if node.value == "+" else a - b
            if not b[:-1].any() and b[-1]:
                return a * b[-1] if node.value == "*" else a / b[-1]
            if node.value == "*" and not a[:-1].any():
                return b * a[-1]
            raise refusal(node, "is no coefficient, and a test must be linear in them.")
        raise refusal(node, f"has no coefficient to test. {suggest(node.text, self.order)}")

"""From text to a tree of what was written. The text is never run as Python."""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from inventorlab.errors import SettingError

LONGEST_BRANCH = 150
_RESERVED = re.compile(
    r"((?i:and|or|xor|not|in|between|isnull|notnull|true|false|null)|NA|NaN|None|Inf)$"
)
"""A column of such a name needs backticks."""

_LITERALS = {"true": True, "false": False, "inf": math.inf, "np.inf": math.inf}
_DOTTED = re.compile(r"""'[^']*'|"[^"]*"|`[^`]*`|(?<![\w])[^\W\d]\w*(\.\w+)+""")
_HINTS = {
    r"\w\$\w|\bdf\[": "Name the column alone, without its table.",
    r"=[<>]": "Write >= or <=.",
    r"[‘’“”]": "Use straight quotes.",
    r"///|/\*": "Leave out comments and line marks.",
    r"\bin\s+\d+/": "Select rows by a condition on a column.",
}


@dataclass(frozen=True)
class Node:
    """Two nodes are equal when they mean the same, however they were spaced."""

    kind: str
    parts: tuple["Node", ...] = ()
    value: Any = None
    text: str = field(default="", compare=False)

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def operands(self, *signs: str) -> list["Node"]:
        """The a, b and c of a + b + c."""
        if self.kind == "binary" and self.value in signs:
            return [operand for part in self.parts for operand in part.operands(*signs)]
        return [self]


def name_of(node: Node) -> str:
    return str(node.value) if node.kind in ("column", "quoted") else node.text.replace("`", "")


def refusal(node: Node, fault: str) -> SettingError:
    return SettingError(f"'{node.text}' {fault}")


def quoted(text: str, columns: Collection[str]) -> str:
    """Put in backticks the columns whose names would be read as something else."""
    if text in columns and "`" not in text and (_RESERVED.match(text) or not text.isidentifier()):
        return f"`{text}`"

    def protect(match: re.Match[str]) -> str:
        pieces = match[0].split(".")
        for first in range(len(pieces) - 1):  # what precedes may be an operator, as in L.log.wage
            for last in (len(pieces), len(pieces) - 1):  # what follows may be a method
                name = ".".join(pieces[first:last])
                if match[1] and "." in name and name in columns:
                    return ".".join([*pieces[:first], f"`{name}`", *pieces[last:]])
        return match[0]

    return _DOTTED.sub(protect, text)


@cache
def parse(text: str, wildcards: bool = False) -> tuple[Node, ...]:
    """The items of a list that is separated by commas or spaces."""
    if text.isascii() and text.isidentifier() and not _RESERVED.match(text):
        return (Node("column", (), text, text),)  # spares loading the parser

    from lark import UnexpectedInput

    from inventorlab.econometrics.language.tokens import refined

    try:
        reader = _parser().parse_interactive()
        for token in refined(text, _parser().lex(text), wildcards):
            reader.feed_token(token)
        tree = reader.feed_eof()
    except UnexpectedInput as error:
        ended = getattr(getattr(error, "token", None), "type", "") == "$END"
        place = "it ends too soon" if ended else f"it goes wrong at '{text[error.pos_in_stream :]}'"
        hint = next(
            (hint for pattern, hint in _HINTS.items() if re.search(pattern, text)),
            "Check the brackets, and put `backticks` round a name that has spaces or signs in it.",
        )
        raise SettingError(f"'{text}' cannot be read: {place}. {hint}") from None
    return tuple(_node(child, text, 0) for child in tree.children)


@cache
def _parser() -> Any:
    from lark import Lark

    grammar = (Path(__file__).parent / "grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", propagate_positions=True)


def _node(tree: Any, source: str, depth: int) -> Node:
    if depth > LONGEST_BRANCH:
        raise SettingError(f"'{source[:60]}…' is too long. Compute it as a column of the data.")
    words = [child for child in tree.children if isinstance(child, str)]
    parts = tuple(_node(c, source, depth + 1) for c in tree.children if not isinstance(c, str))
    text = "" if tree.meta.empty else source[tree.meta.start_pos : tree.meta.end_pos]
    kind, signs = str(tree.data), [" ".join(word.lower().split()) for word in words]
    if kind == "leaf":
        return _leaf(tree.children[0].type, text)
    if kind in ("call", "method"):
        name = re.sub(r"^((np|numpy|math|str)?\.(str\.)?|\w+::)|\s*\($", "", words[0])
        name = name if name in ("C", "I") else name.lower()
        called = Node("call", parts, name, text)
        return Node("window", (called,), str(words[1]), text) if words[1:] else called
    if kind in ("cast", "cast_call"):
        strict = not signs[0].startswith("try")
        return Node("cast", parts, (signs[-1][2:].strip(), strict), text)
    if kind == "chain":
        return Node(kind, parts, tuple(signs), text)
    if kind == "prefix":
        return Node(kind, parts, words[0][:-1], text)
    if kind == "binary" and tree.children[1].type == "CONCAT":
        return Node("concat", parts, None, text)
    return Node(kind, parts, signs[0].replace("−", "-") if signs else None, text)


def _leaf(kind: str, text: str) -> Node:
    if kind == "BACKTICKED":
        return Node("column", (), text[1:-1], text)
    if kind == "QUOTED":
        return Node("quoted", (), text[1:-1], text)
    if kind in ("NAME", "WILDCARD", "SQL"):
        kind = "column" if kind == "NAME" else kind.lower()
        return Node(kind, (), (text,) if kind == "sql" else text, text)
    value: Any = _LITERALS.get(text.lower())
    if kind == "STRING":
        value = text[1:-1].replace("''", "'")
    elif kind == "NUMBER":
        digits = text.rstrip("L")
        value = int(digits) if digits.isdigit() and len(digits) < 20 else float(digits)
    return Node("literal", (), value, text)

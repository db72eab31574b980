"""What a token is where that depends on its neighbours. Few words are reserved as a result."""

import re
from collections.abc import Iterable, Iterator

from lark import Token

from inventorlab.econometrics.language.vocabulary import SQL_SPELLED

_VALUES = {"NUMBER", "STRING", "QUOTED", "NAME", "BACKTICKED", "LITERAL", "SQL", "WILDCARD"}
_ENDS = _VALUES | {"_CLOSE", "_END", "IS", "CAST", "WINDOW"}
_STARTS = _VALUES | {"_OPEN", "CALL", "PREFIX", "BANG", "NOT", "_CASE"}
_OPENERS = {"_OPEN", "CALL", "METHOD"}
_CASE_WORDS = {"when", "then", "else", "end"}
_CLAUSE = re.compile(r"(?i)\s*(over\s*\(|filter\s*\(\s*where\b)")
_SQL_ONLY = re.compile(
    r"(?is)count\s*\(\s*\*|\w+\s*\(\s*distinct\s|position\s*\(|"
    r"(extract|substring|trim)\s*\(.*\b(from|for)\b"
)


def refined(text: str, stream: Iterable[Token], wildcards: bool) -> Iterator[Token]:
    """Mark keywords, keep SQL's special forms whole, and put commas between a list's items."""
    tokens = list(stream)
    brackets: list[str] = []
    compared = [False]  # in each open bracket: whether a comparison came since the last AND
    cases, previous, position = 0, "", 0
    while position < len(tokens):
        token, last = tokens[position], position
        kind, word = token.type, token.lower().rstrip("(")
        after = tokens[position + 1] if position + 1 < len(tokens) else Token("", "")
        clause = previous == "_CLOSE" and _CLAUSE.match(text[token.start_pos :])
        if kind == "NAME" and after == "(" and (word in SQL_SPELLED or clause):
            kind, last = "CALL", position + 1

        if kind == "NAME" and after == "*" and wildcards and not brackets:
            if re.match(r"\*(\s|,|$)", text[token.end_pos :]):
                kind, last = "WILDCARD", position + 1
        elif kind == "NAME" and word == "as" and brackets:
            kind, last = "AS", _closing(tokens, position) - 1
        elif kind in ("NAME", "CALL") and word == "case":
            if re.search(r"(?i)\bwhen\b", text[token.end_pos :]):
                kind, cases = "_CASE", cases + 1
        elif kind in ("NAME", "CALL") and cases and word in _CASE_WORDS:
            kind, cases = f"_{word.upper()}", cases - (word == "end")
        elif kind == "CALL" and clause:
            kind, last = "WINDOW", _with_clauses(text, tokens, _closing(tokens, last))
        elif kind == "CALL" and _SQL_ONLY.match(
            _span(text, tokens, position, _closing(tokens, last))
        ):
            kind, last = "SQL", _with_clauses(text, tokens, _closing(tokens, last))
        elif token == "||" and not compared[-1]:
            kind = "CONCAT"  # R's "or" follows a comparison; SQL joins texts

        start, end = token.start_pos, tokens[last].end_pos
        listing = not brackets or brackets[-1] == "_OPEN"
        if previous in _ENDS and kind in _STARTS and listing and not cases - (kind == "_CASE"):
            yield Token("_COMMA", ",", start, end_pos=start)
        yield Token(kind, text[start:end], start, end_pos=end)
        if token.type == "CALL" and kind.startswith("_"):  # as in WHEN(x > 1)
            yield Token("_OPEN", "(", end, end_pos=end)
            kind = "_OPEN"

        if kind in _OPENERS:
            brackets.append(kind)
            compared.append(False)
        elif kind == "_CLOSE" and brackets:
            brackets.pop()
            compared.pop()
        elif kind in ("COMPARE", "IN", "IS"):
            compared[-1] = True
        elif kind in ("_COMMA", "_WHEN", "_THEN", "_ELSE"):
            compared[-1] = False
        previous, position = kind, last + 1


def _span(text: str, tokens: list[Token], first: int, last: int) -> str:
    return text[tokens[first].start_pos : tokens[last].end_pos]


def _with_clauses(text: str, tokens: list[Token], last: int) -> int:
    """The end of any FILTER and OVER that follow a call."""
    while _CLAUSE.match(text[tokens[last].end_pos :]):
        last = _closing(tokens, last + 1 + (tokens[last + 1].type == "NAME"))
    return last


def _closing(tokens: list[Token], after: int) -> int:
    """The place of the bracket that closes the one open at `after`, or of the last token."""
    depth = 1
    for position in range(after + 1, len(tokens)):
        depth += (tokens[position].type in _OPENERS) - (tokens[position].type == "_CLOSE")
        if not depth:
            return position
    return len(tokens) - 1

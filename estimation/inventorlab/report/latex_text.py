"""Plain Unicode text as LaTeX that needs no fonts beyond Computer Modern."""

import unicodedata

from inventorlab.report.layout import SUBSCRIPT, true_minus

_TEXT = {
    "\\": r"\ensuremath{\backslash}",
    "$": r"{\upshape\char36}",  # \$ would pull in a bitmap font
    "~": r"\ensuremath{\sim}",
    "^": r"\^{}",
    '"': "''",
    "`": "{`}",
    "[": "{[}",  # after \\ or \item, a bracket or star would open an argument
    "*": "{*}",
    "–": "--",
    "—": "---",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "…": r"\ldots{}",
    "\u00a0": "~",
    **{c: "\\" + c for c in "&%#_"},
    **{
        c: rf"\{name}{{}}"
        for c, name in zip(
            "ßøØæÆœŒłŁı", ["ss", "o", "O", "ae", "AE", "oe", "OE", "l", "L", "i"], strict=True
        )
    },
}
_MATH = {
    "{": r"\{", "}": r"\}", "<": "<", ">": ">", "|": "|", "−": "-", "×": r"\times", "·": r"\cdot",
    "±": r"\pm", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "≠": r"\neq", "→": r"\rightarrow",
    "∞": r"\infty", "∫": r"\int", "∂": r"\partial", "√": r"\surd", "′": "'", "°": r"^\circ",
    "†": r"\dagger", "∈": r"\in", "ℓ": r"\ell", "∆": r"\Delta", "ϵ": r"\epsilon", "ϕ": r"\phi",
    "§": r"\mathsection", "∑": r"\Sigma", "µ": r"\mu", "∝": r"\propto",
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
_MATH_ACCENTS = {"\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0307": "dot"}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"


def _greek(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    return "\\" + (name.capitalize() if letter.isupper() else name)


_MATH |= {letter: _greek(letter) for letter in _GREEK}


def _character(character: str) -> str:
    if character in _TEXT:
        return _TEXT[character]
    if character in _MATH:
        return rf"\ensuremath{{{_MATH[character]}}}"
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    form, *codes = unicodedata.decomposition(character).split() or [""]
    if form in ("<super>", "<sub>"):
        inner = "".join(_character(chr(int(code, 16))) for code in codes)
        return rf"\ensuremath{{{{}}{'^' if form == '<super>' else '_'}{{{inner}}}}}"
    return f"{{[}}U+{ord(character):04X}]"


def escape(text: str) -> str:
    parts = SUBSCRIPT.split(text)
    return "".join(
        rf"\ensuremath{{_{{{part}}}}}" if i % 2 else _plain(part) for i, part in enumerate(parts)
    )


def symbol(text: str) -> str:
    letter, _, index = text.partition("_")
    return rf"\textit{{{_plain(letter)}}}" + (
        rf"\textsubscript{{{_plain(index)}}}" if index else ""
    )


def _plain(text: str) -> str:
    pieces: list[str] = []
    for character in unicodedata.normalize("NFD", text):
        if pieces and character in _MATH_ACCENTS and pieces[-1].startswith(r"\ensuremath"):
            pieces[-1] = rf"\ensuremath{{\{_MATH_ACCENTS[character]}{{{pieces[-1]}}}}}"
        elif pieces and character in _ACCENTS and pieces[-1].isalpha():
            pieces[-1] = rf"\{_ACCENTS[character]}{{{pieces[-1]}}}"
        else:
            pieces.append(_character(character))
    return "".join(pieces)


def prose(text: str) -> str:
    """`escape`, with code between backticks in typewriter type."""
    parts = true_minus(text).split("`")
    if len(parts) % 2 == 0:
        return escape(text)
    return "".join(_code(part) if i % 2 else escape(part) for i, part in enumerate(parts))


def _code(text: str) -> str:
    body = _plain(text).replace(r"\_", r"\char95{}").replace(".", r".\allowbreak{}")
    return rf"\texttt{{{body}}}"

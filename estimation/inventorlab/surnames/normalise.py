"""Surnames as the Census Bureau spells them: A to Z only, and 15 letters at most."""

import html
from collections.abc import Callable, Iterable

import polars as pl

from inventorlab.errors import InputError

LONGEST = 15

_ENTITY = r"&#?[0-9A-Z]+;"
_UNDECOMPOSED = {
    "Ø": "O", "Ł": "L", "Đ": "D", "Ð": "D", "Ħ": "H", "Æ": "AE", "Œ": "OE", "Þ": "TH", "ẞ": "SS",
}  # fmt: skip
_TITLE = r"(?:DR|PROF(?:ESSOR)?|MRS?|MS|MISS|MME|SIR|DAME|REV|HON|CAPT|COL|GEN|LT|MAJ|SGT|ING)"
_GENERATION = r"JN?R|SN?R|JUNIOR|SENIOR|FILHO|II|III|IV|V|2N?D|3R?D|[4-9]TH"
_DEGREE = (
    r"ESQ|(?:PH|ED|SC|PHARM)\.? ?D|D\.? ?(?:SC|PHIL)|[MJ]\.?D|D\.?(?:V\.?M|D\.?S|M\.?D)"
    r"|[BM]\.?SC|M\.?B\.?A|M\.?P\.?H|C\.?P\.?A|R\.?N|P\.E|D\.O|FRS"
)
_SUFFIX = rf"(?:{_GENERATION}|{_DEGREE}|DECEASED|ET AL|\([A-Z. ]+\))"
_JOINERS = r"[\s.'`\"‘’ʻʼ\p{Pd}\p{Cf}]"
# How transcribers mark what they cannot read, besides signs such as ? and *.
_GAP = r"--|\.\."
_PLACEHOLDERS = ["ILLEGIBLE", "UNREADABLE", "UNKNOWN"]


def _upper_case(names: pl.Series) -> pl.Series:
    return names.str.strip_chars().str.to_uppercase()


def _decode_entities(names: pl.Series) -> pl.Series:
    # The patent office spells accents out, as in Nu{tilde over (n)}ez.
    names = names.str.replace_all(r"\{[A-Z ]+ \(([A-Z])\)\}", "$1")
    for _ in range(2):  # some files are escaped twice, as in &amp;Zacute;
        marked = names.filter(names.str.contains("&", literal=True))
        found = [e for e in marked.str.extract_all(_ENTITY).explode().unique() if e]
        if found:
            names = names.str.replace_many(found, [html.unescape(e.lower()).upper() for e in found])
    return names


def _strip_accents(names: pl.Series) -> pl.Series:
    plain = names.str.normalize("NFKD").str.replace_all(r"\p{M}", "").str.to_uppercase()
    return plain.str.replace_many(_UNDECOMPOSED)


def _drop_titles(names: pl.Series) -> pl.Series:
    """A sign at the end points to a footnote. M'Guire is the older way to write McGuire."""
    bare = names.str.replace(rf"^(?:{_TITLE}(?:\.[\s-]*|\s+))+([A-Z].+)$", "$1")
    return bare.str.replace(r"([A-Z.)])\s*[*†‡]+$", "$1").str.replace(
        r"^M['`‘’ʻʼ] ?([A-Z]{3})", "MC$1"
    )


def _drop_suffixes(names: pl.Series) -> pl.Series:
    """All that follows a comma goes too: `, deceased`, `, legal representative`, a first name."""
    return names.str.replace(rf"(?:\s+{_SUFFIX}\.?)*\s*(?:,.*)?$", "")


def _join_parts(names: pl.Series) -> pl.Series:
    """O'Brien, Van Dyke and Bar-Cohen become one word. What is not then A to Z is unreadable."""
    joined = names.str.replace_all(_JOINERS, "")
    readable = joined.str.contains(r"^[A-Z]{2,}$") & ~names.str.contains(_GAP)
    return pl.select(pl.when(readable & ~joined.is_in(_PLACEHOLDERS)).then(joined)).to_series()


def _shorten(names: pl.Series) -> pl.Series:
    return names.str.head(LONGEST)


CLEANING: dict[str, Callable[[pl.Series], pl.Series]] = {
    "upper case": _upper_case,
    "HTML entities": _decode_entities,
    "accents": _strip_accents,
    "titles and footnote marks": _drop_titles,
    "suffixes": _drop_suffixes,
}
"""The steps that leave the words of a name apart."""
STEPS = CLEANING | {
    "apostrophes, hyphens and particles": _join_parts,
    f"first {LONGEST} letters": _shorten,
}


def normalise_surnames(names: Iterable[str | None]) -> pl.Series:
    """Each surname in the Census Bureau's spelling, or null if it is missing or illegible.

    >>> normalise_surnames(["O'Brien", "Stokes, Jr.", "Nuñez", "SM?TH"]).to_list()
    ['OBRIEN', 'STOKES', 'NUNEZ', None]
    """
    keys = as_text(names, "names").alias("surname")
    # Most names in a large file are plain already.
    odd = (~keys.str.contains(rf"^[A-Z]{{2,{LONGEST}}}$") | keys.is_in(_PLACEHOLDERS)).arg_true()
    changed = keys.gather(odd)
    for step in STEPS.values():
        changed = step(changed)
    return keys.clone().scatter(odd, changed)


def as_text(names: Iterable[str | None], role: str) -> pl.Series:
    """A list, series or single name as a series, in which what is no text is missing."""
    kind = type(names).__name__
    is_table = hasattr(type(names), "columns") or getattr(names, "ndim", 1) != 1
    if is_table or isinstance(names, bytes) or not isinstance(names, Iterable):
        raise InputError(f"`{role}` must be a list or a series of surnames, not a {kind}.")
    try:
        if isinstance(names, pl.Series) and names.dtype != pl.Object:
            return names.cast(pl.String)
        given = [names] if isinstance(names, str) else names
        return pl.Series([str(n) if isinstance(n, str) else None for n in given], dtype=pl.String)
    except (pl.exceptions.PolarsError, UnicodeError):
        raise InputError(f"`{role}` is a {kind} that does not hold text. Give surnames.") from None

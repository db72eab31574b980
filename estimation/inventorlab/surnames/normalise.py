"""Surnames as the Census Bureau spells them: A to Z only, and 15 letters at most."""

import html
from collections.abc import Callable, Iterable

import polars as pl

LONGEST = 15

_ENTITY = r"&#?[0-9A-Z]+;"
_UNDECOMPOSED = {
    "Ø": "O", "Ł": "L", "Đ": "D", "Ð": "D", "Ħ": "H", "Æ": "AE", "Œ": "OE", "Þ": "TH", "ẞ": "SS",
}  # fmt: skip
_SUFFIX = r"(?:JN?R|SN?R|II|III|IV|V|2N?D|3R?D|[4-9]TH|ESQ|PH\.? ?D|M\.?D|DECEASED|\([A-Z. ]+\))"
_JOINERS = r"[\s.'`\"‘’ʻʼ\p{Pd}\p{Cf}]"
# How transcribers mark what they cannot read, besides signs such as ? and *.
_GAP = r"--|\.\."
_PLACEHOLDERS = ["ILLEGIBLE", "UNREADABLE", "UNKNOWN"]


def _upper_case(names: pl.Series) -> pl.Series:
    return names.str.strip_chars().str.to_uppercase()


def _decode_entities(names: pl.Series) -> pl.Series:
    for _ in range(2):  # some files are escaped twice, as in &amp;Zacute;
        marked = names.filter(names.str.contains("&", literal=True))
        found = [e for e in marked.str.extract_all(_ENTITY).explode().unique() if e]
        if found:
            names = names.str.replace_many(found, [html.unescape(e.lower()).upper() for e in found])
    return names


def _strip_accents(names: pl.Series) -> pl.Series:
    plain = names.str.normalize("NFKD").str.replace_all(r"\p{M}", "").str.to_uppercase()
    return plain.str.replace_many(_UNDECOMPOSED)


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


STEPS: dict[str, Callable[[pl.Series], pl.Series]] = {
    "upper case": _upper_case,
    "HTML entities": _decode_entities,
    "accents": _strip_accents,
    "suffixes": _drop_suffixes,
    "apostrophes, hyphens and particles": _join_parts,
    f"first {LONGEST} letters": _shorten,
}


def normalise_surnames(names: Iterable[str | None]) -> pl.Series:
    """Each surname in the Census Bureau's spelling, or null if it is missing or illegible.

    >>> normalise_surnames(["O'Brien", "Stokes, Jr.", "Nuñez", "SM?TH"]).to_list()
    ['OBRIEN', 'STOKES', 'NUNEZ', None]
    """
    if not isinstance(names, pl.Series):
        names = pl.Series([name if isinstance(name, str) else None for name in names])
    keys = names.cast(pl.String).alias("surname")
    # Most names in a large file are plain already.
    odd = (~keys.str.contains(rf"^[A-Z]{{2,{LONGEST}}}$") | keys.is_in(_PLACEHOLDERS)).arg_true()
    changed = keys.gather(odd)
    for step in STEPS.values():
        changed = step(changed)
    return keys.clone().scatter(odd, changed)

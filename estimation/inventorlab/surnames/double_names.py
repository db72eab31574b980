"""Names of several words that a list lacks as a whole: Garcia Lopez, Smith-Jones, John Smith."""

import polars as pl

from inventorlab.surnames.lists import census_list, first_name_list
from inventorlab.surnames.normalise import CLEANING, normalise_surnames

_PARTICLES = (
    r"\b(ABD|ABU|A[BFLP]|BAR|BEN|BIN|D[AEIOU]S?|DE[LNR]|DELL[AEO]|EL|IBN|L[AEIO]S?|MA?C|O|SAINT"
    r"|SAN|SANTA|STE?|TE[NR]?|VAN|VANDE[NR]?|VO[MN]|ZU[MR]?)\b[.\s\p{Pd}]+"
)
"""Words that belong to the word after them, so that Van Xyz is never taken for Van or for Xyz."""


def nearest_listed(spellings: pl.Series, keys: pl.Series, listed: pl.Series) -> pl.Series:
    """`keys`, with those that are not `listed` replaced by their first part that is.

    Spanish and Portuguese double names are often shortened so. Given names in front are skipped.
    """
    known = listed.implode()
    several = spellings.str.strip_chars().str.contains(r"[\s\p{Pd}.]|^[Mm]['`‘’ʻʼ]")
    rows = (several & ~keys.is_in(known)).arg_true()
    if rows.is_empty():
        return keys
    names = spellings.gather(rows)
    for step in CLEANING.values():
        names = step(names)
    words = names.str.replace_all(_PARTICLES, "$1").str.extract_all(r"[^\s\p{Pd}.]+")
    parts = pl.DataFrame({"row": rows, "part": words}).explode("part")
    parts = parts.with_columns(normalise_surnames(parts["part"]).alias("part")).drop_nulls()
    last = pl.col("row").is_last_distinct()
    surname = (last | ~pl.col("part").is_in(_given_names().implode())).cum_max().over("row")
    # M'Baye is no McBaye.
    without_c = pl.DataFrame({"row": rows, "part": keys.gather(rows).str.replace("^MC", "M")})
    elided = spellings.gather(rows).str.contains(r"^\s*[Mm]['`‘’ʻʼ]")
    candidates = pl.concat([without_c.filter(elided), parts.filter(surname)])
    found = candidates.filter(pl.col("part").is_in(known)).unique("row", keep="first")
    return keys.clone().scatter(found["row"], found["part"])


def _given_names() -> pl.Series:
    """Those that more Americans were given at birth than bear as a surname."""
    births = first_name_list().group_by(surname="first_name").agg(births=pl.sum("count"))
    both = births.join(census_list(), on="surname", how="left")
    return both.filter(pl.col("births") > pl.col("count").fill_null(0))["surname"]

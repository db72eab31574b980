"""IPUMS USA's samples: which the study expects, and which hold the same people."""

from collections.abc import Collection
from itertools import combinations

EXPECTED = {
    1960: (196001,),
    1970: (197001, 197002, 197003, 197004),
    1980: (198001,),
    1990: (199001,),
    2000: (200001,),
    2010: (201203,),
}
"""SAMPLE of the files of Hsieh et al. (2019). Which 1% sample of 1970 they took is not known."""

_CENSUSES = {
    196001: "1%",
    196002: "5%",
    197001: "1% Form 1 State",
    197002: "1% Form 2 State",
    197003: "1% Form 1 Metro",
    197004: "1% Form 2 Metro",
    198001: "5%",
    198002: "1%",
    199001: "5%",
    199002: "1%",
    200001: "5%",
}
_ACS_YEARS = {1: 1, 3: 3, 5: 5}
"""How many years of the ACS a file pools, by the last two digits of SAMPLE."""


def acs_years(sample: int) -> range:
    """The survey years in an ACS file; none for any other sample."""
    last, kind = divmod(sample, 100)
    # The 3-year files ended in 2013, and the 5-year ones took over their code.
    pooled = 5 if kind == 3 and last > 2013 else _ACS_YEARS.get(kind, 0)
    return range(last + 1 - pooled * (last > 2000), last + 1)


def sample_name(sample: int) -> str:
    year, years = sample // 100, acs_years(sample)
    if len(years) > 1:
        return f"the {len(years)}-year ACS of {years[0]}-{year}"
    if years:
        return f"the ACS of {year}"
    if sample in _CENSUSES:
        return f"the {_CENSUSES[sample]} sample of {year}"
    return f"sample {sample}"


def overlaps(samples: Collection[int]) -> list[tuple[int, int]]:
    """Pairs of files with the same people: a pooled ACS file is made of the yearly ones."""
    pairs = combinations(sorted(samples), 2)
    return [(a, b) for a, b in pairs if set(acs_years(a)) & set(acs_years(b))]

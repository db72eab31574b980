"""What IPUMS's variables can hold. Extracts state much of this only in prose, or not at all."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from inventorlab.reading.columns import Column, Kind, plain
from inventorlab.sources.census_1960_2010.us_states import STATE_NAMES

TEXT = re.compile(r"name.*|.*str|street|histid|rectype|occsoc|indnaics")

# These run from 0 to 100. Their missing code, 999.9, is not exact in a Stata float.
_SCORES = ("edscor50", "erscor50", "npboss50", "edscor90", "erscor90", "npboss90")
_MISSING_SCORE = 999

DECIMALS = (
    dict.fromkeys((*_SCORES, "presgl", "prent"), 1)
    | dict.fromkeys(("perwt", "hhwt", "slwt", "hwsei"), 2)
    | dict.fromkeys(("asecwt", "asecwth", "wtfinl", "hwtfinl", "earnwt"), 4)
    | {"cpi99": 3}
)
"""Implied decimals, for the basic codebook, which omits them."""

# The longer income codes are those of IPUMS CPS.
_MISSING = {
    "age": (999,),
    "sex": (9,),
    "educ": (99,),
    "statefip": (99,),
    "bpl": (997, 999),
    "nativity": (0,),
    "lit": (0, 9),
    "occ1950": (997, 999),
    "occ1990": (999,),
    "occscore": (0,),
    "incwage": (999_998, 999_999, 99_999_998, 99_999_999),
    "incbus": (999_999, 99_999_998, 99_999_999),
    "incfarm": (999_999, 99_999_998, 99_999_999),
    "incbus00": (999_999,),
    "incbusfm": (99_999,),
    "inctot": (9_999_998, 9_999_999, 999_999_998, 999_999_999),
}

# The rest is IPUMS USA's alone.
_VALID: dict[str, tuple[tuple[float, float], ...]] = {
    "year": ((1790, 2100),),
    "perwt": ((0, 1e9),),
    "sex": ((1, 2), (9, 9)),
    "age": ((0, 140), (999, 999)),
    "race": ((1, 9),),
    "hispan": ((0, 4), (9, 9)),
    "educ": ((0, 11), (99, 99)),
    "empstat": ((0, 3), (9, 9)),
    "empstatd": ((0, 3), (9, 15), (20, 22), (30, 34), (99, 99)),  # or EMPSTAT's codes
    "wkswork2": ((0, 6),),
    "hrswork2": ((0, 8),),
    "uhrswork": ((0, 99),),
    "statefip": ((1, 99),),
    "occ1950": ((0, 999),),
    "occ1990": ((0, 999),),
    "occscore": ((0, 80),),
    "famsize": ((1, 99),),
    "lit": ((0, 4), (9, 9)),
    "nativity": ((0, 5),),
    **dict.fromkeys(_SCORES, ((0, 100), (_MISSING_SCORE, 1000))),
}


def _counted(start: int, labels: str) -> dict[str, int]:
    """Labels of consecutive codes. `=` joins the spellings of one."""
    groups = enumerate(labels.split("|"), start)
    return {label: code for code, group in groups for label in group.split("=")}


_LABELS = {
    "sex": _counted(1, "male=M=man|female=F=woman") | {"missing/blank": 9},
    "age": {
        "less than 1 year old": 0,
        "90 (90+ in 1980 and 1990)": 90,
        "100 (100+ in 1960-1970)": 100,
        "112 (112+ in the 1980 internal data)": 112,
        "115 (115+ in the 1990 internal data)": 115,
        "missing": 999,
    },
    "race": _counted(
        1,
        "white|black=black/African American=black/African American/Negro|"
        "American Indian or Alaska Native|Chinese|Japanese|other Asian or Pacific Islander|"
        "other race, nec|two major races|three or more major races",
    ),
    "hispan": _counted(0, "not Hispanic|Mexican|Puerto Rican|Cuban|other") | {"not reported": 9},
    "educ": _counted(
        0,
        "N/A or no schooling|nursery school to grade 4|grade 5, 6, 7, or 8|grade 9|grade 10|"
        "grade 11|grade 12|1 year of college|2 years of college|3 years of college|"
        "4 years of college|5+ years of college",
    )
    | {"missing": 99},
    "empstat": _counted(0, "N/A|employed|unemployed|not in labor force") | {"unknown/illegible": 9},
    "empstatd": {"N/A": 0, "unknown/illegible": 99}
    | _counted(
        10,
        "at work=employed|at work, public emerg|has job, not working|armed forces|"
        "armed forces--at work|armed forces--not at work but with job",
    )
    | _counted(20, "unemployed|unemp, exper worker|unemp, new worker")
    | _counted(
        30, "not in labor force|NILF, housework|NILF, unable to work|NILF, school|NILF, other"
    ),
    "wkswork2": _counted(
        0,
        "N/A=N/A or missing|1-13 weeks|14-26 weeks|27-39 weeks|40-47 weeks|48-49 weeks|50-52 weeks",
    ),
    "hrswork2": _counted(
        0,
        "N/A|1-14 hours|15-29 hours|30-34 hours|35-39 hours|40 hours|41-48 hours|49-59 hours|"
        "60+ hours",
    ),
    "uhrswork": {"N/A": 0, "99 (topcode)": 99},
    "famsize": _counted(1, "1 family member present|2 family members present"),
    "lit": _counted(
        0,
        "N/A|no, illiterate (cannot read nor write)|can't read, can write|can't write, can read|"
        "yes, literate (reads and writes)",
    ),
    "nativity": _counted(
        0,
        "N/A or unknown|both parents native-born|father foreign, mother native|"
        "mother foreign, father native|both parents foreign|foreign born",
    ),
    "statefip": {name: code for code, name in STATE_NAMES.items()} | {"state not identified": 99},
    "sample": {f"{year} ACS": 100 * year + 1 for year in range(2001, 2041)}
    | {f"{year - 2}-{year}, ACS 3-year": 100 * year + 3 for year in range(2007, 2014)}
    | {f"{y - 4}-{y}, ACS 5-year": 100 * y + (5 if y < 2014 else 3) for y in range(2009, 2041)}
    | _counted(196001, "1960 1%|1960 5%")
    | _counted(197001, "1970 form 1 state|1970 form 2 state|1970 form 1 metro|1970 form 2 metro")
    | _counted(198001, "1980 5%|1980 1%")
    | _counted(199001, "1990 5%|1990 1%")
    | {"2000 5%": 200001, "2000 1%": 200007},
}
_ADVICE = (
    "Where they are labels, put the extract's codebook (.xml, .do or .cbk) beside the file, or "
    "export the codes (in Stata, with the option nolabel)"
)


def kind_of(name: str) -> Kind:
    """What a variable holds, as far as its name tells."""
    if TEXT.fullmatch(name):
        return "text"
    return "number" if name in DECIMALS or (name.startswith("inc") and name in _MISSING) else "any"


def of_ipums_usa(column: Column) -> Column:
    """The column with the list of its codes, and their usual labels."""
    if column.kind not in ("integer", "number"):
        return column
    unscaled = "Divide the raw digits by 10" if column.name in _SCORES else _ADVICE
    return replace(
        column,
        valid=column.valid or _VALID.get(column.name, ()),
        labels={**_LABELS.get(column.name, {}), **column.labels},
        advice=column.advice or unscaled,
    )


def with_labels(column: Column, labels: Mapping[int, str]) -> Column:
    """The column with a codebook's labels too, save those that several codes share."""
    uses = Counter(map(plain, labels.values()))
    own = {
        label: code for code, label in labels.items() if plain(label) and uses[plain(label)] == 1
    }
    return replace(column, labels={**column.labels, **own}) if column.kind != "text" else column


def without_missing_codes(name: str) -> pl.Expr | None:
    value = pl.col(name)
    if name in _SCORES:
        return pl.when(value < _MISSING_SCORE).then(value)
    if name in _MISSING:
        return pl.when(*(value != code for code in _MISSING[name])).then(value)
    return None

"""The 66 occupations and 20 broad groups of Hsieh et al. (2019), as ranges of IPUMS OCC1990."""

import csv
from dataclasses import dataclass
from pathlib import Path

HOME = 0
GROUPS = ("white men", "white women", "black men", "black women")
"""In the order of the authors' codes 1 to 4."""


@dataclass(frozen=True)
class Occupation:
    name: str
    broad: int
    codes: tuple[int, ...]


def _codes(ranges: str) -> tuple[int, ...]:
    ends = (span.split("-") for span in ranges.split())
    return tuple(code for pair in ends for code in range(int(pair[0]), int(pair[-1]) + 1))


_TABLE = Path(__file__).with_name("occupation_codes.csv").read_text(encoding="utf-8")
OCCUPATIONS = tuple(
    Occupation(row["name"], int(row["broad"]), _codes(row["occ1990"]))
    for row in csv.DictReader(_TABLE.splitlines())
)
"""By number, with the home sector first."""

OCCUPATION_OF = {code: i for i, entry in enumerate(OCCUPATIONS) for code in entry.codes}

# Office supervisors are "management related" among the 66, but clerks among the 20.
BROAD_OF = {code: OCCUPATIONS[i].broad for code, i in OCCUPATION_OF.items()} | dict.fromkeys(
    range(303, 308), 11
)

SCHOOL_YEARS = (0, 4, 8, 9, 10, 11, 12, 13, 14, 15, 16, 19)
"""By IPUMS EDUC."""

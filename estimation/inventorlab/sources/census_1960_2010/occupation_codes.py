"""The 66 occupations and 20 broad groups of Hsieh et al. (2019), as ranges of IPUMS OCC1990."""

import csv
import re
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


def code_ranges(text: str) -> list[tuple[int, int]]:
    """The first and last code of each range in text such as `3-22 200`."""
    spans = re.sub(r"\s*[-–]\s*", "-", text).replace(",", " ").replace(";", " ").split()
    if not spans or not all(re.fullmatch(r"\d{1,9}(-\d{1,9})?", span) for span in spans):
        raise ValueError(f"{text[:40]!r} is no list of codes. Write them as in `3-22 200`.")
    ranges = [(int(span.split("-")[0]), int(span.split("-")[-1])) for span in spans]
    if any(first > last for first, last in ranges):
        raise ValueError(f"a range in {text[:40]!r} runs backwards. Put its lower code first.")
    return ranges


def _codes(text: str) -> tuple[int, ...]:
    ranges = code_ranges(text) if text else []
    return tuple(code for first, last in ranges for code in range(first, last + 1))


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

BROAD_NAMES = (
    "Home",
    "Executives and managers",
    "Management related",
    "Architects, engineers and mathematicians",
    "Scientists, social workers and artists",
    "Doctors and lawyers",
    "Nurses, therapists and health service",
    "Teachers, postsecondary",
    "Other teachers and librarians",
    "Technicians",
    "Sales",
    "Clerks and secretaries",
    "Fire, police and guards",
    "Food, cleaning and personal service",
    "Farming, forestry and mining",
    "Mechanics and construction",
    "Precision production",
    "Machine and plant operators",
    "Fabricators, inspectors and handlers",
    "Vehicle operators",
)
"""By number. The paper only numbers them; the names describe their members."""

SCHOOL_YEARS = (0, 4, 8, 9, 10, 11, 12, 13, 14, 15, 16, 19)
"""By IPUMS EDUC."""

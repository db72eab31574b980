"""The IPUMS extract of the censuses and the ACS."""

from inventorlab.fetching.ipums import extract
from inventorlab.fetching.offers import Offer, Request

SAMPLES = ("us1960a", "us1970a", "us1980a", "us1990a", "us2000a", "us2012c")
RECENT = ("us2022a", "us2023a", "us2024a")
VARIABLES = (
    *("STATEFIP", "PERWT", "SEX", "AGE", "RACE", "HISPAN", "EDUC", "EMPSTAT", "OCC1990"),
    *("WKSWORK2", "HRSWORK2", "UHRSWORK", "INCWAGE", "INCBUSFM", "INCBUS", "INCFARM", "INCBUS00"),
)


def offer(request: Request) -> Offer | None:
    if request.found["census_1960_2010"].complete:
        return None
    samples = SAMPLES + RECENT if "recent" in request.extras else SAMPLES
    return extract(request, "census_1960_2010", samples, VARIABLES)

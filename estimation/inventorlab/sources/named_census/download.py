"""The IPUMS extracts with surnames."""

from inventorlab.fetching.ipums import extract
from inventorlab.fetching.offers import Offer, Request

PERSON = ("NAMELAST", "PERWT")
BACKGROUND = ("SEX", "OCC1950", "OCCSCORE", "EDSCOR50", "ERSCOR50", "FAMSIZE", "LIT", "NATIVITY")


def offer_1880(request: Request) -> Offer | None:
    """The 10% sample."""
    had = request.found["census_1880"].complete
    return None if had else extract(request, "census_1880", ["us1880d"], PERSON)


def offer_1930(request: Request) -> Offer | None:
    """The 5% sample."""
    had = request.found["census_1930"].complete
    return None if had else extract(request, "census_1930", ["us1930b"], PERSON + BACKGROUND)

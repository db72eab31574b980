"""From the names that a user types to the sources that can be downloaded for them."""

from collections.abc import Callable, Iterable, Mapping

from inventorlab.core.registry import studies
from inventorlab.core.validation import require_known
from inventorlab.fetching import ipums
from inventorlab.fetching.offers import Offer, Request
from inventorlab.sources.catalog import Found, sources
from inventorlab.sources.census_1960_2010 import download as census
from inventorlab.sources.inventors import download as inventors
from inventorlab.sources.named_census import download as named_census
from inventorlab.sources.nber_patents import download as nber_patents
from inventorlab.sources.occupation_cells import download as authors
from inventorlab.sources.patentsview import download as patentsview

Route = Callable[[Request], Offer | None]
"""Gives None, without a word to the service, where the user has the files already."""

ROUTES: dict[str, Route] = {
    "patentsview": patentsview.offer,
    "nber_patents": nber_patents.offer,
    "inventors": inventors.offer,
    "census_1930": named_census.offer_1930,
    "census_1880": named_census.offer_1880,
    "census_1960_2010": census.offer,
    "occupation_cells": authors.offer,
}
KEYED = ("census_1930", "census_1880", "census_1960_2010")
WITHOUT_KEY = {"census_1960_2010": "occupation_cells"}
"""The authors' archive holds their microdata as well as their cells."""


def sources_for(names: Iterable[str], found: Mapping[str, Found]) -> tuple[list[str], list[str]]:
    """The sources to fetch, in order, and why any name must go without."""
    names = list(names)
    require_known("source or study", names, ["all", *studies(), *sources()])
    chosen: list[str] = []
    obstacles: list[str] = []
    for name in (each for typed in names for each in (studies() if typed == "all" else [typed])):
        if name in studies():
            wanted = [WITHOUT_KEY.get(source, source) for source in _option_for(name, found)]
        else:
            wanted = [name if ipums.has_key() else WITHOUT_KEY.get(name, name)]
        lacking = [source for source in wanted if not found[source].complete]
        if manual := [source for source in lacking if source not in ROUTES]:
            obstacles += [
                f"{s} cannot be downloaded by a program. {sources()[s].access}" for s in manual
            ]
        elif not ipums.has_key() and (keyed := [source for source in lacking if source in KEYED]):
            # Part of a study's sources would only stop its run.
            skipped = f"Nothing was fetched for {name}: " if name in studies() else ""
            obstacles.append(skipped + ipums.key_needed(keyed[0]))
        else:
            chosen += [source for source in wanted if source in ROUTES]
    return list(dict.fromkeys(chosen)), list(dict.fromkeys(obstacles))


def _option_for(study: str, found: Mapping[str, Found]) -> tuple[str, ...]:
    """The most preferred set of sources that the user has or can download."""
    options = studies()[study].needs.required
    within_reach = (o for o in options if all(name in ROUTES or found[name].complete for name in o))
    return next(within_reach, options[0])

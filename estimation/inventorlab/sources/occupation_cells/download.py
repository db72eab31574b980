"""The replication archive of Hsieh et al. (2019): their cells, and the census microdata behind them."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from inventorlab.fetching.connection import FetchError
from inventorlab.fetching.offers import Offer, Request, plain_get

LINK = "/~chadj/TalentReplication701.zip"
SIZE = 436_468_700
SHA256 = "1b0d53e80d2a2c8d3ad5e5290766828875cebddef6b145ac3a1313a33389021f"
MEMBERS = {
    "occupation_cells": "chad_output_file*.csv",
    "census_1960_2010": "????_extract_composite_main.dta",
}
UNPACKED = 2_300_000_000


def offer(request: Request) -> Offer | None:
    lacking = tuple(name for name in MEMBERS if not request.found[name].complete)
    if not lacking:
        return None
    stanford = request.connect("Stanford", "https://web.stanford.edu")
    file = plain_get(stanford, LINK)
    notes = []
    if request.mirror and file.size != SIZE:
        notes.append(
            "This mirror's archive is not the published one; only its own checksums apply."
        )
    else:
        file = replace(file, size=SIZE, checksum=("sha256", SHA256))
    microdata = "census_1960_2010" in lacking
    if microdata:
        notes.append(
            "The authors' microdata hold only white and black people, and unpack to 2.2 GB."
        )
    room = UNPACKED if microdata and file.checksum else 0
    return Offer(stanford, lacking, [file], unpack=partial(_pick, lacking), notes=notes, room=room)


def _pick(lacking: tuple[str, ...], members: list[Path]) -> dict[str, list[Path]]:
    """Each census once, and the cell file with the latest date in its name."""
    picked = {}
    for source in lacking:
        by_name = {m.name: m for m in members if Path(m.name.lower()).match(MEMBERS[source])}
        if not by_name:
            raise FetchError(f"The archive holds no {MEMBERS[source]}.")
        names = sorted(by_name, key=lambda name: [int(n) for n in re.findall(r"\d+", name)])
        picked[source] = [
            by_name[n] for n in (names[-1:] if source == "occupation_cells" else names)
        ]
    return picked

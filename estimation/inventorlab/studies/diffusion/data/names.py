"""The paper's five bins of establishments, and the names of the statistics that use them."""

from collections.abc import Iterable
from itertools import product

KEY = ["establishment", "year"]
WINDOWS = HORIZONS = (3, 4, 5)
"""Years of forward citations, and years over which knowledge grows."""
BIN_EDGES = (0, 0.5, 0.6, 0.7, 0.8, 1)
BIN_LABELS = ("≤ 50", "50–60", "60–70", "70–80", "80–100")
BINS = range(1, len(BIN_EDGES))
MEASURES = ("citations", "size", "wage")
FLOW_SAMPLES = ("flows", "raises")
"""All job-to-job moves, and those with a wage rise."""
DIRECTIONS = {
    "down": [(o, d) for o, d in product(BINS, BINS) if d < o],
    "level": [(o, o) for o in BINS],
    "up": [(o, d) for o, d in product(BINS, BINS) if d > o],
}


def rank_names(what: str) -> list[str]:
    return [f"{what}_rank_{number}" for number in BINS]


def by_rank(what: str, shares: Iterable[float]) -> dict[str, float]:
    return dict(zip(rank_names(what), shares, strict=True))


def flow_cell(sample: str, measure: str, origin: int, destination: int) -> str:
    return f"{sample}_{measure}_{origin}_to_{destination}"


def flow_total(sample: str, measure: str, direction: str) -> str:
    return f"{sample}_{measure}_{direction}"

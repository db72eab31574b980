"""The model's panel moments: a simulation, measured as the data are."""

from collections.abc import Iterable

import numpy as np

from inventorlab.studies.search.data.careers import build_careers
from inventorlab.studies.search.data.pairs import MatchedPairs
from inventorlab.studies.search.model.simulation import simulate_panel
from inventorlab.studies.search.model.solver import SearchSolution


def panel_moments(
    solution: SearchSolution,
    slots: int = 30_000,
    years: int = 40,
    seed: int = 1,
    designs: Iterable[str] = ("any_employer", "not_yet_moved"),
) -> dict[str, float]:
    """Moments that a panel leaves undefined, as when nobody moves, are absent.

    No two simulated inventors share a firm, so the paper's own design has no pairs here.
    """
    filings = simulate_panel(solution, slots, years, seed)
    careers = build_careers(filings)
    everyone = np.ones(careers.inventors)
    moments = careers.moments(everyone) | {
        "patenting_share": solution.parameters.nu * careers.years.height / (slots * years),
        "simulated_patent_rate": len(filings.year) / (slots * years),
    }
    for design in designs:
        pairs = MatchedPairs(careers.years, design)
        moments |= pairs.statistics(pairs.paths(everyone))
    return {name: value for name, value in moments.items() if np.isfinite(value)}

"""The moments that need a simulated panel, measured by the code that measures the data."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from inventorlab.studies.search.data.careers import Filings, build_careers
from inventorlab.studies.search.data.pairs import MatchedPairs
from inventorlab.studies.search.data.persistence import Persistence
from inventorlab.studies.search.model.inventors import Inventor, inventors_per_slot
from inventorlab.studies.search.model.simulation import simulate_panel

# No two simulated inventors share a firm, so the paper's own design has no pairs here.
_DESIGNS = {f"pair_gain_{design}": design for design in ("any_employer", "not_yet_moved")}
SIMULATED = (*_DESIGNS, "persistence_gap")
MOST_COPIES = 12
"""With this many panels, simulation noise adds a twelfth to the variance of the data's moment."""


class PanelSize(NamedTuple):
    """Exact matching finds placebos for more of the prolific movers as a sample grows.

    So the pair gain rises with the sample, and pairs are formed within panels of the data's size.
    """

    years: int
    slots: int
    inventors: float | None = None
    """In each copy. If given, it replaces `slots`."""
    copies: int = 1

    def like_the_data(self, inventors: float | None, typical: Inventor) -> "PanelSize":
        """As many copies of a sample of this size as the slots hold, and at least one."""
        if inventors is None:
            return self
        copies = round(self.slots * inventors_per_slot(typical, self.years) / inventors)
        return self._replace(inventors=inventors, copies=min(max(copies, 1), MOST_COPIES))


def panel_moments(
    chain: Inventor, size: PanelSize, seed: int, names: Collection[str] = SIMULATED
) -> dict[str, float]:
    """Moments that a panel leaves undefined, as when nobody moves, are absent."""
    careers = build_careers(_simulate_copies(chain, size, seed))
    moments = {
        name: MatchedPairs(careers.years, design).gain()
        for name, design in _DESIGNS.items()
        if name in names
    }
    if "persistence_gap" in names:
        moments["persistence_gap"] = Persistence(careers.years).gap(np.ones(careers.inventors))
    return {name: value for name, value in moments.items() if np.isfinite(value)}


def _simulate_copies(chain: Inventor, size: PanelSize, seed: int) -> Filings:
    """Each copy has calendar years of its own, so that no pair spans two."""
    slots = size.slots
    if size.inventors is not None:
        slots = max(round(size.inventors / inventors_per_slot(chain, size.years)), 1)
    copies, inventors = [], 0
    for copy in range(size.copies):
        inventor, year, firm = simulate_panel(chain, slots, size.years, seed, copy)
        copies.append((inventor + inventors, year + copy * size.years, firm))
        inventors += int(inventor.max(initial=-1)) + 1
    return Filings(*np.hstack(copies))

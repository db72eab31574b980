"""INV-BIO's three files for simulated inventors."""

from pathlib import Path

import numpy as np

from inventorlab.core.scale import Scale
from inventorlab.sources.iab.files import establishment_rows, spell_rows, write_stata
from inventorlab.sources.iab.inventor_flows import FlowProcess, simulate_flows

# States, and patenting establishments in each.
SIZES: dict[Scale, tuple[int, int]] = {
    "tiny": (5, 24),
    "demo": (16, 40),
    "tenth": (8, 24),
    "paper": (16, 120),
}


def write_invbio(folder: Path, scale: Scale, seed: int) -> None:
    rng = np.random.default_rng(seed)
    world = simulate_flows(*SIZES[scale], FlowProcess(), rng)
    folder.mkdir()
    write_stata(spell_rows(world.careers, rng), folder / "invbio_spells.dta")
    write_stata(establishment_rows(world.establishments), folder / "invbio_establishments.dta")
    write_stata(world.patents, folder / "invbio_patents.dta")

from pathlib import Path

from inventorlab.calibration.moments import MomentFile, Provenance
from inventorlab.core.storage import load, save
from inventorlab.studies.search.steps.results import Mobility


def run(mobility: Path, origin: Provenance, external: dict[str, float], moments: Path) -> None:
    found = load(Mobility, mobility)
    sizes = {name: found.counts[name] for name in ("inventors", "years")}
    estimated = MomentFile.estimated(
        "search", origin, found.values, found.covariance, external, found.notes, sizes=sizes
    )
    save(estimated, moments)

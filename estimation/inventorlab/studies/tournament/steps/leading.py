"""Which calibration the study leads with."""

from pathlib import Path

from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load

ENOUGH = {"surnames": 20_000, "inventors": 100_000}
"""About a fifth of the paper's surnames and a tenth of the country's inventors. Less is an extract."""


def shortfall(sizes: dict[str, int]) -> str:
    """Why a sample cannot test the paper's facts; empty if it can."""
    short = [
        f"{sizes.get(name, 0):,} {name} where {least:,} are needed"
        for name, least in ENOUGH.items()
        if sizes.get(name, 0) < least
    ]
    return f"The sample has {' and '.join(short)}." if short else ""


def is_adequate(moments: MomentFile) -> bool:
    borrowed = any(moment.origin == "published" for moment in moments.moments.values())
    return moments.provenance == "real" and not borrowed and not shortfall(moments.sizes)


def leading(
    calibration: Path, published_calibration: Path | None, moments: Path | None
) -> Calibration:
    """The last two are given when the run's targets are real, and so may be too thin."""
    if published_calibration and moments and not is_adequate(load(MomentFile, moments)):
        return load(Calibration, published_calibration)
    return load(Calibration, calibration)

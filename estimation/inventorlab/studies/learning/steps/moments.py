from pathlib import Path

from inventorlab.calibration.moments import Covariance, MomentFile, Provenance
from inventorlab.core.storage import load, save
from inventorlab.studies.learning.settings import DispersionSettings
from inventorlab.studies.learning.steps.results import Dispersion


def run(
    dispersion: Path,
    settings: DispersionSettings,
    origin: Provenance,
    external: dict[str, float],
    moments: Path,
) -> None:
    measured, name = load(Dispersion, dispersion), settings.statistic
    year = measured.year(settings.year)
    found = measured.years[year]
    covariance = Covariance.of([name], [[found.errors[name] ** 2]])
    note = f"{name} is among {found.earners:,} full-time, full-year earners in {year}."
    values: dict[str, float] = {name: found.values[name]}
    save(MomentFile.estimated("learning", origin, values, covariance, external, [note]), moments)

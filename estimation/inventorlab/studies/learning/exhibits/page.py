"""Assembles the page from the study's stored results."""

from pathlib import Path

from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import rows_dropped, study_page
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.learning.exhibits import data, technologies, transition, verdicts
from inventorlab.studies.learning.exhibits.comparison import Comparison
from inventorlab.studies.learning.exhibits.equilibrium import equilibrium_section
from inventorlab.studies.learning.exhibits.planner import planner_section
from inventorlab.studies.learning.steps.results import Analysis, Dispersion, Uncertainty


def write_page(
    sources: list[Path],
    audit: Path,
    dispersion: Path,
    calibration: Path,
    paper: Path,
    analysis: Path,
    uncertainty: Path,
    origin: data.Origin,
    year: int | None,
    page: Path,
) -> None:
    measured, fitted = load(Dispersion, dispersion), load(Calibration, calibration)
    both = Comparison(load(Analysis, paper), load(Analysis, analysis), basis_of(fitted))
    trust, year = load(Uncertainty, uncertainty), measured.year(year)
    card = Scorecard(Path(__file__).with_name("published.yaml"))
    verdicts.score(card, both.paper)

    dropped = rows_dropped(sources, {"sample": load(Audit, audit)}, origin)
    economy = both.calibrated.cases["equilibrium"]
    content = study_page(
        card,
        finding=f"Growth of {card.published('Figures 6 to 8')['planner_growth']:.1%}, "
        f"up from {card.published('Figure 1')['equilibrium_growth']:.1%}",
        sections=[
            data.sample_section(measured, year, dropped, origin),
            data.calibration_section(fitted, economy, measured.years[year], origin, card),
            equilibrium_section(both),
            planner_section(both),
            transition.transition_section(both, trust),
            technologies.limits_section(both),
            technologies.symmetric_section(both),
            verdicts.departures_section(both.paper, card),
        ],
        headline=transition.headline(both, trust),
    )
    save(content, page)

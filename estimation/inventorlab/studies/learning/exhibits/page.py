"""Assembles the page from the study's stored results."""

from pathlib import Path

from inventorlab.attrition import Audit
from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.results import Calibration
from inventorlab.report.common import attrition_exhibit, source_audits
from inventorlab.report.pages import Page
from inventorlab.report.scorecard import Scorecard
from inventorlab.storage import load, save
from inventorlab.studies.learning.exhibits import data, technologies, transition, verdicts
from inventorlab.studies.learning.exhibits.comparison import Comparison
from inventorlab.studies.learning.exhibits.equilibrium import equilibrium_section
from inventorlab.studies.learning.exhibits.planner import planner_section
from inventorlab.studies.learning.results import Analysis, Dispersion, Uncertainty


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
    card = Scorecard("learning", Path(__file__).with_name("published.yaml"))
    verdicts.score(card, both.paper)

    dropped = attrition_exhibit(source_audits(sources) | {"sample": load(Audit, audit)}, origin)
    economy = both.calibrated.cases["equilibrium"]
    content = Page(
        name="learning",
        title="Learning from others",
        citation=card.citation,
        finding=f"Growth of {card.published('Figures 6 to 8')['planner_growth']:.1%}, "
        f"up from {card.published('Figure 1')['equilibrium_growth']:.1%}",
        reference="Lucas, R. E., Jr. and B. Moll (2011). Knowledge Growth and the Allocation of "
        "Time. NBER Working Paper 17495.",
        lead="People divide their time between producing and learning from one another, and no one "
        "is paid for what others learn from them. How much growth does that cost, and is the cure "
        "worth its price in the years before it pays off?",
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
        scores=card.rows,
    )
    save(content, page)
